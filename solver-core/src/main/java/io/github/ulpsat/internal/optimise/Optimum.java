package io.github.ulpsat.internal.optimise;

import io.github.ulpsat.internal.session.Objective;
import io.github.ulpsat.internal.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the best value of an objective. A penalty is a Real.
 *
 * @param reached solutions do at least this well; the worst of the sort while none is known
 * @param bound no solution does better
 */
public record Optimum(Objective objective, Score reached, Score bound) {
  /**
   * A value or a limit of values.
   *
   * @param value null for an infinite limit
   * @param side 0 for the value itself; otherwise the sign of the infinite limit, or of the
   *     infinitesimal that separates the values from their finite limit
   */
  public record Score(@Nullable Value value, int side) {}

  public boolean isProved() {
    return reached.equals(bound);
  }
}
