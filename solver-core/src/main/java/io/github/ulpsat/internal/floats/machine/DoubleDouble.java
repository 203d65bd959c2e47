package io.github.ulpsat.internal.floats.machine;

import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import org.jspecify.annotations.Nullable;

/**
 * A rational that lies within {@code error} of the unevaluated sum {@code high + low}. Two doubles
 * give about 100 bits, enough to see the rounding error of a Float64 computation. After an overflow
 * the error is not finite, and the estimate settles nothing.
 */
final class DoubleDouble {
  /** Far more than the relative error of one operation on pairs of doubles. */
  private static final double SLACK = 0x1p-98;

  /** Far more than underflow can lose. */
  private static final double FLOOR = 0x1p-1000;

  /** Below this, the rounding error of a product may itself underflow. */
  private static final double TINY = 0x1p-900;

  private final double high;
  private final double low;
  private final double error;
  private @Nullable Rational exact;

  private DoubleDouble(double high, double low, double error) {
    this.high = high + 0.0;
    this.low = low;
    this.error = Double.isFinite(high + low + error) ? error : Double.POSITIVE_INFINITY;
  }

  /** Of a finite double. */
  static DoubleDouble of(double number) {
    return new DoubleDouble(number, 0, 0);
  }

  static DoubleDouble of(Rational number) {
    double high = FloatConversions.toDouble(RoundingMode.RNE, number);
    DoubleDouble estimate = of(high);
    if (Double.isFinite(high) && !number.equals(Rational.exactly(high))) {
      double low =
          FloatConversions.toDouble(RoundingMode.RNE, number.subtract(Rational.exactly(high)));
      estimate = new DoubleDouble(high, low, Math.ulp(low));
    }
    estimate.exact = number;
    return estimate;
  }

  /** The exact sum of two doubles, give or take an error. */
  private static DoubleDouble sum(double x, double y, double error) {
    double sum = x + y;
    return new DoubleDouble(sum, Math.abs(x) >= Math.abs(y) ? y - (sum - x) : x - (sum - y), error);
  }

  private static double up(double error) {
    return error * (1 + 0x1p-40) + FLOOR;
  }

  /** About the nearest double. */
  double high() {
    return high;
  }

  /** Whether the number is exactly {@link #high}. */
  boolean isDouble() {
    return low == 0 && error == 0;
  }

  /** Whether {@link #high} has the number's sign, and is zero only if the number is. */
  boolean hasSign() {
    return error == 0 || Math.abs(high) > 2 * error;
  }

  /** Whether {@link #high} is the number rounded to nearest, however ties go. */
  boolean isNearest() {
    double margin = up(Math.abs(low) + error);
    return high + margin == high && high - margin == high && Double.isFinite(margin);
  }

  /** A double that is no greater than the number, or NaN. */
  double below() {
    return isDouble() ? high : Math.nextDown(high - up(Math.abs(low) + error));
  }

  /** A double that is no less than the number, or NaN. */
  double above() {
    return isDouble() ? high : Math.nextUp(high + up(Math.abs(low) + error));
  }

  /** The number itself, unless it has to be computed from its operands. */
  @Nullable Rational exact() {
    if (exact == null && error == 0) {
      exact = Rational.exactly(high).add(Rational.exactly(low));
    }
    return exact;
  }

  /** Remembers the number that this stands for. */
  void resolve(Rational number) {
    exact = number;
  }

  DoubleDouble negate() {
    return new DoubleDouble(-high, -low, error);
  }

  DoubleDouble add(DoubleDouble y) {
    if (isDouble() && y.isDouble()) {
      return sum(high, y.high, 0);
    }
    DoubleDouble leading = sum(high, y.high, 0);
    double rounding = SLACK * (Math.abs(high) + Math.abs(y.high));
    return sum(leading.high, leading.low + (low + y.low), up(error + y.error + rounding));
  }

  DoubleDouble multiply(DoubleDouble y) {
    double product = high * y.high;
    double rest = Math.fma(high, y.high, -product);
    if (isDouble() && y.isDouble() && (Math.abs(product) > TINY || high == 0 || y.high == 0)) {
      return new DoubleDouble(product, rest, 0);
    }
    double inherited = Math.abs(high) * y.error + Math.abs(y.high) * error + error * y.error;
    return sum(
        product, rest + (high * y.low + low * y.high), up(inherited + SLACK * Math.abs(product)));
  }

  /** The divisor must have a sign, and not be zero. */
  DoubleDouble divide(DoubleDouble y) {
    // x / y = q + (x - q y) / y for any q, and the second part needs little precision.
    double quotient = high / y.high;
    DoubleDouble rest = add(y.multiply(of(-quotient)));
    double correction = rest.high / y.high;
    double doubt = 2 * (rest.error + Math.abs(correction) * y.error) / Math.abs(y.high);
    return sum(quotient, correction, up(doubt + 0x1p-48 * Math.abs(correction)));
  }
}
