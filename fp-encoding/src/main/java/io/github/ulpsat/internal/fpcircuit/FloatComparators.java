package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Comparators;

/** Equality and order of floats, and the operations that choose by them. */
public final class FloatComparators {
  private FloatComparators() {}

  /** SMT-LIB's {@code =}: one NaN, two zeros. */
  public static int identical(Circuit c, FloatWires x, FloatWires y) {
    int same = c.and(c.iff(x.sign, y.sign), sameMagnitude(c, x, y));
    return c.and(c.iff(x.isNaN(), y.isNaN()), c.or(x.isNaN(), same));
  }

  /** {@code fp.eq}: no NaN, one zero. */
  public static int equal(Circuit c, FloatWires x, FloatWires y) {
    int magnitude = sameMagnitude(c, x, y);
    return c.and(ordered(c, x, y), magnitude, c.or(c.iff(x.sign, y.sign), bothZero(c, x, y)));
  }

  public static int less(Circuit c, FloatWires x, FloatWires y) {
    return c.and(precedes(c, x, y), ordered(c, x, y));
  }

  public static int lessOrEqual(Circuit c, FloatWires x, FloatWires y) {
    return c.and(not(precedes(c, y, x)), ordered(c, x, y));
  }

  /** {@code fp.min}; of opposite zeros, the negative one if {@code negativeZero} is true. */
  public static FloatWires min(Circuit c, FloatWires x, FloatWires y, int negativeZero) {
    return choose(c, x, y, precedes(c, y, x), negativeZero);
  }

  /** {@code fp.max}, with opposite zeros as in {@link #min}. */
  public static FloatWires max(Circuit c, FloatWires x, FloatWires y, int negativeZero) {
    return choose(c, x, y, precedes(c, x, y), negativeZero);
  }

  private static FloatWires choose(
      Circuit c, FloatWires x, FloatWires y, int yWins, int negativeZero) {
    int preferred = c.or(yWins, c.and(bothZero(c, x, y), c.iff(y.sign, negativeZero)));
    return FloatWires.ite(c, c.or(x.isNaN(), c.and(not(y.isNaN()), preferred)), y, x);
  }

  /** {@code x < y}, given that neither is NaN. */
  private static int precedes(Circuit c, FloatWires x, FloatWires y) {
    FloatWires[] narrow = FloatCasts.narrowTogether(c, x, y);
    c.stage(Stages.COMPARE);
    int smaller = Comparators.less(c, narrow[0].magnitude(), narrow[1].magnitude());
    int larger = Comparators.less(c, narrow[1].magnitude(), narrow[0].magnitude());
    int ifNegative = c.ite(y.sign, larger, not(bothZero(c, x, y)));
    return c.ite(x.sign, ifNegative, c.and(not(y.sign), smaller));
  }

  private static int sameMagnitude(Circuit c, FloatWires x, FloatWires y) {
    FloatWires[] narrow = FloatCasts.narrowTogether(c, x, y);
    c.stage(Stages.COMPARE);
    return Comparators.equal(c, narrow[0].magnitude(), narrow[1].magnitude());
  }

  private static int ordered(Circuit c, FloatWires x, FloatWires y) {
    return c.and(not(x.isNaN()), not(y.isNaN()));
  }

  private static int bothZero(Circuit c, FloatWires x, FloatWires y) {
    return c.and(x.isZero(), y.isZero());
  }
}
