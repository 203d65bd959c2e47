package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.term.Term;
import java.util.List;

/**
 * All that the {@link RefinementLoop} knows of an approximation. Parts over the same precisions
 * {@code P} mix freely, and none is trusted: a poor one costs time, never the answer. Only {@link
 * Codec#newBits} has an obligation.
 */
public record Approximation<P>(
    String name,
    PrecisionDomain<P> domain,
    Codec<P> codec,
    Reconstruction reconstruction,
    ModelRefinement<P> modelGuided,
    ProofRefinement<P> proofGuided) {

  /** Fits an approximation to a problem. */
  @FunctionalInterface
  public interface Source {
    /** The approximation for a problem with these terms, operands first. */
    Approximation<?> fit(List<Term> subterms);
  }
}
