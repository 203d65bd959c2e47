package io.github.ulpsat.internal.bits.blast;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.fpcircuit.FloatAdder;
import io.github.ulpsat.internal.fpcircuit.FloatCasts;
import io.github.ulpsat.internal.fpcircuit.FloatComparators;
import io.github.ulpsat.internal.fpcircuit.FloatDivider;
import io.github.ulpsat.internal.fpcircuit.FloatMultiplier;
import io.github.ulpsat.internal.fpcircuit.FloatRemainder;
import io.github.ulpsat.internal.fpcircuit.FloatSquareRoot;
import io.github.ulpsat.internal.fpcircuit.FloatWires;
import io.github.ulpsat.internal.fpcircuit.FusedMultiplyAdder;
import io.github.ulpsat.internal.fpcircuit.IntegerCasts;
import io.github.ulpsat.internal.fpcircuit.IntegralRounder;
import io.github.ulpsat.internal.fpcircuit.ModeWires;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Term;

/** The circuits of the operators that make or read floats. */
final class FloatOperations {
  private final Circuit c;
  private final Blaster built;
  private final Term term;

  private FloatOperations(Circuit c, Blaster built, Term term) {
    this.c = c;
    this.built = built;
    this.term = term;
  }

  static FloatWires toFloat(Circuit c, Blaster built, Term term) {
    return new FloatOperations(c, built, term).floatResult(term.sort().format());
  }

  static int[] fromFloat(Circuit c, Blaster built, Term term) {
    return new FloatOperations(c, built, term).wordResult();
  }

  private FloatWires floatResult(FloatFormat format) {
    return switch (term.op()) {
      case ITE -> FloatWires.ite(c, word(0)[0], number(1), number(2));
      case FP_ABS -> number(0).abs();
      case FP_NEG -> number(0).negate();
      case FP_ADD -> FloatAdder.add(c, mode(), number(1), number(2));
      case FP_MUL -> FloatMultiplier.multiply(c, mode(), number(1), number(2));
      case FP_DIV -> FloatDivider.divide(c, mode(), number(1), number(2));
      case FP_FMA -> FusedMultiplyAdder.fma(c, mode(), number(1), number(2), number(3));
      case FP_SQRT -> FloatSquareRoot.sqrt(c, mode(), number(1));
      case FP_REM -> FloatRemainder.remainder(c, number(0), number(1));
      case FP_ROUND -> IntegralRounder.round(c, mode(), number(1));
      case FP_MIN -> FloatComparators.min(c, number(0), number(1), word(2)[0]);
      case FP_MAX -> FloatComparators.max(c, number(0), number(1), word(2)[0]);
      case FP_FROM_BITS -> FloatWires.fromBits(c, format, word(0));
      case FP_FROM_FP -> FloatCasts.convert(c, format, mode(), number(1));
      case FP_FROM_SBV -> IntegerCasts.fromInteger(c, format, mode(), word(1), true);
      case FP_FROM_UBV -> IntegerCasts.fromInteger(c, format, mode(), word(1), false);
      case FP_FROM_REAL -> roundLiteral(format, term.arg(1).value().asNumber());
      default -> throw new IllegalArgumentException("no circuit for " + term);
    };
  }

  /** One literal for each rounding mode, of which the mode picks one. */
  private FloatWires roundLiteral(FloatFormat format, Rational literal) {
    FloatWires result =
        FloatWires.constant(c, FloatConversions.fromRational(format, RoundingMode.RNE, literal));
    for (RoundingMode mode : RoundingMode.values()) {
      FloatValue rounded = FloatConversions.fromRational(format, mode, literal);
      int selected = word(0)[ModeWires.indexOf(mode)];
      result = FloatWires.ite(c, selected, FloatWires.constant(c, rounded), result);
    }
    return result;
  }

  private int[] wordResult() {
    return switch (term.op()) {
      case FP_TO_BITS -> Words.ite(c, number(0).isNaN(), word(1), number(0).bits());
      case FP_TO_SBV -> IntegerCasts.toInteger(c, mode(), number(1), true, word(2));
      case FP_TO_UBV -> IntegerCasts.toInteger(c, mode(), number(1), false, word(2));
      default -> new int[] {predicate(number(0))};
    };
  }

  private int predicate(FloatWires x) {
    return switch (term.op()) {
      case EQ -> FloatComparators.identical(c, x, number(1));
      case FP_EQ -> FloatComparators.equal(c, x, number(1));
      case FP_LT -> FloatComparators.less(c, x, number(1));
      case FP_LEQ -> FloatComparators.lessOrEqual(c, x, number(1));
      case FP_IS_NORMAL -> x.isNormal(c);
      case FP_IS_SUBNORMAL -> x.isSubnormal(c);
      case FP_IS_ZERO -> x.isZero();
      case FP_IS_INFINITE -> x.isInfinite();
      case FP_IS_NAN -> x.isNaN();
      case FP_IS_NEGATIVE -> x.isNegative(c);
      case FP_IS_POSITIVE -> x.isPositive(c);
      default -> throw new IllegalArgumentException("no circuit for " + term);
    };
  }

  private ModeWires mode() {
    return built.mode(term.arg(0));
  }

  private FloatWires number(int index) {
    return built.floatWires(term.arg(index));
  }

  private int[] word(int index) {
    return built.word(term.arg(index));
  }
}
