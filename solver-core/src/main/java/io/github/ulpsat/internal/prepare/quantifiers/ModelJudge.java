package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Binders;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Judge;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides a quantifier in a model: with the model written into its body, it holds if the negated
 * body has no solution. Quantifiers inside make that a quantified problem again, one level less
 * deep.
 */
final class ModelJudge implements Judge {
  private final TermFactory terms;
  private final Solvers solvers;
  private final Universes universes;

  ModelJudge(TermFactory terms, Solvers solvers, Universes universes) {
    this.terms = terms;
    this.solvers = solvers;
    this.universes = universes;
  }

  @Override
  public boolean holds(Term forall, List<Value> operands, Model model, Budget budget) {
    Workbench bench = new Workbench(terms, budget);
    Binders.Opened opened = bench.binders().open(withValues(forall, operands, bench));
    Term body = new Interpretation(bench, model).close(opened.body(), opened.variables());
    Outcome outcome = refute(body, witnesses(opened.variables(), model), budget);
    if (outcome instanceof Outcome.Unsat) {
      return true;
    }
    if (outcome.solution().isPresent()) {
      Model found = outcome.solution().get();
      Model extended = model.copy();
      opened.variables().forEach(variable -> extended.put(variable, found.get(variable)));
      if (bench.hasQuantifier(opened.body())
          || !new Evaluator(extended, budget).holds(opened.body())) {
        return false;
      }
    }
    throw new LimitExceeded("incomplete");
  }

  /** The body of a quantifier as a model reads it; its only symbols are the bound variables. */
  Term interpret(Universal universal, Model model, Evaluator values, Workbench bench) {
    List<Value> operands = universal.forall.args().stream().map(values::evaluate).toList();
    Term body =
        bench
            .binders()
            .instantiate(withValues(universal.forall, operands, bench), universal.variables());
    return new Interpretation(bench, model).close(body, universal.variables());
  }

  /** Looks for values that make an interpreted body false. */
  Outcome refute(Term body, Model hint, Budget budget) {
    Workbench bench = new Workbench(terms, budget);
    Miniscoping miniscoping = new Miniscoping(bench);
    List<Premise> premises =
        bench.conjuncts(miniscoping.normalise(terms.not(body))).stream()
            .map(conjunct -> new Premise(conjunct, Set.of()))
            .toList();
    GroundPart part = new GroundPart(bench, miniscoping, premises);
    return new InstantiationLoop(bench, solvers.nested(), part, universes)
        .run(new Problem(terms, List.of(), hint, false));
  }

  private Term withValues(Term forall, List<Value> operands, Workbench bench) {
    return terms.rebuild(forall, operands.stream().map(bench::literal).toList());
  }

  /** Skolem constants are named after their variables, so a witness need not be found twice. */
  private static Model witnesses(List<Term> variables, Model model) {
    Map<List<Object>, Value> byName = new HashMap<>();
    model
        .values()
        .forEach(
            (constant, value) -> {
              if (constant.function().isHidden()) {
                byName.put(List.of(constant.name(), constant.sort()), value);
              }
            });
    Model hint = new Model();
    for (Term variable : variables) {
      hint.put(
          variable,
          byName.getOrDefault(List.of(variable.name(), variable.sort()), hint.get(variable)));
    }
    return hint;
  }
}
