package io.github.ulpsat.internal.floats.machine;

import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;

/**
 * A truth value with a gradient. A false formula has a positive distance, how far it is from true;
 * a true one a negative distance, how far from false. So negation is a change of sign. An atom's
 * distance grows with the logarithm of the ulps between its sides.
 */
public final class Distance {
  /** Further than any two numbers: for NaN, which no small step leaves. */
  private static final double FAR = 80;

  private static final double REAL_ULPS = 0x1p70;

  private Distance() {}

  public static double of(boolean truth) {
    return truth ? -1 : 1;
  }

  static double of(boolean truth, double ulps) {
    // The exponent and fraction of a double, read as one number, are its logarithm to within 0.09.
    double log = Double.doubleToRawLongBits(2 + ulps) * 0x1p-52 - 1023;
    return truth ? -log : log;
  }

  static double ofFloats(Op op, Grid grid, double x, double y) {
    boolean truth =
        switch (op) {
          case FP_LT -> x < y;
          case FP_LEQ -> x <= y;
          case FP_EQ -> x == y;
          default -> Double.compare(x, y) == 0;
        };
    if (Double.isNaN(x) || Double.isNaN(y)) {
      return truth ? -1 : FAR;
    }
    return of(truth, grid.ulpsBetween(x, y));
  }

  static double ofClass(Op op, Grid grid, double x) {
    if (Double.isNaN(x)) {
      return op == Op.FP_IS_NAN ? -1 : FAR;
    }
    double size = Math.abs(x);
    double normal = grid.smallestNormal();
    return switch (op) {
      case FP_IS_ZERO -> of(x == 0, grid.ulpsBetween(size, 0));
      case FP_IS_INFINITE ->
          of(Double.isInfinite(x), grid.ulpsBetween(size, Double.POSITIVE_INFINITY));
      case FP_IS_NEGATIVE -> of(Grid.isNegative(x), grid.ulpsBetween(size, 0));
      case FP_IS_POSITIVE -> of(!Grid.isNegative(x), grid.ulpsBetween(size, 0));
      case FP_IS_SUBNORMAL -> of(x != 0 && size < normal, grid.ulpsBetween(size, normal));
      case FP_IS_NORMAL -> of(size >= normal && Double.isFinite(x));
      default -> of(false);
    };
  }

  static double ofWords(Op op, Sort sort, long x, long y) {
    if (op == Op.EQ) {
      double gap = Math.abs((double) (x - y));
      return of(x == y, gap + Long.bitCount(x ^ y));
    }
    long a = op == Op.BV_SLT ? LongWords.signed(x, sort.width()) : x ^ Long.MIN_VALUE;
    long b = op == Op.BV_SLT ? LongWords.signed(y, sort.width()) : y ^ Long.MIN_VALUE;
    return of(a < b, LongWords.gap(a, b));
  }

  /** Reals have no ulps, so their gap counts in a unit that is below most rounding errors. */
  static double ofNumbers(boolean truth, double gap, boolean integers) {
    return of(truth, Math.min(Math.abs(gap) * (integers ? 1 : REAL_ULPS), Double.MAX_VALUE));
  }

  /** The distance of an atom on values too wide for the machine. */
  static double ofValues(boolean truth, Value x, Value y) {
    if (x.sort().isNumeric()) {
      double gap = FloatConversions.toDouble(RoundingMode.RNE, x.asNumber().subtract(y.asNumber()));
      return ofNumbers(truth, gap, x.sort().equals(Sort.INT));
    }
    BigInteger gap = BigInteger.ZERO;
    if (x.sort().isFloat()) {
      gap = x.asFloat().rank().subtract(y.asFloat().rank());
    } else if (x.sort().isBitVec()) {
      gap = x.asUnsigned().subtract(y.asUnsigned());
    }
    return of(truth, Math.min(gap.abs().doubleValue(), Double.MAX_VALUE));
  }
}
