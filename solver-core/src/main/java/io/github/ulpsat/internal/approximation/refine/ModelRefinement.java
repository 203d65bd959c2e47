package io.github.ulpsat.internal.approximation.refine;

/** Chooses the next precisions after a reconstructed model has failed. */
@FunctionalInterface
public interface ModelRefinement<P> {
  /** Precisions that are nowhere lower. If they are nowhere higher, the loop hands over. */
  Precisions<P> refine(Precisions<P> precisions, FailedModel failure);

  /** Ignores the model, and raises every term by a step. */
  static <P> ModelRefinement<P> everything() {
    return (precisions, failure) -> precisions.raise(precisions.terms());
  }

  /**
   * Raises the 30% of terms that add most error. If no term that can rise adds any, it raises all
   * that lie below the failed literals, and failing that all others.
   */
  static <P> ModelRefinement<P> byError() {
    return (precisions, failure) -> precisions.raise(failure.culprits(precisions));
  }
}
