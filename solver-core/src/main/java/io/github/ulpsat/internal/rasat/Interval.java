package io.github.ulpsat.internal.rasat;

import io.github.ulpsat.internal.ieee.Rational;
import io.github.ulpsat.internal.ieee.RoundingMode;

/**
 * The reals between two doubles, which may be infinite. Operations round outward, but only when
 * they are inexact: a bound of exactly 1 or 0 is often what refutes a strict inequality.
 */
record Interval(double low, double high) {
  static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  static final Interval ZERO = at(0);
  static final Interval ONE = at(1);
  static final Interval NONNEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

  /** Below this, the error of a product may itself be lost to underflow. */
  private static final double TINY = 0x1p-900;

  static Interval at(double point) {
    return new Interval(point, point);
  }

  static Interval around(Rational number) {
    return new Interval(number.toDouble(RoundingMode.RTN), number.toDouble(RoundingMode.RTP));
  }

  static Interval symmetric(double radius) {
    return new Interval(-radius, radius);
  }

  boolean isEmpty() {
    return low > high;
  }

  boolean isBounded() {
    return Double.isFinite(width());
  }

  boolean contains(double x) {
    return low <= x && x <= high;
  }

  double width() {
    return high - low;
  }

  double middle() {
    return Math.min(high, Math.max(low, low / 2 + high / 2));
  }

  double magnitude() {
    return Math.max(-low, high);
  }

  /** The distance from zero. */
  double mignitude() {
    return Math.max(0, Math.max(low, -high));
  }

  Interval intersect(Interval other) {
    return new Interval(Math.max(low, other.low), Math.min(high, other.high));
  }

  Interval hull(Interval other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  Interval integers() {
    return new Interval(Math.ceil(low), Math.floor(high));
  }

  Interval negate() {
    return new Interval(-high, -low);
  }

  Interval add(Interval other) {
    return new Interval(-sumUp(-low, -other.low), sumUp(high, other.high));
  }

  Interval subtract(Interval other) {
    return add(other.negate());
  }

  Interval multiply(Interval other) {
    if (low >= 0) {
      return new Interval(
          -productUp(other.low >= 0 ? low : high, -other.low),
          productUp(other.high >= 0 ? high : low, other.high));
    }
    if (high <= 0) {
      return negate().multiply(other).negate();
    }
    return new Interval(
        -Math.max(productUp(-low, other.high), productUp(high, -other.low)),
        Math.max(productUp(low, other.low), productUp(high, other.high)));
  }

  Interval pow(int exponent) {
    if (exponent == 1) {
      return this;
    }
    if (exponent % 2 == 0) {
      return new Interval(power(mignitude(), exponent, false), power(magnitude(), exponent, true));
    }
    return new Interval(-oddPowerUp(-low, exponent), oddPowerUp(high, exponent));
  }

  /** The part of {@code within} whose product with a member of the divisor can lie in this. */
  Interval divide(Interval divisor, Interval within) {
    if (contains(0) && divisor.contains(0)) {
      return within;
    }
    Interval positive = multiplyByInverse(divisor.low, divisor.high).intersect(within);
    Interval negative = negate().multiplyByInverse(-divisor.high, -divisor.low).intersect(within);
    return positive.hull(negative);
  }

  /** The quotients by the positive numbers between two ends. */
  private Interval multiplyByInverse(double from, double to) {
    if (to <= 0) {
      return new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }
    double least = to == Double.POSITIVE_INFINITY ? 0 : Math.max(0, inverse(to, false));
    return multiply(
        new Interval(least, from <= 0 ? Double.POSITIVE_INFINITY : inverse(from, true)));
  }

  /** The part of {@code within} whose power can lie in this. */
  Interval root(int exponent, Interval within) {
    if (exponent == 1 || isEmpty()) {
      return intersect(within);
    }
    Interval positive = intersect(NONNEGATIVE).positiveRoot(exponent);
    Interval negative =
        exponent % 2 == 0 ? positive : negate().intersect(NONNEGATIVE).positiveRoot(exponent);
    return positive.intersect(within).hull(negative.negate().intersect(within));
  }

  /** The library's root is only a guess, which is moved outward until its power confirms it. */
  private Interval positiveRoot(int exponent) {
    if (isEmpty()) {
      return this;
    }
    double below = StrictMath.pow(low, 1.0 / exponent);
    for (double step = Math.ulp(below); power(below, exponent, true) > low; step *= 4) {
      below = Math.max(0, below - step);
    }
    double above = StrictMath.pow(high, 1.0 / exponent);
    for (double step = Math.ulp(above);
        Double.isFinite(above) && power(above, exponent, false) < high;
        step *= 4) {
      above += step;
    }
    return new Interval(below, above);
  }

  private static double oddPowerUp(double x, int exponent) {
    return x >= 0 ? power(x, exponent, true) : -power(-x, exponent, false);
  }

  private static double power(double nonnegative, int exponent, boolean up) {
    double result = nonnegative;
    for (int i = 1; i < exponent; i++) {
      result = up ? productUp(result, nonnegative) : Math.max(0, -productUp(-result, nonnegative));
    }
    return result;
  }

  private static double inverse(double positive, boolean up) {
    double quotient = 1 / positive;
    if (Math.fma(quotient, positive, -1) == 0) {
      return quotient;
    }
    return up ? Math.nextUp(quotient) : Math.nextDown(quotient);
  }

  private static double sumUp(double x, double y) {
    double sum = x + y;
    double error = Math.abs(x) >= Math.abs(y) ? y - (sum - x) : x - (sum - y);
    return error <= 0 ? sum : Math.nextUp(sum);
  }

  private static double productUp(double x, double y) {
    if (x == 0 || y == 0) {
      return 0;
    }
    double product = x * y;
    return Math.abs(product) > TINY && Math.fma(x, y, -product) <= 0
        ? product
        : Math.nextUp(product);
  }
}
