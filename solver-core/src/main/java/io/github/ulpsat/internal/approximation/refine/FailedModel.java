package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.approximation.events.Finding;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.ieee.FloatArithmetic;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Semantics;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A reconstructed model that is none, and where the approximation went astray.
 *
 * <p>The critical literals are those that the approximate model relies on and exact arithmetic
 * denies. Each float term below them has a relative error δ, and is ranked by the error that it
 * adds itself: δ / (1 + the mean δ of its operands).
 */
public final class FailedModel {
  private static final double CULPRIT_SHARE = 0.3;

  private final ApproximateModel approximate;
  private final Map<Term, Value> exact;
  private final boolean sparesExactOperations;
  private final Budget budget;
  private final List<Term> critical = new ArrayList<>();
  private final Set<Term> cone = new LinkedHashSet<>();
  private final List<Finding.TermError> ranking = new ArrayList<>();

  FailedModel(
      Problem problem,
      ApproximateModel approximate,
      Map<Term, Value> exact,
      boolean sparesExactOperations,
      Budget budget) {
    this.approximate = approximate;
    this.exact = exact;
    this.sparesExactOperations = sparesExactOperations;
    this.budget = budget;
    List<Term> violated = new ArrayList<>(problem.conjuncts());
    violated.removeIf(conjunct -> exact(conjunct).asBoolean());
    Deque<Term> pending = new ArrayDeque<>();
    for (Term atom : approximate.assertedAtoms(violated, budget)) {
      if (!exact(atom).equals(approximate.value(atom))) {
        critical.add(exact(atom).asBoolean() ? problem.terms().not(atom) : atom);
        pending.add(atom);
      }
    }
    while (!pending.isEmpty()) {
      Term term = pending.remove();
      if (cone.add(term)) {
        budget.spend(200);
        pending.addAll(inputs(term));
        rank(term);
      }
    }
    ranking.sort(this::worstFirst);
  }

  private int worstFirst(Finding.TermError a, Finding.TermError b) {
    budget.spend(2);
    int order = Double.compare(b.increase(), a.increase());
    return order != 0 ? order : a.term().compareTo(b.term());
  }

  /** A term's value under the reconstructed model. */
  public Value exact(Term term) {
    budget.spend(10);
    return Objects.requireNonNull(exact.get(term));
  }

  /** The terms most worth raising, as {@link ModelRefinement#byError} describes them. */
  public List<Term> culprits(Precisions<?> precisions) {
    List<Term> ranked = new ArrayList<>();
    for (Finding.TermError error : ranking) {
      Term term = error.term();
      if (precisions.canRise(term) && !(sparesExactOperations && onlyPassesErrorOn(term))) {
        ranked.add(term);
      }
    }
    if (!ranked.isEmpty()) {
      return ranked.subList(0, (int) Math.ceil(CULPRIT_SHARE * ranked.size()));
    }
    List<Term> below = new ArrayList<>(cone);
    below.removeIf(term -> !precisions.canRise(term));
    return below.isEmpty() ? List.copyOf(precisions.terms()) : below;
  }

  Finding finding(Finding.Kind kind) {
    return new Finding(kind, approximate.values(), exact, critical, ranking, List.of());
  }

  /** Whether an operation is exact on its approximate operands: more bits would change nothing. */
  private boolean onlyPassesErrorOn(Term term) {
    if (term.isVariable()) {
      return false;
    }
    List<Value> operands = term.args().stream().map(approximate::value).toList();
    return Semantics.apply(term, operands, budget).equals(approximate.value(term));
  }

  private List<Term> inputs(Term term) {
    return term.isVariable() ? approximate.equatedWith(term) : term.args();
  }

  private void rank(Term term) {
    double error = term.sort().isFloat() ? relativeError(term) : 0;
    if (error == 0) {
      return;
    }
    double sum = 0;
    int count = 0;
    for (Term input : inputs(term)) {
      if (input.sort().isFloat()) {
        sum += relativeError(input);
        count++;
      }
    }
    // Above a spurious NaN or infinity errors mean nothing: only its origin is ranked.
    if (Double.isFinite(sum)) {
      ranking.add(new Finding.TermError(term, error, error / (1 + sum / Math.max(count, 1))));
    }
  }

  private double relativeError(Term term) {
    FloatValue got = approximate.value(term).asFloat();
    FloatValue wanted = exact(term).asFloat();
    if (got.equals(wanted) || got.ieeeEquals(wanted)) {
      return 0;
    }
    if (!got.isFinite() || !wanted.isFinite()) {
      return Double.POSITIVE_INFINITY;
    }
    if (wanted.isZero()) {
      return 1;
    }
    FloatValue difference = FloatArithmetic.subtract(RoundingMode.RTZ, got, wanted);
    return FloatArithmetic.divide(RoundingMode.RTZ, difference, wanted).abs().toDouble();
  }
}
