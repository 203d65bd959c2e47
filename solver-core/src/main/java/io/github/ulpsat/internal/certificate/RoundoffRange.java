package io.github.ulpsat.internal.certificate;

import static io.github.ulpsat.internal.ieee.RoundingMode.RTN;
import static io.github.ulpsat.internal.ieee.RoundingMode.RTP;

import io.github.ulpsat.internal.ieee.FloatArithmetic;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.number.Rational;

/**
 * The reals between two long binary fractions; an end that grows longer is rounded outward. A range
 * that is not finite says nothing, not even that there is a number.
 */
record RoundoffRange(FloatValue low, FloatValue high) {
  static final FloatFormat ENDS = new FloatFormat(20, 128);
  static final RoundoffRange WILD = around(FloatValue.infinity(ENDS, false)).symmetric();
  static final RoundoffRange ZERO = around(Rational.ZERO);
  static final RoundoffRange ONE = around(Rational.ONE);
  static final RoundoffRange UNDECIDED = ZERO.hull(ONE);

  static RoundoffRange around(Rational x) {
    return new RoundoffRange(
        FloatConversions.fromRational(ENDS, RTN, x), FloatConversions.fromRational(ENDS, RTP, x));
  }

  static RoundoffRange around(FloatValue x) {
    return between(x, x);
  }

  /** The ends may be of any format. */
  static RoundoffRange between(FloatValue low, FloatValue high) {
    return new RoundoffRange(
        FloatConversions.convert(ENDS, RTN, low), FloatConversions.convert(ENDS, RTP, high));
  }

  /** The exponent of the leading bit of a number other than zero. */
  static long leadingBit(FloatValue x) {
    return x.exponent() + x.significand().bitLength() - 1;
  }

  boolean isFinite() {
    return low.isFinite() && high.isFinite();
  }

  boolean isEmpty() {
    return high.lessThan(low);
  }

  boolean isZero() {
    return low.isZero() && high.isZero();
  }

  boolean isPositive() {
    return low.isPositive() && !low.isZero();
  }

  boolean isNonnegative() {
    return low.isPositive() || low.isZero();
  }

  boolean isNonpositive() {
    return high.isNegative() || high.isZero();
  }

  boolean isAtMost(RoundoffRange other) {
    return high.lessOrEqual(other.low);
  }

  RoundoffRange hull(RoundoffRange other) {
    return new RoundoffRange(lesser(low, other.low), greater(high, other.high));
  }

  RoundoffRange intersect(RoundoffRange other) {
    return new RoundoffRange(greater(low, other.low), lesser(high, other.high));
  }

  RoundoffRange min(RoundoffRange other) {
    return new RoundoffRange(lesser(low, other.low), lesser(high, other.high));
  }

  RoundoffRange negate() {
    return new RoundoffRange(high.negate(), low.negate());
  }

  RoundoffRange symmetric() {
    return hull(negate());
  }

  RoundoffRange abs() {
    return new RoundoffRange(greater(greater(low, high.negate()), ZERO.low), symmetric().high);
  }

  RoundoffRange add(RoundoffRange other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    return new RoundoffRange(
        FloatArithmetic.add(RTN, low, other.low), FloatArithmetic.add(RTP, high, other.high));
  }

  RoundoffRange subtract(RoundoffRange other) {
    return add(other.negate());
  }

  /** Zero times anything is zero: a summand with that factor is absent. */
  RoundoffRange multiply(RoundoffRange other) {
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    if (!isFinite() || !other.isFinite()) {
      return WILD;
    }
    return isNonnegative() && other.isNonnegative()
        ? new RoundoffRange(
            FloatArithmetic.multiply(RTN, low, other.low),
            FloatArithmetic.multiply(RTP, high, other.high))
        : times(other.low).hull(times(other.high));
  }

  RoundoffRange inverse() {
    return isFinite() && abs().isPositive()
        ? new RoundoffRange(
            FloatArithmetic.divide(RTN, ONE.low, high), FloatArithmetic.divide(RTP, ONE.low, low))
        : WILD;
  }

  RoundoffRange sqrt() {
    return isNonnegative()
        ? new RoundoffRange(FloatArithmetic.sqrt(RTN, low), FloatArithmetic.sqrt(RTP, high))
        : WILD;
  }

  private RoundoffRange times(FloatValue factor) {
    return new RoundoffRange(
        FloatArithmetic.multiply(RTN, factor, factor.isNegative() ? high : low),
        FloatArithmetic.multiply(RTP, factor, factor.isNegative() ? low : high));
  }

  private static FloatValue lesser(FloatValue x, FloatValue y) {
    return FloatArithmetic.min(x, y, false);
  }

  private static FloatValue greater(FloatValue x, FloatValue y) {
    return FloatArithmetic.max(x, y, false);
  }
}
