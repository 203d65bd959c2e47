package io.github.ulpsat.internal.approximation.fixedpoint;

import io.github.ulpsat.internal.approximation.fixedpoint.FixedArithmetic.Fixed;
import io.github.ulpsat.internal.approximation.refine.Codec;
import io.github.ulpsat.internal.approximation.refine.Inexpressible;
import io.github.ulpsat.internal.approximation.refine.Lifting;
import io.github.ulpsat.internal.approximation.refine.Precisions;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads each float as a fixed-point number of its term's widths. The zeros merge, infinities and
 * overflows saturate, and there is no NaN. Whatever the rounding mode, results are cut off.
 */
final class FixedPointCodec implements Codec<Widths> {
  @Override
  public Term encode(Term term, Lifting<Widths> lifting) {
    FixedArithmetic arithmetic = new FixedArithmetic(lifting.terms());
    Widths widths = workingWidths(term, lifting.precisions());
    List<Fixed> operands = new ArrayList<>();
    for (Term operand : term.args()) {
      if (operand.sort().isFloat()) {
        operands.add(
            operand.isConstant()
                ? arithmetic.literal(operand.value().asFloat(), widths)
                : number(operand, lifting));
      }
    }
    if (term.sort().isFloat()) {
      return arithmetic.fit(compute(term, operands, widths, lifting), widths);
    }
    if (term.is(Op.FP_TO_SBV) || term.is(Op.FP_TO_UBV)) {
      Fixed integer = arithmetic.round(lifting.image(term.arg(0)), operands.get(0));
      return arithmetic.resize(integer, new Widths(term.sort().width() - 1, 0));
    }
    return test(term.op(), operands.get(0), operands.get(operands.size() - 1), lifting.terms());
  }

  @Override
  public FloatValue decode(Term term, Value image, Widths widths) {
    Rational number = Rational.dyadic(image.asSigned(), -widths.fractional());
    return FloatConversions.fromRational(term.sort().format(), RoundingMode.RNE, number);
  }

  /** Only literals and results are ever rounded, so only they can have new bits. */
  @Override
  public List<Term> newBits(Term term, Lifting<Widths> lifting, Precisions<Widths> before) {
    TermFactory terms = lifting.terms();
    FixedArithmetic arithmetic = new FixedArithmetic(terms);
    Widths old = workingWidths(term, before);
    Widths now = workingWidths(term, lifting.precisions());
    for (Term operand : term.args()) {
      if (operand.isConstant() && operand.sort().isFloat()) {
        FloatValue literal = operand.value().asFloat();
        if (!arithmetic.literal(literal, old).equals(arithmetic.literal(literal, now))) {
          return List.of(terms.constant(true));
        }
      }
    }
    if (!term.sort().isFloat() || old.equals(now)) {
      return List.of();
    }
    Fixed result = number(term, lifting);
    Fixed narrowed = new Fixed(arithmetic.resize(result, old), old.fractional());
    return List.of(terms.not(arithmetic.equal(narrowed, result)));
  }

  private static Fixed number(Term term, Lifting<Widths> lifting) {
    return new Fixed(lifting.image(term), lifting.precisions().of(term).fractional());
  }

  /** A float's own widths; for any other term, those of its widest operand. */
  private static Widths workingWidths(Term term, Precisions<Widths> precisions) {
    if (precisions.has(term)) {
      return precisions.of(term);
    }
    Widths widest = new Widths(0, 0);
    for (Term operand : term.args()) {
      widest = precisions.has(operand) ? widest.max(precisions.of(operand)) : widest;
    }
    return widest;
  }

  private static Fixed compute(Term term, List<Fixed> x, Widths widths, Lifting<Widths> lifting) {
    FixedArithmetic arithmetic = new FixedArithmetic(lifting.terms());
    return switch (term.op()) {
      case VARIABLE -> fresh(term.name(), widths, lifting.terms());
      case ITE -> arithmetic.choose(lifting.image(term.arg(0)), x.get(0), x.get(1));
      case FP_NEG -> arithmetic.negate(x.get(0));
      case FP_ABS -> arithmetic.abs(x.get(0));
      case FP_ADD -> arithmetic.add(x.get(0), x.get(1));
      case FP_MUL -> arithmetic.multiply(x.get(0), x.get(1));
      case FP_DIV -> arithmetic.divide(x.get(0), x.get(1), widths);
      case FP_FMA -> arithmetic.add(arithmetic.multiply(x.get(0), x.get(1)), x.get(2));
      case FP_SQRT -> {
        int integral = x.get(0).widths().integral() / 2 + 1;
        Fixed root = fresh("root", new Widths(integral, widths.fractional()), lifting.terms());
        lifting.define(arithmetic.isRoot(root, x.get(0)));
        yield root;
      }
      case FP_ROUND -> arithmetic.round(lifting.image(term.arg(0)), x.get(0));
      case FP_MIN -> arithmetic.choose(arithmetic.less(x.get(0), x.get(1)), x.get(0), x.get(1));
      case FP_MAX -> arithmetic.choose(arithmetic.less(x.get(0), x.get(1)), x.get(1), x.get(0));
      case FP_FROM_FP -> x.get(0);
      case FP_FROM_SBV, FP_FROM_UBV ->
          arithmetic.integer(lifting.image(term.arg(1)), term.is(Op.FP_FROM_SBV));
      default -> throw new Inexpressible();
    };
  }

  private static Fixed fresh(String name, Widths widths, TermFactory terms) {
    return new Fixed(terms.fresh(name, Sort.bitVec(widths.total())), widths.fractional());
  }

  private static Term test(Op op, Fixed x, Fixed y, TermFactory terms) {
    FixedArithmetic arithmetic = new FixedArithmetic(terms);
    return switch (op) {
      case EQ, FP_EQ -> arithmetic.equal(x, y);
      case FP_LT -> arithmetic.less(x, y);
      case FP_LEQ -> terms.not(arithmetic.less(y, x));
      case FP_IS_ZERO -> arithmetic.equal(x, arithmetic.zero());
      case FP_IS_NORMAL -> terms.not(arithmetic.equal(x, arithmetic.zero()));
      case FP_IS_NEGATIVE -> arithmetic.isNegative(x);
      case FP_IS_POSITIVE -> terms.not(arithmetic.isNegative(x));
      case FP_IS_SUBNORMAL, FP_IS_INFINITE, FP_IS_NAN -> terms.constant(false);
      default -> throw new Inexpressible();
    };
  }
}
