package io.github.ulpsat.javasmt;

import io.github.ulpsat.BitVecTerm;
import io.github.ulpsat.BoolTerm;
import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.Fraction;
import io.github.ulpsat.IntTerm;
import io.github.ulpsat.ModeTerm;
import io.github.ulpsat.RealTerm;
import io.github.ulpsat.RoundingMode;
import io.github.ulpsat.Term;
import java.math.BigDecimal;
import java.util.stream.Stream;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.FloatingPointNumber;
import org.sosy_lab.java_smt.api.FloatingPointRoundingMode;

/** Converts numbers and rounding modes between the two APIs. */
final class Values {
  private Values() {}

  /** The value of a literal, in the type that JavaSMT promises for its sort. */
  static Object of(Term literal) {
    return switch (literal.sort().kind()) {
      case BOOL -> ((BoolTerm) literal).value();
      case BIT_VEC -> ((BitVecTerm) literal).value();
      case INT -> ((IntTerm) literal).value();
      case REAL -> rational(((RealTerm) literal).value());
      case FLOAT -> number((FloatTerm) literal);
      case ROUNDING_MODE -> mode(((ModeTerm) literal).value());
      default -> literal.toString();
    };
  }

  static Rational rational(Fraction number) {
    return Rational.of(number.numerator(), number.denominator());
  }

  /** Reads a decimal, or a quotient of two. */
  static Fraction fraction(String text) {
    int slash = text.indexOf('/');
    if (slash < 0) {
      return Fraction.of(new BigDecimal(text));
    }
    Fraction divisor = Fraction.of(new BigDecimal(text.substring(slash + 1)));
    if (divisor.signum() == 0) {
      throw new NumberFormatException("the denominator is zero in " + text);
    }
    return Fraction.of(new BigDecimal(text.substring(0, slash))).div(divisor);
  }

  static RoundingMode mode(FloatingPointRoundingMode mode) {
    return switch (mode) {
      case NEAREST_TIES_TO_EVEN -> RoundingMode.RNE;
      case NEAREST_TIES_AWAY -> RoundingMode.RNA;
      case TOWARD_POSITIVE -> RoundingMode.RTP;
      case TOWARD_NEGATIVE -> RoundingMode.RTN;
      case TOWARD_ZERO -> RoundingMode.RTZ;
    };
  }

  private static FloatingPointRoundingMode mode(RoundingMode mode) {
    return Stream.of(FloatingPointRoundingMode.values())
        .filter(theirs -> mode(theirs) == mode)
        .findFirst()
        .orElseThrow();
  }

  private static FloatingPointNumber number(FloatTerm literal) {
    int exponentBits = literal.exponentBits();
    int fractionBits = literal.significandBits() - 1;
    String bits = literal.value().bits().setBit(1 + exponentBits + fractionBits).toString(2);
    return FloatingPointNumber.of(bits.substring(1), exponentBits, fractionBits);
  }
}
