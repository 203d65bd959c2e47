package io.github.ulpsat.internal.arithmetic.algebra;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;

/**
 * A pass over a row or a polynomial is charged afterwards and as a whole. With long numbers one
 * pass can take seconds, so those are charged one by one, which lets a time limit end it.
 */
public final class LongNumbers {
  /** The cost of a fraction of about 4,000 bits. */
  private static final long LEAST_COST = 5000;

  private LongNumbers() {}

  /** Charges for an operation on two numbers, if either is long. */
  public static void charge(Rational x, Rational y, Budget budget) {
    long cost = Math.max(x.cost(), y.cost());
    if (cost >= LEAST_COST) {
      budget.spend(cost);
    }
  }
}
