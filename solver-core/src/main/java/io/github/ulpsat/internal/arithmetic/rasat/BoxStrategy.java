package io.github.ulpsat.internal.arithmetic.rasat;

import io.github.ulpsat.internal.engine.Options;

/** How raSAT chooses the constraint, the variable and the box to work on. */
public enum BoxStrategy {
  /** The least likely constraint, the variable it is most sensitive to, the most likely box. */
  SENSITIVITY,
  /** Each at random. */
  RANDOM;

  public static final Options.Key<BoxStrategy> KEY =
      new Options.Key<>(BoxStrategy.class, SENSITIVITY);
}
