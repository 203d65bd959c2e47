package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One exact operation on reals, or one rounding. A truth value is the number 0 or 1.
 *
 * @param a the first operand's place on the tape, or -1
 * @param b the second operand's place, or -1
 * @param condition the place of the condition of a choice, or -1
 */
record TapeStep(Kind kind, int a, int b, int condition, @Nullable Object detail) {
  enum Kind {
    INPUT,
    LITERAL,
    NEGATE,
    ADD,
    MULTIPLY,
    DIVIDE,
    SQRT,
    ABS,
    MIN,
    CHOOSE,
    ROUND,
    /** The one comparison. It is only ever decided for a finite operand. */
    POSITIVE,
    /** Whether the operand is NaN or infinite. */
    SPECIAL,
    /** A formula that is not looked into. */
    UNKNOWN,
    NOT,
    AND
  }

  /** A constant as it is computed, and as it would be without rounding. */
  record Literal(
      Rational actual,
      Rational ideal,
      RealInterval actualRange,
      RealInterval idealRange,
      RealInterval error,
      int grain) {
    Literal(Rational actual, Rational ideal) {
      this(
          actual,
          ideal,
          RealInterval.around(actual),
          RealInterval.around(ideal),
          RealInterval.around(actual.subtract(ideal)),
          grainOf(actual));
    }

    private static int grainOf(Rational number) {
      if (number.denominator().bitCount() > 1) {
        return Quantizer.NO_GRAIN;
      }
      return number.signum() == 0
          ? -Quantizer.NO_GRAIN
          : number.numerator().getLowestSetBit() - number.denominator().getLowestSetBit();
    }
  }

  boolean is(Kind other) {
    return kind == other;
  }

  /** Which side of a box an input takes. */
  int axis() {
    return (Integer) Objects.requireNonNull(detail);
  }

  Literal literal() {
    return (Literal) Objects.requireNonNull(detail);
  }

  Quantizer quantizer() {
    return (Quantizer) Objects.requireNonNull(detail);
  }
}
