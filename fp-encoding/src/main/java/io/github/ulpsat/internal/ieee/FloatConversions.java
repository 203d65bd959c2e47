package io.github.ulpsat.internal.ieee;

import io.github.ulpsat.internal.number.Rational;
import java.math.BigInteger;
import java.util.Optional;

/** Exact conversions between floats, integers and rationals. */
public final class FloatConversions {
  private FloatConversions() {}

  public static FloatValue convert(FloatFormat format, RoundingMode mode, FloatValue x) {
    if (x.format().equals(format)) {
      return x;
    }
    if (!x.isFinite()) {
      return x.isNaN() ? FloatValue.nan(format) : FloatValue.infinity(format, x.isNegative());
    }
    return Rounding.round(format, mode, x.isNegative(), x.significand(), x.exponent());
  }

  /** The machine number that a rational rounds to. */
  public static double toDouble(RoundingMode mode, Rational x) {
    return x.isInteger() && x.numerator().bitLength() < 53
        ? x.numerator().doubleValue()
        : fromRational(FloatFormat.FLOAT64, mode, x).toDouble();
  }

  /** Whether a format holds x exactly. */
  public static boolean isRepresentable(FloatFormat format, FloatValue x) {
    return convert(format, RoundingMode.RTN, x).equals(convert(format, RoundingMode.RTP, x));
  }

  public static FloatValue fromInteger(FloatFormat format, RoundingMode mode, BigInteger n) {
    return Rounding.round(format, mode, n.signum() < 0, n.abs(), 0);
  }

  public static FloatValue fromRational(FloatFormat format, RoundingMode mode, Rational r) {
    return Rounding.roundQuotient(
        format, mode, r.signum() < 0, r.numerator().abs(), r.denominator(), 0);
  }

  /** The integer that x rounds to, or empty if a bit-vector of that width cannot hold it. */
  public static Optional<BigInteger> toInteger(
      RoundingMode mode, FloatValue x, int width, boolean signed) {
    if (!x.isFinite() || x.exponent() > width) {
      return Optional.empty();
    }
    BigInteger magnitude =
        Rounding.shiftRight(mode, x.isNegative(), x.significand(), -x.exponent());
    BigInteger n = x.isNegative() ? magnitude.negate() : magnitude;
    boolean fits = signed ? n.bitLength() < width : n.signum() >= 0 && n.bitLength() <= width;
    return fits ? Optional.of(n) : Optional.empty();
  }
}
