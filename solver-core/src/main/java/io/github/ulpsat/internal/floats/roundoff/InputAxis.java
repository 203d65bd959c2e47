package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.floats.machine.Grid;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * An input of a tape, and the doubles that stand for its values. Booleans and bit-vectors are
 * integers. Reals, and floats that no double can hold, are a continuum.
 */
final class InputAxis {
  /** Beyond this ratio of its ends, a range is cut by exponent. */
  private static final double WIDE = 8;

  private static final double EXACT_INTEGERS = 0x1p52;

  private final Term term;
  private final boolean signed;
  private final @Nullable Grid grid;

  /** For a bit-vector, {@code signed} says how it is read. */
  InputAxis(Term term, boolean signed) {
    this.term = term;
    this.signed = signed;
    Sort sort = term.sort();
    grid = sort.isFloat() && Grid.fits(sort.format()) ? new Grid(sort.format()) : null;
  }

  Term term() {
    return term;
  }

  Object identity() {
    return List.of(term, signed);
  }

  int digits() {
    Sort sort = term.sort();
    if (sort.isFloat()) {
      return sort.format().significandBits();
    }
    return sort.isBitVec() ? sort.width() : Tape.ENDLESS;
  }

  int grain(RealInterval range) {
    if (term.sort().isFloat()) {
      return Quantizer.spacing(term.sort().format(), range.mignitude());
    }
    return isInteger() ? 0 : Quantizer.NO_GRAIN;
  }

  /** All finite values. */
  RealInterval domain() {
    Sort sort = term.sort();
    return switch (sort.kind()) {
      case BOOL -> new RealInterval(0, 1);
      case FLOAT -> RealInterval.symmetric(Quantizer.largest(sort.format(), RoundingMode.RTP));
      case BIT_VEC -> {
        double end = Math.scalb(1.0, signed ? sort.width() - 1 : sort.width());
        yield new RealInterval(signed ? -end : 0, end - 1);
      }
      default -> RealInterval.ALL;
    };
  }

  /** The greatest value that is at most x, or in a continuum x itself. */
  double floor(double x) {
    if (grid != null) {
      return grid.round(RoundingMode.RTN, x) + 0.0;
    }
    return isInteger() ? Math.floor(x) : x;
  }

  double ceiling(double x) {
    return 0.0 - floor(-x);
  }

  /** A lower bound on the values above x. */
  double above(double x) {
    return isDiscreteAt(x) ? ceiling(Math.nextUp(x)) : x;
  }

  /** Where to cut a range in two, at a short number; empty if it cannot be cut. */
  OptionalDouble cut(RealInterval range, int earlierCuts) {
    if (!range.isFinite() || range.low() >= range.high()) {
      return OptionalDouble.empty();
    }
    double cut = 0;
    if (range.low() >= 0) {
      cut = cutPositive(range, earlierCuts);
    } else if (range.high() <= 0) {
      cut = -cutPositive(range.negate(), earlierCuts);
    }
    cut = floor(cut);
    cut = range.low() <= cut && cut < range.high() ? cut : range.low();
    return above(cut) > range.low() ? OptionalDouble.of(cut) : OptionalDouble.empty();
  }

  /** A range that reaches down toward zero is first halved, then cut ever lower. */
  private static double cutPositive(RealInterval range, int earlierCuts) {
    if (range.high() / WIDE > range.low()) {
      int top = Math.getExponent(Math.nextDown(range.high()));
      int middle = (top + Math.getExponent(range.low())) / 2;
      double cut = Math.scalb(1.0, Math.max(middle, top - earlierCuts * earlierCuts / 4));
      if (range.low() < cut && cut < range.high()) {
        return cut;
      }
    }
    double step = Math.scalb(1.0, Math.getExponent(range.width() / 2));
    return range.width() < 0x1p-1000 ? range.middle() : Math.rint(range.middle() / step) * step;
  }

  /** A value near x. A float with more digits than a double gets arbitrary further ones. */
  Value value(double x, RealInterval range) {
    Sort sort = term.sort();
    Rational number = Rational.exactly(x);
    return switch (sort.kind()) {
      case BOOL -> Value.of(x > 0);
      case BIT_VEC -> Value.bitVec(sort.width(), number.floor());
      case FLOAT -> {
        if (digits() > 53 && x != 0 && range.low() < x && x < range.high()) {
          SplittableRandom noise = new SplittableRandom(Double.doubleToLongBits(x));
          Rational part = Rational.of(noise.nextLong() >> 2, Long.MAX_VALUE);
          number = number.add(part.multiply(Rational.exactly(Math.ulp(x))));
        }
        yield Value.of(
            x == 0
                ? FloatValue.zero(sort.format(), Grid.isNegative(x))
                : FloatConversions.fromRational(sort.format(), RoundingMode.RNE, number));
      }
      default -> Value.number(sort, number);
    };
  }

  /** Whether {@link #value} is exactly x for a range of that one point. */
  boolean isValue(double x) {
    return floor(x) == x && (grid != null || !term.sort().isFloat());
  }

  private boolean isInteger() {
    return !term.sort().isFloat() && !term.sort().equals(Sort.REAL);
  }

  private boolean isDiscreteAt(double x) {
    return grid != null || (isInteger() && Math.abs(x) < EXACT_INTEGERS);
  }
}
