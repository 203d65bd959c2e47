package io.github.ulpsat.internal.engine;

import io.github.ulpsat.internal.budget.Budget;

/**
 * A way to decide a conjunction. An engine is plain sequential code: it is paused and stopped from
 * inside {@link Budget#spend}. It may keep state from one call to the next, but must stay usable
 * after being stopped anywhere.
 */
@FunctionalInterface
public interface Engine {
  Outcome solve(Problem problem, Budget budget);
}
