package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Turns a counterexample into terms, so that its instance excludes many models and not just one.
 * One variable after another gets a term under which the counterexample's literals still hold. Of
 * several, it gets the one under which they best hold in earlier models too, since an instance that
 * ends the search is false in them all.
 */
final class InstanceTerms {
  /** Variables that are reached after this much work keep their values. */
  private static final long MAX_WORK = 10 * Budget.MILLISECOND;

  private final Workbench bench;
  private final TermFactory terms;
  private final Guesses guesses;

  /** The model with the counterexample's values, and after it the earlier models with the same. */
  private final List<Model> models = new ArrayList<>();

  private final Map<Term, Term> chosen = new LinkedHashMap<>();
  private List<Term> literals = List.of();

  InstanceTerms(Workbench bench, List<Term> groundTerms, Collection<Model> newestFirst) {
    this.bench = bench;
    terms = bench.terms();
    guesses = new Guesses(bench, groundTerms);
    newestFirst.forEach(model -> models.add(model.copy()));
  }

  /**
   * Terms for the variables, under which the clause is false in the newest model.
   *
   * @param values closed terms for the counterexample
   * @param first the variable to begin with, which is the one most likely to be solved for
   */
  List<Term> generalise(Clause clause, List<Term> values, int first) {
    List<Term> variables = clause.variables();
    for (Model model : models) {
      Evaluator evaluator = evaluator(model);
      for (int i = 0; i < variables.size(); i++) {
        model.put(variables.get(i), evaluator.evaluate(values.get(i)));
      }
    }
    List<Term> plain = new ArrayList<>(clause.literals());
    plain.removeIf(bench::hasQuantifier);
    List<Term> nested = new ArrayList<>(clause.literals());
    nested.removeAll(plain);
    literals = RelevantLiterals.of(plain, evaluator(models.get(0)), term -> false, bench);
    long start = bench.budget().spent();
    for (int i = 0; i < variables.size(); i++) {
      int index = (first + i) % variables.size();
      Term variable = variables.get(index);
      Term term = values.get(index);
      if (bench.budget().spent() - start < MAX_WORK) {
        boolean pinned = !bench.occurring(List.of(variable), terms.or(nested)).isEmpty();
        term = choose(variable, term, pinned);
        Map<Term, Term> replacement = Map.of(variable, term);
        literals =
            literals.stream()
                .map(literal -> bench.rewrite(bench.substitute(literal, replacement)))
                .toList();
        nested.replaceAll(literal -> bench.substitute(literal, replacement));
      }
      chosen.put(variable, term);
    }
    return resolve(variables);
  }

  /** A pinned variable is under a quantifier, which cannot be evaluated, so its value must stay. */
  private Term choose(Term variable, Term value, boolean pinned) {
    List<Term> relevant = new ArrayList<>(literals);
    relevant.removeIf(literal -> bench.occurring(List.of(variable), literal).isEmpty());
    Evaluator now = evaluator(models.get(0));
    Set<Term> candidates = guesses.of(variable, relevant, now);
    candidates.add(value);
    List<Evaluator> evaluators = models.stream().map(this::evaluator).toList();
    List<Map<Value, Integer>> counts =
        models.stream().<Map<Value, Integer>>map(model -> new HashMap<>()).toList();
    Term best = value;
    int bestScore = -1;
    for (Term candidate : candidates) {
      int score = 0;
      for (int i = 0; i < models.size() && score >= 0; i++) {
        Model model = models.get(i);
        Value taken = evaluators.get(i).evaluate(candidate);
        int count =
            counts.get(i).computeIfAbsent(taken, key -> satisfied(relevant, model, variable, key));
        boolean fits =
            i > 0 || (pinned ? taken.equals(model.get(variable)) : count == relevant.size());
        score = fits ? score + count : -1;
      }
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  private int satisfied(List<Term> relevant, Model model, Term variable, Value value) {
    Value old = model.get(variable);
    model.put(variable, value);
    long count = relevant.stream().filter(evaluator(model)::holds).count();
    model.put(variable, old);
    return (int) count;
  }

  /** A chosen term may mention the variables that came after it. */
  private List<Term> resolve(List<Term> variables) {
    List<Term> lastFirst = new ArrayList<>(chosen.keySet());
    Collections.reverse(lastFirst);
    Map<Term, Term> closed = new HashMap<>();
    for (Term variable : lastFirst) {
      Term term = Objects.requireNonNull(chosen.get(variable));
      closed.put(variable, bench.rewrite(Terms.fold(term, closed, terms::rebuild, bench.budget())));
    }
    return variables.stream().map(closed::get).toList();
  }

  private Evaluator evaluator(Model model) {
    return new Evaluator(model, bench.budget());
  }
}
