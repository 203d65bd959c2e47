package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.floats.machine.Grid;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.Term;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One rounding: a format and a mode, and what they can do to the numbers of an interval.
 *
 * <p>The <em>grain</em> of a number is an exponent q such that it is a multiple of 2^q. That is
 * what shows a rounding to be exact, as in Sterbenz's lemma, on integers, and among subnormals.
 */
final class Quantizer {
  /** The grain of a number that need not be a binary fraction. */
  static final int NO_GRAIN = -(1 << 24);

  private static final int FAR = 1 << 20;

  private final FloatFormat format;
  private final Term modeTerm;

  /** Null if the mode is not a constant. */
  private final @Nullable RoundingMode mode;

  private final @Nullable Grid grid;

  /** The exponent of the least subnormal, or of some number below all doubles. */
  private final int finest;

  /** The largest finite float, or a double below it. */
  private final double largest;

  Quantizer(FloatFormat format, Term mode) {
    this.format = format;
    modeTerm = mode;
    this.mode = mode.isConstant() ? mode.value().asMode() : null;
    grid = Grid.fits(format) ? new Grid(format) : null;
    finest = finest(format);
    largest = largest(format, RoundingMode.RTZ);
  }

  private static int finest(FloatFormat format) {
    return (int) Math.max(format.minExponent() - format.fractionBits(), -FAR);
  }

  static double largest(FloatFormat format, RoundingMode direction) {
    FloatValue largest = FloatValue.largest(format, false);
    return FloatConversions.convert(FloatFormat.FLOAT64, direction, largest).toDouble();
  }

  /** The exponent of the spacing of a format's floats from a magnitude up. */
  static int spacing(FloatFormat format, double magnitude) {
    if (magnitude == 0) {
      return finest(format) == -FAR ? NO_GRAIN : finest(format);
    }
    return Math.max(exponent(magnitude) - format.fractionBits(), finest(format));
  }

  private static int exponent(double positive) {
    return positive < Double.MIN_NORMAL
        ? Math.getExponent(positive * 0x1p64) - 64
        : Math.getExponent(positive);
  }

  /** The least e with {@code positive <= 2^e}. */
  private static int ceilingExponent(double positive) {
    int exponent = exponent(positive);
    return Math.scalb(1.0, exponent) == positive ? exponent : exponent + 1;
  }

  private static double powerUp(int exponent) {
    return Math.max(Math.scalb(1.0, exponent), Double.MIN_VALUE);
  }

  Object identity() {
    return List.of(format, modeTerm);
  }

  FloatFormat format() {
    return format;
  }

  int digits() {
    return format.significandBits();
  }

  /** Whether {@link #round(double, double)} is available. */
  boolean fitsDouble() {
    return grid != null;
  }

  boolean mayOverflow(RealInterval exact) {
    return exact.magnitude() > largest;
  }

  /** Empty if the mode is open or the number may overflow, be it to the largest float. */
  Optional<Rational> round(Rational exact) {
    if (mode == null) {
      return Optional.empty();
    }
    FloatValue rounded = FloatConversions.fromRational(format, mode, exact);
    boolean inRange = rounded.abs().lessThan(FloatValue.largest(format, false));
    return inRange ? Optional.of(rounded.toRational()) : Optional.empty();
  }

  /** Rounds {@code head + tail}, where the head is the double nearest to the sum. */
  double round(double head, double tail) {
    Grid floats = Objects.requireNonNull(grid);
    RoundingMode direction = mode == null ? RoundingMode.RNE : mode;
    if (tail == 0) {
      return floats.round(direction, head);
    }
    double beyond = tail > 0 ? Math.nextUp(head) : Math.nextDown(head);
    if (digits() <= 51) {
      // Rounding to odd keeps all that a second rounding needs to know.
      return floats.round(direction, (Double.doubleToRawLongBits(head) & 1) == 1 ? head : beyond);
    }
    boolean moves =
        switch (direction) {
          case RNE -> false;
          case RNA -> 2 * tail == beyond - head && (tail > 0) == (head > 0);
          case RTP -> tail > 0;
          case RTN -> tail < 0;
          case RTZ -> (tail > 0) != (head > 0);
        };
    return floats.round(direction, moves ? beyond : head);
  }

  /** The rounded values of a finite interval; not finite if one of them may be infinite. */
  RealInterval round(RealInterval exact) {
    if (grid != null) {
      return new RealInterval(
          grid.round(mode == null ? RoundingMode.RTN : mode, exact.low()),
          grid.round(mode == null ? RoundingMode.RTP : mode, exact.high()));
    }
    if (mayOverflow(exact)) {
      return RealInterval.ALL;
    }
    return format.includes(FloatFormat.FLOAT64)
        ? exact
        : new RealInterval(-floatAbove(-exact.low()), floatAbove(exact.high()));
  }

  private double floatAbove(double x) {
    if (x == 0) {
      return 0;
    }
    RealInterval step = RealInterval.at(powerUp(spacing(format, Math.abs(x))));
    double above = RealInterval.at(x).add(step).high();
    return x < 0 ? Math.min(above, 0) : above;
  }

  /**
   * The rounded value less the exact one.
   *
   * @param grain the grain of the exact value
   * @param bits a bound on its significant bits
   */
  RealInterval error(RealInterval exact, RealInterval rounded, int grain, int bits) {
    RealInterval moved = rounded.subtract(exact);
    if (mayOverflow(exact) || exact.isZero()) {
      return moved;
    }
    int top = ceilingExponent(exact.magnitude());
    boolean fewBits = bits <= digits() || top <= grain + digits();
    if (fewBits && !mayUnderflow(exact, grain)) {
      return RealInterval.ZERO;
    }
    int ulp = fewBits ? finest : Math.max(top - digits(), finest);
    return moved.intersect(within(ulp, exact));
  }

  /** Whether all numbers of a range, with such a grain and so few bits, are floats. */
  boolean holds(RealInterval range, int grain, int bits) {
    return bits <= digits() && !mayOverflow(range) && !mayUnderflow(range, grain);
  }

  /** A bound on the error as a part of the exact value; infinite if there is no simple one. */
  double relativeError(RealInterval exact, int grain) {
    if (mayOverflow(exact) || mayUnderflow(exact, grain)) {
      return isNearest() ? 1 : Double.POSITIVE_INFINITY;
    }
    return powerUp(isNearest() ? -digits() : 1 - digits());
  }

  private boolean mayUnderflow(RealInterval exact, int grain) {
    double least = exact.mignitude();
    return grain < finest && (least == 0 || exponent(least) < format.minExponent());
  }

  boolean isNearest() {
    return mode == RoundingMode.RNE || mode == RoundingMode.RNA;
  }

  private RealInterval within(int ulp, RealInterval exact) {
    if (isNearest()) {
      return RealInterval.symmetric(powerUp(ulp - 1));
    }
    boolean truncates = mode == RoundingMode.RTZ;
    boolean neverUp = mode == RoundingMode.RTN || (truncates && exact.low() >= 0);
    boolean neverDown = mode == RoundingMode.RTP || (truncates && exact.high() <= 0);
    return new RealInterval(neverDown ? 0 : -powerUp(ulp), neverUp ? 0 : powerUp(ulp));
  }
}
