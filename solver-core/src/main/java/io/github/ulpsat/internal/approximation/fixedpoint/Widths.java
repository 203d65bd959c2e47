package io.github.ulpsat.internal.approximation.fixedpoint;

import io.github.ulpsat.internal.ieee.FloatValue;
import java.math.BigInteger;

/** A fixed-point format: the bits before and after the point. The sign takes one more. */
public record Widths(int integral, int fractional) {
  /** The least widths that hold a float's magnitude exactly; none for NaN and the infinities. */
  static Widths neededBy(FloatValue value) {
    if (!value.isFinite() || value.isZero()) {
      return new Widths(0, 0);
    }
    BigInteger significand = value.significand();
    return new Widths(
        clamp(value.exponent() + significand.bitLength()),
        clamp(-value.exponent() - significand.getLowestSetBit()));
  }

  private static int clamp(long bits) {
    return (int) Math.max(0, Math.min(bits, Integer.MAX_VALUE));
  }

  int total() {
    return 1 + integral + fractional;
  }

  Widths max(Widths other) {
    return new Widths(Math.max(integral, other.integral), Math.max(fractional, other.fractional));
  }

  Widths min(Widths other) {
    return new Widths(Math.min(integral, other.integral), Math.min(fractional, other.fractional));
  }

  @Override
  public String toString() {
    return integral + "+" + fractional;
  }
}
