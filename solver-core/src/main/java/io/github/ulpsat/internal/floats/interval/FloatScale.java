package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.floats.machine.Grid;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;

/**
 * The floats of one format. Bounds lie on a grid that both the format and a double can hold. If
 * that is the whole format the scale is <em>exact</em>. Otherwise more values lie between the
 * grid's, and an infinite bound also stands for finite values beyond the grid, so everything rounds
 * outward.
 */
final class FloatScale implements Scale {
  /** An interval is halved by value while it lies within this factor of one, and else by rank. */
  private static final double MODERATE = 0x1p16;

  private final FloatFormat format;
  private final Grid grid;
  private final boolean exact;
  private final Interval subnormals;
  private final Interval normals;

  FloatScale(FloatFormat format, FloatFormat machine) {
    this.format = format;
    exact = machine.includes(format);
    grid =
        new Grid(
            new FloatFormat(
                Math.min(format.exponentBits(), machine.exponentBits()),
                Math.min(format.significandBits(), machine.significandBits())));
    BigInteger firstNormal = BigInteger.ONE.shiftLeft(format.fractionBits());
    subnormals = atRank(BigInteger.ONE).hull(atRank(firstNormal.subtract(BigInteger.ONE)));
    normals = atRank(firstNormal).hull(enclose(Value.of(FloatValue.largest(format, false))));
  }

  private Interval atRank(BigInteger rank) {
    return enclose(Value.of(FloatValue.fromRank(format, rank)));
  }

  Grid grid() {
    return grid;
  }

  boolean isExact() {
    return exact;
  }

  /** The positive subnormal numbers. */
  Interval subnormals() {
    return subnormals;
  }

  /** The positive normal numbers. */
  Interval normals() {
    return normals;
  }

  /** The values of this format within bounds that need not be on the grid. */
  Interval fit(Interval bounds) {
    if (!bounds.hasNumbers()) {
      return bounds;
    }
    double lo = grid.round(exact ? RoundingMode.RTP : RoundingMode.RTN, bounds.lo());
    double hi = grid.round(exact ? RoundingMode.RTN : RoundingMode.RTP, bounds.hi());
    return Interval.between(lo, hi).withNaN(bounds.nan());
  }

  @Override
  public Interval all() {
    return Interval.ALL;
  }

  @Override
  public Interval enclose(Value value) {
    FloatValue x = value.asFloat();
    if (x.isNaN()) {
      return Interval.NAN;
    }
    return Interval.between(
        FloatConversions.convert(grid.format(), RoundingMode.RTN, x).toDouble(),
        FloatConversions.convert(grid.format(), RoundingMode.RTP, x).toDouble());
  }

  @Override
  public Value valueAt(double point) {
    return Value.of(FloatConversions.convert(format, RoundingMode.RNE, FloatValue.of(point)));
  }

  @Override
  public double above(double x) {
    return exact || Double.compare(x, -0.0) == 0 ? grid.step(x, 1) : x;
  }

  @Override
  public double below(double x) {
    return -above(-x);
  }

  @Override
  public double cut(Interval interval) {
    double lo = interval.lo();
    double hi = interval.hi();
    double cut;
    if (interval.magnitude() <= MODERATE && interval.magnitude() >= 1 / MODERATE) {
      cut = grid.round(RoundingMode.RTN, interval.middle());
    } else if (Grid.isNegative(lo) != Grid.isNegative(hi)) {
      cut = -0.0;
    } else if (lo < MODERATE && hi > MODERATE) {
      cut = grid.round(RoundingMode.RTN, MODERATE);
    } else if (lo < -MODERATE && hi > -MODERATE) {
      cut = below(grid.round(RoundingMode.RTP, -MODERATE));
    } else {
      long a = grid.rank(lo);
      long b = grid.rank(hi);
      cut = grid.fromRank((a & b) + ((a ^ b) >> 1));
    }
    return Math.max(lo, Math.min(cut, grid.step(hi, -1)));
  }
}
