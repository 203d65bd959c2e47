package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Evaluator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Reasons about float arithmetic without its circuits. Every costly operation becomes a variable,
 * bound only by lemmas; each round adds those that the last model breaks. What is left for the back
 * end is comparisons. If that has no model, neither has the problem.
 *
 * <p>A product with a power of two has a small circuit, which it gets once no lemma is broken.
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

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    TermFactory terms = problem.terms();
    List<Term> operations = Terms.postOrder(problem.conjuncts(), budget);
    operations.removeIf(term -> !isCostly(term));
    if (operations.isEmpty() || operations.size() > MAX_OPERATIONS) {
      return Outcome.incomplete();
    }
    List<Term> lemmas = lemmas(terms, operations, budget);
    List<Term> scalings = ScalingLemmas.scalingsIn(lemmas, budget);
    Map<Term, Term> images = new HashMap<>();
    operations.forEach(operation -> images.put(operation, terms.alias(operation, "result")));
    scalings.forEach(scaling -> images.put(scaling, terms.alias(scaling, "result")));
    UnaryOperator<Term> image = term -> Terms.fold(term, images, terms::rebuild, budget);

    Map<Term, Term> origins = new LinkedHashMap<>();
    for (Term conjunct : problem.conjuncts()) {
      origins.put(image.apply(conjunct), conjunct);
    }
    lemmas.replaceAll(image);
    List<Term> circuits = new ArrayList<>();
    for (Term scaling : scalings) {
      Term circuit = terms.rebuild(scaling, scaling.args().stream().map(image).toList());
      circuits.add(terms.eq(image.apply(scaling), circuit));
    }
    return refine(problem, new ArrayList<>(origins.keySet()), lemmas, circuits, budget)
        .map(
            model -> model,
            core -> core.stream().filter(origins::containsKey).map(origins::get).toList());
  }

  private Outcome refine(
      Problem problem, List<Term> known, List<Term> lemmas, List<Term> circuits, Budget budget) {
    while (true) {
      Outcome outcome = backEnd.solve(problem.withConjuncts(known), budget);
      if (!(outcome instanceof Outcome.Sat sat)) {
        return outcome instanceof Outcome.Unsat ? outcome : Outcome.incomplete();
      }
      Evaluator evaluator = new Evaluator(sat.model(), budget);
      if (evaluator.holds(problem.conjuncts())) {
        return outcome;
      }
      if (!addBroken(lemmas, evaluator, known) && !addBroken(circuits, evaluator, known)) {
        return Outcome.incomplete();
      }
    }
  }

  /** Moves the facts that a model breaks to those that are known; false if there are none. */
  private static boolean addBroken(List<Term> unused, Evaluator model, List<Term> known) {
    Set<Term> broken = new LinkedHashSet<>(unused);
    broken.removeIf(model::holds);
    unused.removeAll(broken);
    return known.addAll(broken);
  }

  private static List<Term> lemmas(TermFactory terms, List<Term> operations, Budget budget) {
    List<Term> lemmas = new ArrayList<>();
    MonotonicityLemmas monotonicity = new MonotonicityLemmas(terms);
    for (Term operation : operations) {
      lemmas.addAll(OperationLemmas.of(terms, operation));
      for (Term other : operations) {
        budget.spend(300);
        if (!other.equals(operation)) {
          lemmas.addAll(monotonicity.of(operation, other));
          lemmas.addAll(InverseLemmas.of(terms, operation, other));
        }
        if (operation.compareTo(other) < 0) {
          lemmas.addAll(monotonicity.congruence(operation, other));
        }
      }
    }
    // Besides the problem's scalings, these are the doubled terms of the lemmas so far.
    List<Term> scalings = ScalingLemmas.scalingsIn(lemmas, budget);
    for (Term scaling : scalings) {
      lemmas.addAll(OperationLemmas.of(terms, scaling));
      for (Term other : scalings) {
        budget.spend(10);
        lemmas.addAll(ScalingLemmas.of(terms, scaling, other));
      }
    }
    return lemmas;
  }
}
