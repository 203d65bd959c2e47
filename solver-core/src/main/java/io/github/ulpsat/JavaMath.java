package io.github.ulpsat;

import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;

/**
 * The float operations of Java that differ from SMT-LIB's. An {@code int} is a bit-vector of 32
 * bits and a {@code long} one of 64; read them by {@link Model#signedValue}. No result is left
 * unspecified.
 */
public final class JavaMath {
  private JavaMath() {}

  /** {@code (int) x}: toward zero, the nearest {@code int} if out of range, and 0 for NaN. */
  public static BitVecTerm toInt(FloatTerm x) {
    return saturate(x, Integer.SIZE, RoundingMode.RTZ);
  }

  /** {@code (long) x}, as {@link #toInt}. */
  public static BitVecTerm toLong(FloatTerm x) {
    return saturate(x, Long.SIZE, RoundingMode.RTZ);
  }

  /** {@code x % y}: the quotient is rounded toward zero, so the result has the sign of x. */
  public static FloatTerm remainder(FloatTerm x, FloatTerm y) {
    FloatTerm nearest = x.abs().rem(y.abs());
    // The sum is the remainder, which is a float: it is not rounded.
    FloatTerm magnitude = nearest.lt(0).ite(nearest.add(y.abs()), nearest);
    return x.isNegative().ite(magnitude.neg(), magnitude);
  }

  /** {@link Math#min(double, double)}: NaN if either is, and -0 is less than +0. */
  public static FloatTerm min(FloatTerm x, FloatTerm y) {
    return x.isNaN().or(precedes(x, y)).ite(x, y);
  }

  /** {@link Math#max(double, double)}: NaN if either is, and +0 is greater than -0. */
  public static FloatTerm max(FloatTerm x, FloatTerm y) {
    return x.isNaN().or(precedes(y, x)).ite(x, y);
  }

  /**
   * {@link Math#round(double)}: the nearest integer, and the greater of two. It is an {@code int}
   * for a Float32 and a {@code long} for a Float64.
   *
   * @throws IllegalArgumentException for any other format
   */
  public static BitVecTerm round(FloatTerm x) {
    if (!x.sort().equals(Sort.FLOAT32) && !x.sort().equals(Sort.FLOAT64)) {
      throw new IllegalArgumentException("expected Float32 or Float64 but found " + x.sort());
    }
    // Rounding the sum down never passes its floor, which is a float too.
    FloatTerm sum = x.add(literal(x, Fraction.of(1, 2)), RoundingMode.RTN);
    return saturate(sum, x.exponentBits() + x.significandBits(), RoundingMode.RTN);
  }

  /**
   * {@link Double#compare} and {@link Float#compare}: the {@code int} -1, 0 or 1. -0 is less than
   * +0, and NaN is equal to itself and greater than all else.
   */
  public static BitVecTerm compare(FloatTerm x, FloatTerm y) {
    BitVecTerm one = word(x, Integer.SIZE, 1);
    BitVecTerm unequal = y.isNaN().or(precedes(x, y)).ite(word(x, Integer.SIZE, -1), one);
    return x.eq(y).ite(word(x, Integer.SIZE, 0), unequal);
  }

  private static BoolTerm precedes(FloatTerm x, FloatTerm y) {
    return x.lt(y).or(x.isNegative().and(y.isPositive()));
  }

  private static BitVecTerm saturate(FloatTerm x, int width, RoundingMode mode) {
    long least = -1L << (width - 1);
    FloatTerm limit = literal(x, Fraction.of(least, 1).neg());
    BitVecTerm extreme = x.isNegative().ite(word(x, width, least), word(x, width, ~least));
    BitVecTerm outside = x.isNaN().ite(word(x, width, 0), extreme);
    return x.abs().lt(limit).ite(x.toSigned(width, mode), outside);
  }

  /** The least float of x's format that is not below a number. */
  private static FloatTerm literal(FloatTerm x, Fraction number) {
    return x.context.literal(Value.of(FloatNumber.of(x.sort(), number, RoundingMode.RTP).value));
  }

  private static BitVecTerm word(FloatTerm x, int width, long number) {
    return x.context.literal(Value.bitVec(width, BigInteger.valueOf(number)));
  }
}
