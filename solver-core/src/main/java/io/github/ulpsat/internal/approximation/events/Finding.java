package io.github.ulpsat.internal.approximation.events;

import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.util.List;
import java.util.Map;

/**
 * How a round ended, with the evidence. What does not apply to the kind is empty.
 *
 * @param approximate each term's value in the approximation, decoded to its declared sort
 * @param exact each term's value under the reconstructed model, or under the final one
 * @param failed the literals that hold approximately but not under the reconstructed model
 * @param ranking the terms below those literals, the greatest increase of error first
 * @param core the conjuncts that have no model at this round's precisions
 */
public record Finding(
    Kind kind,
    Map<Term, Value> approximate,
    Map<Term, Value> exact,
    List<Term> failed,
    List<TermError> ranking,
    List<Term> core) {

  /** The ways in which a round can end. */
  public enum Kind {
    MODEL_HOLDS,
    MODEL_REPAIRED,
    MODEL_FAILS,
    CORE_AT_FULL_PRECISION,
    CORE_CONFIRMED,
    CORE_SATISFIABLE,
    CORE_GAVE_MODEL,
    CORE_SEEN_BEFORE,
    CORE_UNDECIDED,
    NO_APPROXIMATE_MODEL,
    INEXPRESSIBLE,
    UNDECIDED,
    EXACT_SAT,
    EXACT_UNSAT
  }

  /**
   * How far a term's approximate value is off.
   *
   * @param relative the error as a share of the exact value
   * @param increase the part of it that the operands do not account for
   */
  public record TermError(Term term, double relative, double increase) {}

  public static Finding of(Kind kind) {
    return ofCore(kind, List.of());
  }

  public static Finding ofCore(Kind kind, List<Term> core) {
    return new Finding(kind, Map.of(), Map.of(), List.of(), List.of(), core);
  }

  public Finding withValues(Map<Term, Value> approximateValues, Map<Term, Value> exactValues) {
    return new Finding(kind, approximateValues, exactValues, failed, ranking, core);
  }
}
