package io.github.ulpsat.internal.floats.machine;

import io.github.ulpsat.internal.ieee.FloatArithmetic;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;

/**
 * The floats of a format no larger than Float64, held in {@code double}s, with correctly rounded
 * arithmetic in every mode. Java rounds to nearest-even only, so for other modes an error-free
 * transformation finds on which side of Java's result the true one lies. Where that is not exact
 * (underflow, overflow, ties away in 53 bits) exact values take over.
 */
public final class Grid {
  /** Below this, the rounding error of a product or quotient may itself underflow. */
  private static final double TINY = 0x1p-960;

  private final FloatFormat format;
  private final boolean isFloat32;
  private final boolean isFloat64;
  private final int fractionBits;
  private final int minExponent;
  private final long infinityRank;
  private final double largest;

  public Grid(FloatFormat format) {
    if (!fits(format)) {
      throw new IllegalArgumentException(format + " does not fit a double");
    }
    this.format = format;
    isFloat32 = format.equals(FloatFormat.FLOAT32);
    isFloat64 = format.equals(FloatFormat.FLOAT64);
    fractionBits = format.fractionBits();
    minExponent = (int) format.minExponent();
    infinityRank = ((1L << format.exponentBits()) - 1) << fractionBits;
    largest = FloatValue.largest(format, false).toDouble();
  }

  public static boolean fits(FloatFormat format) {
    return FloatFormat.FLOAT64.includes(format);
  }

  /** The sign bit, which tells the zeros apart. */
  public static boolean isNegative(double x) {
    return Double.doubleToRawLongBits(x) < 0;
  }

  public FloatFormat format() {
    return format;
  }

  boolean isFloat64() {
    return isFloat64;
  }

  public double largest() {
    return largest;
  }

  public double smallestNormal() {
    return Math.scalb(1.0, minExponent);
  }

  public FloatValue toValue(double x) {
    return FloatConversions.convert(format, RoundingMode.RNE, FloatValue.of(x));
  }

  /** As {@link FloatValue#rank}. NaN has none. */
  public long rank(double x) {
    double magnitude = Math.abs(x);
    long rank;
    if (isFloat64) {
      rank = Double.doubleToRawLongBits(magnitude);
    } else if (isFloat32) {
      rank = Float.floatToRawIntBits((float) magnitude);
    } else if (magnitude > largest) {
      rank = infinityRank;
    } else {
      int exponent = Math.max(Math.getExponent(magnitude), minExponent);
      long significand = (long) Math.scalb(magnitude, fractionBits - exponent);
      rank = ((long) (exponent - minExponent) << fractionBits) + significand;
    }
    return isNegative(x) ? ~rank : rank;
  }

  /** The inverse of {@link #rank}; ranks beyond an infinity give that infinity. */
  public double fromRank(long rank) {
    long bits = rank < 0 ? ~rank : rank;
    double magnitude;
    if (bits >= infinityRank) {
      magnitude = Double.POSITIVE_INFINITY;
    } else if (isFloat64) {
      magnitude = Double.longBitsToDouble(bits);
    } else if (isFloat32) {
      magnitude = Float.intBitsToFloat((int) bits);
    } else {
      long binade = Math.max((bits >> fractionBits) - 1, 0);
      double significand = (double) (bits - (binade << fractionBits));
      magnitude = Math.scalb(significand, (int) binade + minExponent - fractionBits);
    }
    return rank < 0 ? -magnitude : magnitude;
  }

  /** The float some places up or down, where -0 and +0 are neighbours. It stops at infinity. */
  public double step(double x, long ulps) {
    long rank = rank(x);
    long moved = rank + ulps;
    boolean wrapped = ((rank ^ moved) & (ulps ^ moved)) < 0;
    return wrapped ? Math.copySign(Double.POSITIVE_INFINITY, (double) ulps) : fromRank(moved);
  }

  /** About how many places lie between two numbers. */
  public double ulpsBetween(double x, double y) {
    return LongWords.gap(rank(x), rank(y));
  }

  /** Decodes the interchange encoding. */
  public double fromBits(long bits) {
    long magnitude = bits & ~(-1L << (format.width() - 1));
    if (magnitude > infinityRank) {
      return Double.NaN;
    }
    return fromRank(magnitude == bits ? magnitude : ~magnitude);
  }

  public long toBits(double x) {
    if (Double.isNaN(x)) {
      return infinityRank | 1;
    }
    return isNegative(x) ? ~rank(x) | (1L << (format.width() - 1)) : rank(x);
  }

  /** Rounds any double to this format. */
  public double round(RoundingMode mode, double x) {
    if (isFloat64 || x == 0 || !Double.isFinite(x)) {
      return x;
    }
    return isFloat32 && mode == RoundingMode.RNE ? (float) x : round(mode, x, 0);
  }

