package io.github.ulpsat.internal.outward;

import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;

/**
 * The reals between two doubles, which may be infinite. Operations round outward, but only when
 * they are inexact: a bound of exactly 1 or 0 is often what refutes a strict inequality.
 */
public record RealInterval(double low, double high) {
  public static final RealInterval ALL =
      new RealInterval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final RealInterval ZERO = at(0);
  public static final RealInterval ONE = at(1);
  public static final RealInterval NONNEGATIVE = new RealInterval(0, Double.POSITIVE_INFINITY);

  /** Below this, the error of a product may itself be lost to underflow. */
  private static final double TINY = 0x1p-900;

  public static RealInterval at(double point) {
    return new RealInterval(point, point);
  }

  public static RealInterval around(Rational number) {
    return new RealInterval(
        FloatConversions.toDouble(RoundingMode.RTN, number),
        FloatConversions.toDouble(RoundingMode.RTP, number));
  }

  public static RealInterval symmetric(double radius) {
    return new RealInterval(-radius, radius);
  }

  public boolean isEmpty() {
    return low > high;
  }

  public boolean isBounded() {
    return Double.isFinite(width());
  }

  /** Whether both ends are finite; the width need not be. */
  public boolean isFinite() {
    return magnitude() < Double.POSITIVE_INFINITY;
  }

  public boolean isZero() {
    return low == 0 && high == 0;
  }

  public boolean contains(double x) {
    return low <= x && x <= high;
  }

  public double width() {
    return high - low;
  }

  public double middle() {
    return Math.min(high, Math.max(low, low / 2 + high / 2));
  }

  public double magnitude() {
    return Math.max(-low, high);
  }

  /** The distance from zero. */
  public double mignitude() {
    return Math.max(0, Math.max(low, -high));
  }

  public RealInterval intersect(RealInterval other) {
    return new RealInterval(Math.max(low, other.low), Math.min(high, other.high));
  }

  public RealInterval hull(RealInterval other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    return new RealInterval(Math.min(low, other.low), Math.max(high, other.high));
  }

  public RealInterval integers() {
    return new RealInterval(Math.ceil(low), Math.floor(high));
  }

  public RealInterval negate() {
    return new RealInterval(-high, -low);
  }

  public RealInterval abs() {
    return new RealInterval(mignitude(), magnitude());
  }

  public RealInterval min(RealInterval other) {
    return new RealInterval(Math.min(low, other.low), Math.min(high, other.high));
  }

  /** The square roots of an interval that holds no negative number. */
  public RealInterval sqrt() {
    double below = Math.sqrt(low);
    double above = Math.sqrt(high);
    return new RealInterval(
        productUp(below, below) <= low ? below : Math.nextDown(below),
        -productUp(-above, above) >= high ? above : Math.nextUp(above));
  }

  public RealInterval add(RealInterval other) {
    return new RealInterval(-sumUp(-low, -other.low), sumUp(high, other.high));
  }

  public RealInterval subtract(RealInterval other) {
    return add(other.negate());
  }

  public RealInterval multiply(RealInterval other) {
    if (low >= 0) {
      return new RealInterval(
          -productUp(other.low >= 0 ? low : high, -other.low),
          productUp(other.high >= 0 ? high : low, other.high));
    }
    if (high <= 0) {
      return negate().multiply(other).negate();
    }
    return new RealInterval(
        -Math.max(productUp(-low, other.high), productUp(high, -other.low)),
        Math.max(productUp(low, other.low), productUp(high, other.high)));
  }

  public RealInterval pow(int exponent) {
    if (exponent == 1) {
      return this;
    }
    if (exponent % 2 == 0) {
      return new RealInterval(
          power(mignitude(), exponent, false), power(magnitude(), exponent, true));
    }
    return new RealInterval(-oddPowerUp(-low, exponent), oddPowerUp(high, exponent));
  }

  /** The part of {@code within} whose product with a member of the divisor can lie in this. */
  public RealInterval divide(RealInterval divisor, RealInterval within) {
    if (contains(0) && divisor.contains(0)) {
      return within;
    }
    RealInterval positive = multiplyByInverse(divisor.low, divisor.high).intersect(within);
    RealInterval negative =
        negate().multiplyByInverse(-divisor.high, -divisor.low).intersect(within);
    return positive.hull(negative);
  }

  /** The quotients by the positive numbers between two ends. */
  private RealInterval multiplyByInverse(double from, double to) {
    if (to <= 0) {
      return new RealInterval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }
    double least = to == Double.POSITIVE_INFINITY ? 0 : Math.max(0, inverse(to, false));
    return multiply(
        new RealInterval(least, from <= 0 ? Double.POSITIVE_INFINITY : inverse(from, true)));
  }

  /** The part of {@code within} whose power can lie in this. */
  public RealInterval root(int exponent, RealInterval within) {
    if (exponent == 1 || isEmpty()) {
      return intersect(within);
    }
    RealInterval positive = intersect(NONNEGATIVE).positiveRoot(exponent);
    RealInterval negative =
        exponent % 2 == 0 ? positive : negate().intersect(NONNEGATIVE).positiveRoot(exponent);
    return positive.intersect(within).hull(negative.negate().intersect(within));
  }

  /** The library's root is only a guess, which is moved outward until its power confirms it. */
  private RealInterval positiveRoot(int exponent) {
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
    return new RealInterval(below, above);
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
    if (product == 0 && (x < 0) != (y < 0)) {
      return 0;
    }
    return Math.abs(product) > TINY && Math.fma(x, y, -product) <= 0
        ? product
        : Math.nextUp(product);
  }
}
