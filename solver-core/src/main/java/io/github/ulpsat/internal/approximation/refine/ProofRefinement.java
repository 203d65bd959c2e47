package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.term.Term;
import java.util.List;

/** Chooses the next precisions after an approximation has turned out to have no model. */
@FunctionalInterface
public interface ProofRefinement<P> {
  /**
   * Precisions that are nowhere lower. If they are nowhere higher, the loop hands over.
   *
   * @param blamed the terms of the core
   */
  Precisions<P> refine(Precisions<P> precisions, List<Term> blamed);

  /** Raises every term by a step. */
  static <P> ProofRefinement<P> everything() {
    return (precisions, blamed) -> precisions.raise(precisions.terms());
  }
}
