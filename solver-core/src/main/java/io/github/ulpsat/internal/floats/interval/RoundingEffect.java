package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.floats.machine.Grid;
import io.github.ulpsat.internal.floats.machine.Modes;
import io.github.ulpsat.internal.ieee.RoundingMode;

/**
 * How an operation rounds, as far as is known. Rounding is monotone, so the ends of a result are
 * the rounded ends of the exact one. With one known mode on an exact scale both use that mode.
 */
record RoundingEffect(FloatScale scale, RoundingMode down, RoundingMode up) {
  static RoundingEffect of(FloatScale scale, Interval modes) {
    if (scale.isExact() && modes.isPoint()) {
      RoundingMode mode = Modes.at((int) modes.value());
      return new RoundingEffect(scale, mode, mode);
    }
    return outward(scale);
  }

  static RoundingEffect outward(FloatScale scale) {
    return new RoundingEffect(scale, RoundingMode.RTN, RoundingMode.RTP);
  }

  Grid grid() {
    return scale.grid();
  }

  boolean isNearest() {
    return down == RoundingMode.RNE || down == RoundingMode.RNA;
  }

  /** Bounds on the unrounded results that can round into an interval with numbers. */
  Interval preimage(Interval rounded) {
    return Interval.between(lowestSource(rounded.lo()), -lowestSource(-rounded.hi()));
  }

  /** Only a number with a minus sign rounds to -0, and only one without to +0. */
  private double lowestSource(double x) {
    if (x == 0) {
      return Grid.isNegative(x) ? grid().step(x, -1) : x;
    }
    double previous = grid().step(x, -1);
    boolean hasMidpoint = isNearest() && Double.isFinite(previous) && Double.isFinite(x);
    return hasMidpoint
        ? Math.max(previous, Math.nextDown(previous + (x - previous) / 2))
        : previous;
  }
}
