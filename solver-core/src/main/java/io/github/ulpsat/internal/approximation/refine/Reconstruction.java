package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.eval.Model;

/** Turns a model of the approximation into a candidate model of the problem. */
@FunctionalInterface
public interface Reconstruction {
  Model reconstruct(ApproximateModel approximate, Budget budget);
}
