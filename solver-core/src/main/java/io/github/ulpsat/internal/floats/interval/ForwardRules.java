package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.floats.machine.Grid;

/** The interval of a float operation's result, from those of its operands. */
final class ForwardRules {

  private ForwardRules() {}

  static Interval add(RoundingEffect rounder, Interval x, Interval y) {
    boolean nan =
        x.nan()
            || y.nan()
            || (x.hi() == Interval.INFINITY && y.lo() == -Interval.INFINITY)
            || (x.lo() == -Interval.INFINITY && y.hi() == Interval.INFINITY);
    if (!x.hasNumbers() || !y.hasNumbers()) {
      return Interval.EMPTY.withNaN(nan);
    }
    Grid grid = rounder.grid();
    return corners(grid.add(rounder.down(), x.lo(), y.lo()), grid.add(rounder.up(), x.hi(), y.hi()))
        .withNaN(nan);
  }

  static Interval multiply(RoundingEffect rounder, Interval x, Interval y) {
    boolean invalid = (x.hasZero() && y.hasInfinity()) || (x.hasInfinity() && y.hasZero());
    return byQuadrant(rounder, x, y, false).withNaN(x.nan() || y.nan() || invalid);
  }

  static Interval square(RoundingEffect rounder, Interval x) {
    Interval size = x.abs();
    return byQuadrant(rounder, size, size, false).withNaN(x.nan());
  }

  static Interval divide(RoundingEffect rounder, Interval x, Interval y) {
    boolean invalid = (x.hasZero() && y.hasZero()) || (x.hasInfinity() && y.hasInfinity());
    return byQuadrant(rounder, x, y, true).withNaN(x.nan() || y.nan() || invalid);
  }

  static Interval sqrt(RoundingEffect rounder, Interval x) {
    Interval valid = x.intersect(Interval.between(-0.0, Interval.INFINITY));
    boolean nan = x.nan() || x.lo() < 0;
    if (!valid.hasNumbers()) {
      return Interval.EMPTY.withNaN(nan);
    }
    Grid grid = rounder.grid();
    return new Interval(
        grid.sqrt(rounder.down(), valid.lo()), grid.sqrt(rounder.up(), valid.hi()), nan);
  }

  static Interval round(RoundingEffect rounder, Interval x) {
    Grid grid = rounder.grid();
    return new Interval(
        grid.round(rounder.down(), x.lo()), grid.round(rounder.up(), x.hi()), x.nan());
  }

  static Interval roundToIntegral(RoundingEffect rounder, Interval x) {
    Grid grid = rounder.grid();
    return new Interval(
        grid.roundToIntegral(rounder.down(), x.lo()),
        grid.roundToIntegral(rounder.up(), x.hi()),
        x.nan());
  }

  /** A remainder is no larger than the dividend, nor than half the divisor. */
  static Interval remainder(FloatScale scale, Interval x, Interval y) {
    boolean nan = x.nan() || y.nan() || x.hasInfinity() || y.hasZero();
    if (!x.hasNumbers() || !y.hasNumbers()) {
      return Interval.EMPTY.withNaN(nan);
    }
    if (2 * x.magnitude() < y.abs().lo()) {
      return x.withNaN(nan);
    }
    double bound = Math.min(x.magnitude(), Math.nextUp(y.magnitude() / 2));
    return scale.fit(new Interval(-bound, bound, nan));
  }

  /** NaN gives way to the other operand, and opposite zeros may give either. */
  static Interval min(Interval x, Interval y) {
    Interval result = Interval.EMPTY;
    if (x.hasNumbers() && y.hasNumbers()) {
      result = Interval.between(Math.min(x.lo(), y.lo()), Math.min(x.hi(), y.hi()));
      result = x.hasZero() && y.hasZero() ? result.withBothZeros() : result;
    }
    result = x.nan() ? result.hull(y) : result;
    return y.nan() ? result.hull(x) : result;
  }

  /** With the signs fixed, a product or quotient is monotone in each operand's magnitude. */
  private static Interval byQuadrant(
      RoundingEffect rounder, Interval x, Interval y, boolean divide) {
    Interval result = Interval.EMPTY;
    Grid grid = rounder.grid();
    for (boolean xNegative : Interval.SIGNS) {
      Interval a = x.side(xNegative);
      for (boolean yNegative : Interval.SIGNS) {
        Interval b = y.side(yNegative);
        if (a.hasNumbers() && b.hasNumbers()) {
          boolean negative = xNegative != yNegative;
          Interval signed = a.negateIf(negative);
          double forLo = negative == divide ? b.lo() : b.hi();
          double forHi = negative == divide ? b.hi() : b.lo();
          result =
              result.hull(
                  divide
                      ? corners(
                          grid.divide(rounder.down(), signed.lo(), forLo),
                          grid.divide(rounder.up(), signed.hi(), forHi))
                      : corners(
                          grid.multiply(rounder.down(), signed.lo(), forLo),
                          grid.multiply(rounder.up(), signed.hi(), forHi)));
        }
      }
    }
    return result;
  }

  /**
   * A corner is invalid (like 0 times infinity) only if an operand is that zero or infinity alone,
   * and then every valid result is the other corner.
   */
  private static Interval corners(double lo, double hi) {
    if (Double.isNaN(lo) || Double.isNaN(hi)) {
      return Interval.point(Double.isNaN(lo) ? hi : lo).withNaN(false);
    }
    return Interval.between(lo, hi);
  }
}
