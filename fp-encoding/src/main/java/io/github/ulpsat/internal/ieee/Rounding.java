package io.github.ulpsat.internal.ieee;

import java.math.BigInteger;

/** The one place where an exact number becomes a float. */
final class Rounding {
  private Rounding() {}

  /** The float that {@code ±magnitude * 2^exponent} rounds to. */
  static FloatValue round(
      FloatFormat format,
      RoundingMode mode,
      boolean negative,
      BigInteger magnitude,
      long exponent) {
    if (magnitude.signum() == 0) {
      return FloatValue.zero(format, negative);
    }
    long leading = Math.max(exponent + magnitude.bitLength() - 1, format.minExponent());
    long lastPlace = leading - format.fractionBits();
    BigInteger significand = shiftRight(mode, negative, magnitude, lastPlace - exponent);
    if (significand.bitLength() > format.significandBits()) {
      significand = significand.shiftRight(1);
      leading++;
    }
    if (leading > format.maxExponent()) {
      return overflow(format, mode, negative);
    }
    long biased = significand.testBit(format.fractionBits()) ? leading + format.bias() : 0;
    return new FloatValue(format, negative, biased, significand.clearBit(format.fractionBits()));
  }

  /** The float that {@code ±(dividend / divisor) * 2^exponent} rounds to. */
  static FloatValue roundQuotient(
      FloatFormat format,
      RoundingMode mode,
      boolean negative,
      BigInteger dividend,
      BigInteger divisor,
      long exponent) {
    int scale =
        Math.max(0, format.significandBits() + 2 + divisor.bitLength() - dividend.bitLength());
    BigInteger[] parts = dividend.shiftLeft(scale).divideAndRemainder(divisor);
    BigInteger quotient = withSticky(parts[0], parts[1].signum() != 0);
    return round(format, mode, negative, quotient, exponent - scale - 1);
  }

  /** Appends a bit that stands for everything beyond the last place of a truncated number. */
  static BigInteger withSticky(BigInteger truncated, boolean inexact) {
    return inexact ? truncated.shiftLeft(1).setBit(0) : truncated.shiftLeft(1);
  }

  /** The magnitude of the integer that {@code ±magnitude / 2^places} rounds to. */
  static BigInteger shiftRight(
      RoundingMode mode, boolean negative, BigInteger magnitude, long places) {
    if (places <= 0 || magnitude.signum() == 0) {
      return magnitude.signum() == 0 ? magnitude : magnitude.shiftLeft(Math.toIntExact(-places));
    }
    int dropped = (int) Math.min(places, magnitude.bitLength() + 1L);
    BigInteger kept = magnitude.shiftRight(dropped);
    boolean half = magnitude.testBit(dropped - 1);
    boolean rest = magnitude.getLowestSetBit() < dropped - 1;
    boolean up =
        switch (mode) {
          case RNE -> half && (rest || kept.testBit(0));
          case RNA -> half;
          case RTP -> !negative && (half || rest);
          case RTN -> negative && (half || rest);
          case RTZ -> false;
        };
    return up ? kept.add(BigInteger.ONE) : kept;
  }

  private static FloatValue overflow(FloatFormat format, RoundingMode mode, boolean negative) {
    boolean inward =
        mode == RoundingMode.RTZ || mode == (negative ? RoundingMode.RTP : RoundingMode.RTN);
    return inward ? FloatValue.largest(format, negative) : FloatValue.infinity(format, negative);
  }
}
