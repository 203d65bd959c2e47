package io.github.ulpsat.internal.ieee;

import io.github.ulpsat.internal.budget.LimitExceeded;

/**
 * A binary floating-point format, with its widths in SMT-LIB's order.
 *
 * @param exponentBits the width of the biased exponent
 * @param significandBits the precision, hidden bit included
 */
public record FloatFormat(int exponentBits, int significandBits) {
  /** Keeps sums of exponents inside a {@code long}. */
  public static final int MAX_EXPONENT_BITS = 60;

  /** One remainder cannot be interrupted, so it has to stay short. */
  public static final int MAX_SIGNIFICAND_BITS = 1 << 15;

  public static final FloatFormat FLOAT16 = new FloatFormat(5, 11);
  public static final FloatFormat FLOAT32 = new FloatFormat(8, 24);
  public static final FloatFormat FLOAT64 = new FloatFormat(11, 53);
  public static final FloatFormat FLOAT128 = new FloatFormat(15, 113);

  public FloatFormat {
    if (exponentBits < 2 || significandBits < 2) {
      throw new IllegalArgumentException(
          "a float needs at least 2 exponent and 2 significand bits");
    }
    if (exponentBits > MAX_EXPONENT_BITS || significandBits > MAX_SIGNIFICAND_BITS) {
      throw new LimitExceeded(
          "a float may have at most "
              + MAX_EXPONENT_BITS
              + " exponent and "
              + MAX_SIGNIFICAND_BITS
              + " significand bits");
    }
  }

  /** The bits of the interchange encoding: sign, exponent and fraction. */
  public int width() {
    return exponentBits + significandBits;
  }

  /** The stored bits of the significand. */
  public int fractionBits() {
    return significandBits - 1;
  }

  public long bias() {
    return (1L << (exponentBits - 1)) - 1;
  }

  /** The exponent of the largest finite value. */
  public long maxExponent() {
    return bias();
  }

  /** The exponent of the smallest normal value. */
  public long minExponent() {
    return 1 - bias();
  }

  /** Whether every value of the other format is a value of this one. */
  public boolean includes(FloatFormat other) {
    return exponentBits >= other.exponentBits && significandBits >= other.significandBits;
  }

  // Written out because a record's own are linked at first use, which slows start-up.
  @Override
  public boolean equals(Object other) {
    return other instanceof FloatFormat that
        && exponentBits == that.exponentBits
        && significandBits == that.significandBits;
  }

  @Override
  public int hashCode() {
    return 64 * significandBits + exponentBits;
  }

  @Override
  public String toString() {
    return "(_ FloatingPoint " + exponentBits + " " + significandBits + ")";
  }
}
