package io.github.ulpsat.internal.ieee;

import java.math.BigInteger;

/**
 * IEEE-754 operations by their definition: special cases, then the exact result on big integers,
 * then one rounding. The cost depends on the precision and not on the range of the exponent.
 */
public final class FloatArithmetic {
  private FloatArithmetic() {}

  /** An unrounded {@code ±magnitude * 2^exponent}. */
  private record Exact(boolean negative, BigInteger magnitude, long exponent) {
    static Exact of(FloatValue x) {
      return new Exact(x.isNegative(), x.significand(), x.exponent());
    }

    static Exact product(FloatValue x, FloatValue y) {
      return new Exact(
          x.isNegative() != y.isNegative(),
          x.significand().multiply(y.significand()),
          x.exponent() + y.exponent());
    }

    long top() {
      return exponent + magnitude.bitLength();
    }

    BigInteger inUnitsOf(long unit) {
      return (negative ? magnitude.negate() : magnitude).shiftLeft((int) (exponent - unit));
    }

    FloatValue round(FloatFormat format, RoundingMode mode) {
      return Rounding.round(format, mode, negative, magnitude, exponent);
    }
  }

  public static FloatValue add(RoundingMode mode, FloatValue x, FloatValue y) {
    if (x.isNaN() || y.isNaN() || (x.isInfinite() && x.equals(y.negate()))) {
      return FloatValue.nan(x.format());
    }
    if (x.isInfinite() || y.isInfinite()) {
      return x.isInfinite() ? x : y;
    }
    return sum(x.format(), mode, Exact.of(x), Exact.of(y));
  }

  public static FloatValue subtract(RoundingMode mode, FloatValue x, FloatValue y) {
    return add(mode, x, y.negate());
  }

  public static FloatValue multiply(RoundingMode mode, FloatValue x, FloatValue y) {
    if (x.isNaN() || y.isNaN()) {
      return FloatValue.nan(x.format());
    }
    if (x.isInfinite() || y.isInfinite()) {
      return x.isZero() || y.isZero()
          ? FloatValue.nan(x.format())
          : FloatValue.infinity(x.format(), x.isNegative() != y.isNegative());
    }
    return Exact.product(x, y).round(x.format(), mode);
  }

  public static FloatValue divide(RoundingMode mode, FloatValue x, FloatValue y) {
    FloatFormat format = x.format();
    boolean negative = x.isNegative() != y.isNegative();
    if (x.isNaN() || y.isNaN() || (x.isZero() && y.isZero()) || !(x.isFinite() || y.isFinite())) {
      return FloatValue.nan(format);
    }
    if (x.isInfinite() || y.isZero()) {
      return FloatValue.infinity(format, negative);
    }
    if (y.isInfinite()) {
      return FloatValue.zero(format, negative);
    }
    return Rounding.roundQuotient(
        format, mode, negative, x.significand(), y.significand(), x.exponent() - y.exponent());
  }

  /** {@code x * y + z}, rounded once. */
  public static FloatValue fma(RoundingMode mode, FloatValue x, FloatValue y, FloatValue z) {
    if (!x.isFinite() || !y.isFinite()) {
      return add(mode, multiply(mode, x, y), z);
    }
    return z.isFinite() ? sum(x.format(), mode, Exact.product(x, y), Exact.of(z)) : z;
  }

  public static FloatValue sqrt(RoundingMode mode, FloatValue x) {
    if (x.isNegative() && !x.isZero()) {
      return FloatValue.nan(x.format());
    }
    if (x.isZero() || !x.isFinite()) {
      return x;
    }
    int scale = 2 * (x.format().significandBits() + 2) + (int) (x.exponent() & 1);
    BigInteger radicand = x.significand().shiftLeft(scale);
    BigInteger root = floorSqrt(radicand);
    BigInteger sticky = Rounding.withSticky(root, !root.multiply(root).equals(radicand));
    return Rounding.round(x.format(), mode, false, sticky, (x.exponent() - scale) / 2 - 1);
  }

