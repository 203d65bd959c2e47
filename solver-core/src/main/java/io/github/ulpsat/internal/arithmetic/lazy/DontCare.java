package io.github.ulpsat.internal.arithmetic.lazy;

import io.github.ulpsat.internal.engine.Options;

/** The rule that says which variables of a Boolean solution to try to do without first. */
public enum DontCare {
  /** In the order of the formula. */
  INPUT_ORDER,
  /** Those that occur with only one sign. */
  PURITY,
  /** Those that stand for atoms of a theory. */
  REPRESENTATIVE,
  /** None: the conjunction solvers get every atom. */
  OFF;

  public static final Options.Key<DontCare> KEY = new Options.Key<>(DontCare.class, REPRESENTATIVE);
}
