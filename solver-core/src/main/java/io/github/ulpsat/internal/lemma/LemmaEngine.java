package io.github.ulpsat.internal.lemma;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.eval.Evaluator;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reasons about float arithmetic without its circuits. Every costly operation becomes a variable,
 * bound only by lemmas; each round adds those that the last model breaks. What is left for the back
 * end is comparisons. If that has no model, neither has the problem.
 */
public final class LemmaEngine implements Engine {
  /** Lemmas for pairs grow with the square, and long arguments are beyond them anyway. */
  private static final int MAX_OPERATIONS = 40;

  private final Engine backEnd;

  public LemmaEngine(Engine backEnd) {
    this.backEnd = backEnd;
  }

  static boolean isCostly(Term term) {
    return switch (term.op()) {
      case FP_ADD, FP_MUL, FP_DIV, FP_FMA, FP_SQRT, FP_REM, FP_ROUND, FP_FROM_SBV, FP_FROM_UBV ->
          true;
      case FP_FROM_FP -> !term.sort().format().includes(term.arg(1).sort().format());
      default -> false;
    };
  }

  /** Such a product keeps its circuit, which is small, and gets lemmas as well. */
  private static boolean onlyShiftsTheExponent(Term term) {
    return term.is(Op.FP_MUL)
        && term.arg(2).isConstant()
        && term.arg(2).value().asFloat().significand().bitCount() == 1;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    TermFactory terms = problem.terms();
    List<Term> operations = Terms.postOrder(problem.conjuncts(), budget);
    operations.removeIf(term -> !isCostly(term));
    if (operations.isEmpty() || operations.size() > MAX_OPERATIONS) {
      return Outcome.incomplete();
    }
    Map<Term, Term> images = new HashMap<>();
    for (Term operation : operations) {
      if (!onlyShiftsTheExponent(operation)) {
        images.put(operation, terms.alias(operation, "result"));
      }
    }
    Map<Term, Term> origins = new LinkedHashMap<>();
    for (Term conjunct : problem.conjuncts()) {
      origins.put(Terms.fold(conjunct, images, terms::rebuild, budget), conjunct);
    }
    List<Term> unused = new ArrayList<>();
    for (Term lemma : lemmas(terms, operations, budget)) {
      unused.add(Terms.fold(lemma, images, terms::rebuild, budget));
    }
    Outcome outcome = refine(problem, new ArrayList<>(origins.keySet()), unused, budget);
    return outcome.map(
        model -> model,
        core -> core.stream().filter(origins::containsKey).map(origins::get).toList());
  }

  private Outcome refine(Problem problem, List<Term> known, List<Term> unused, Budget budget) {
    while (true) {
      Outcome outcome = backEnd.solve(problem.withConjuncts(known), budget);
      if (!(outcome instanceof Outcome.Sat sat)) {
        return outcome instanceof Outcome.Unsat ? outcome : Outcome.incomplete();
      }
      Evaluator evaluator = new Evaluator(sat.model(), budget);
      if (evaluator.holds(problem.conjuncts())) {
        return outcome;
      }
      Set<Term> broken = new LinkedHashSet<>(unused);
      broken.removeIf(evaluator::holds);
      if (broken.isEmpty()) {
        return Outcome.incomplete();
      }
      unused.removeAll(broken);
      known.addAll(broken);
    }
  }

  static List<Term> lemmas(TermFactory terms, List<Term> operations, Budget budget) {
    List<Term> lemmas = new ArrayList<>();
    MonotonicityLemmas monotonicity = new MonotonicityLemmas(terms);
    for (Term operation : operations) {
      lemmas.addAll(OperationLemmas.of(terms, operation));
      for (Term other : operations) {
        budget.spend(300);
        if (!other.equals(operation)) {
          lemmas.addAll(monotonicity.of(operation, other));
        }
      }
    }
    return lemmas;
  }
}
