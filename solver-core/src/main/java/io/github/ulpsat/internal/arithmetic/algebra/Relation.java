package io.github.ulpsat.internal.arithmetic.algebra;

/** How a polynomial compares with zero. */
public enum Relation {
  POSITIVE,
  NONNEGATIVE,
  ZERO;

  public boolean admits(int sign) {
    return sign == 0 ? this != POSITIVE : sign > 0 && this != ZERO;
  }
}