  /** {@code x - n * y} for the integer n nearest to x / y, ties to even. It is always exact. */
  public static FloatValue remainder(FloatValue x, FloatValue y) {
    if (!x.isFinite() || y.isNaN() || y.isZero()) {
      return FloatValue.nan(x.format());
    }
    if (y.isInfinite() || x.isZero() || Exact.of(x).top() < Exact.of(y).top() - 1) {
      return x;
    }
    // Work modulo twice the divisor, which keeps the parity of the quotient.
    long unit = Math.min(x.exponent(), y.exponent());
    BigInteger divisor = Exact.of(y.abs()).inUnitsOf(unit);
    BigInteger period = divisor.shiftLeft(1);
    BigInteger scale = BigInteger.TWO.modPow(BigInteger.valueOf(x.exponent() - unit), period);
    BigInteger[] parts = x.significand().multiply(scale).mod(period).divideAndRemainder(divisor);
    int side = parts[1].shiftLeft(1).compareTo(divisor);
    boolean up = side > 0 || (side == 0 && parts[0].testBit(0));
    BigInteger magnitude = up ? divisor.subtract(parts[1]) : parts[1];
    return Rounding.round(x.format(), RoundingMode.RNE, x.isNegative() != up, magnitude, unit);
  }

  public static FloatValue roundToIntegral(RoundingMode mode, FloatValue x) {
    if (!x.isFinite() || x.exponent() >= 0) {
      return x;
    }
    BigInteger integer = Rounding.shiftRight(mode, x.isNegative(), x.significand(), -x.exponent());
    return Rounding.round(x.format(), mode, x.isNegative(), integer, 0);
  }

  /** The lesser operand; of two opposite zeros, the one that {@code negativeZero} names. */
  public static FloatValue min(FloatValue x, FloatValue y, boolean negativeZero) {
    if (oppositeZeros(x, y)) {
      return FloatValue.zero(x.format(), negativeZero);
    }
    return x.isNaN() || y.lessThan(x) ? y : x;
  }

  /** The greater operand; of two opposite zeros, the one that {@code negativeZero} names. */
  public static FloatValue max(FloatValue x, FloatValue y, boolean negativeZero) {
    return min(x.negate(), y.negate(), !negativeZero).negate();
  }

  public static boolean oppositeZeros(FloatValue x, FloatValue y) {
    return x.isZero() && y.isZero() && x.isNegative() != y.isNegative();
  }

  private static FloatValue sum(FloatFormat format, RoundingMode mode, Exact a, Exact b) {
    if (a.magnitude.signum() == 0 && b.magnitude.signum() == 0) {
      boolean negative = a.negative == b.negative ? a.negative : mode == RoundingMode.RTN;
      return FloatValue.zero(format, negative);
    }
    if (a.magnitude.signum() == 0 || b.magnitude.signum() == 0) {
      return (a.magnitude.signum() == 0 ? b : a).round(format, mode);
    }
    Exact large = a.top() >= b.top() ? a : b;
    Exact small = a.top() >= b.top() ? b : a;
    // An addend far below the last place of the other matters only through its sign.
    long negligible = large.exponent - format.significandBits() - 3;
    if (small.top() < negligible) {
      small = new Exact(small.negative, BigInteger.ONE, negligible);
    }
    long unit = Math.min(large.exponent, small.exponent);
    BigInteger total = large.inUnitsOf(unit).add(small.inUnitsOf(unit));
    boolean negative = total.signum() == 0 ? mode == RoundingMode.RTN : total.signum() < 0;
    return Rounding.round(format, mode, negative, total.abs(), unit);
  }

  /** Newton's method from the root of the upper half; the library's is far slower on wide input. */
  private static BigInteger floorSqrt(BigInteger n) {
    if (n.bitLength() <= 52) {
      return BigInteger.valueOf((long) Math.sqrt((double) n.longValue()));
    }
    int half = n.bitLength() / 4;
    BigInteger root = floorSqrt(n.shiftRight(2 * half)).add(BigInteger.ONE).shiftLeft(half);
    while (root.multiply(root).compareTo(n) > 0) {
      root = root.add(n.divide(root)).shiftRight(1);
    }
    return root;
  }
}