  public double add(RoundingMode mode, double x, double y) {
    double sum = x + y;
    if (isNative(mode) || !Double.isFinite(x) || !Double.isFinite(y)) {
      return narrow(sum);
    }
    if (sum == 0) {
      return mode == RoundingMode.RTN ? -(-x - y) : sum;
    }
    if (Double.isInfinite(sum) || hidesTies(mode)) {
      return FloatArithmetic.add(mode, toValue(x), toValue(y)).toDouble();
    }
    return round(mode, sum, Math.abs(x) >= Math.abs(y) ? y - (sum - x) : x - (sum - y));
  }

  public double multiply(RoundingMode mode, double x, double y) {
    double product = x * y;
    if (isNative(mode) || isSpecial(x) || isSpecial(y)) {
      return narrow(product);
    }
    if (isExtreme(product) || hidesTies(mode)) {
      return FloatArithmetic.multiply(mode, toValue(x), toValue(y)).toDouble();
    }
    return round(mode, product, Math.fma(x, y, -product));
  }

  public double divide(RoundingMode mode, double x, double y) {
    double quotient = x / y;
    if (isNative(mode) || isSpecial(x) || isSpecial(y)) {
      return narrow(quotient);
    }
    if (isExtreme(quotient) || isExtreme(x) || hidesTies(mode)) {
      return FloatArithmetic.divide(mode, toValue(x), toValue(y)).toDouble();
    }
    return round(mode, quotient, Math.fma(-quotient, y, x) * Math.signum(y));
  }

  public double sqrt(RoundingMode mode, double x) {
    double root = Math.sqrt(x);
    if (isNative(mode) || isSpecial(root)) {
      return narrow(root);
    }
    if (isExtreme(x) || hidesTies(mode)) {
      return FloatArithmetic.sqrt(mode, toValue(x)).toDouble();
    }
    return round(mode, root, Math.fma(-root, root, x));
  }

  public double fma(RoundingMode mode, double x, double y, double z) {
    if (isNative(mode)) {
      return isFloat32 ? Math.fma((float) x, (float) y, (float) z) : Math.fma(x, y, z);
    }
    // A double has the digits and the range for any product of such floats.
    boolean exactProduct = format.significandBits() <= 26 && format.exponentBits() <= 9;
    if (exactProduct) {
      return Double.isFinite(x * y + z) ? add(mode, x * y, z) : x * y + z;
    }
    return FloatArithmetic.fma(mode, toValue(x), toValue(y), toValue(z)).toDouble();
  }

  public double roundToIntegral(RoundingMode mode, double x) {
    return round(mode, integral(mode, x));
  }

  /** The integer that x rounds to, whether or not a format can hold it. */
  public static double integral(RoundingMode mode, double x) {
    double truncated = x < 0 ? Math.ceil(x) : Math.floor(x);
    return switch (mode) {
      case RNE -> Math.rint(x);
      case RNA -> Math.abs(x - truncated) >= 0.5 ? truncated + Math.signum(x) : truncated;
      case RTP -> Math.ceil(x);
      case RTN -> Math.floor(x);
      case RTZ -> truncated;
    };
  }

  /** For Float32 too: a double has over twice its precision, so rounding twice does no harm. */
  boolean isNative(RoundingMode mode) {
    return mode == RoundingMode.RNE && (isFloat32 || isFloat64);
  }

  private double narrow(double x) {
    return isFloat32 ? (float) x : x;
  }

  /** Here a tie is no double, so Java has already sent it to even. */
  private boolean hidesTies(RoundingMode mode) {
    return mode == RoundingMode.RNA && format.significandBits() == 53;
  }

  private static boolean isSpecial(double x) {
    return x == 0 || !Double.isFinite(x);
  }

  private static boolean isExtreme(double x) {
    return Math.abs(x) < TINY || Double.isInfinite(x);
  }

  /** Rounds a number, given the finite, nonzero double nearest to it and the sign of the rest. */
  private double round(RoundingMode mode, double nearest, double rest) {
    boolean negative = nearest < 0;
    double beyond = negative ? -rest : rest;
    int exponent = Math.max(Math.getExponent(nearest), minExponent);
    double scaled = Math.scalb(Math.abs(nearest), fractionBits - exponent);
    double kept = Math.floor(scaled);
    double fraction = scaled - kept;
    boolean toNearest = mode == RoundingMode.RNE || mode == RoundingMode.RNA;
    boolean away = mode == (negative ? RoundingMode.RTN : RoundingMode.RTP);
    if (toNearest) {
      boolean tieGoesUp = mode == RoundingMode.RNA || ((long) kept & 1) == 1;
      boolean halfGoesUp = beyond == 0 ? tieGoesUp : beyond > 0;
      kept += fraction > 0.5 || (fraction == 0.5 && halfGoesUp) ? 1 : 0;
    } else if (away) {
      kept += fraction > 0 || beyond > 0 ? 1 : 0;
    } else if (fraction == 0 && beyond < 0) {
      boolean leavesBinade = (long) kept == 1L << fractionBits && exponent > minExponent;
      kept -= leavesBinade ? 0.5 : 1;
    }
    double magnitude = Math.scalb(kept, exponent - fractionBits);
    if (magnitude > largest) {
      magnitude = toNearest || away ? Double.POSITIVE_INFINITY : largest;
    }
    return negative ? -magnitude : magnitude;
  }
}
