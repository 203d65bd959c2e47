package io.github.ulpsat.internal.approximation.reals;

import io.github.ulpsat.internal.approximation.refine.Codec;
import io.github.ulpsat.internal.approximation.refine.Inexpressible;
import io.github.ulpsat.internal.approximation.refine.Lifting;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.NumberTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.List;

/**
 * Reads each float as a real. The zeros merge, infinity is the first power of two that the format
 * lacks, and there is no NaN.
 */
final class RealCodec implements Codec<Sort> {
  @Override
  public Term encode(Term term, Lifting<Sort> lifting) {
    TermFactory terms = lifting.terms();
    List<Term> operands =
        lifting.operands(
            term, x -> x.isConstant() ? literal(x.value().asFloat(), terms) : lifting.image(x));
    if (term.sort().isFloat()) {
      return compute(term, operands, lifting);
    }
    if (term.is(Op.FP_TO_REAL)) {
      return operands.get(0);
    }
    if (!term.sort().isBool() || !term.arg(0).sort().isFloat()) {
      throw new Inexpressible();
    }
    return test(term, operands.get(0), operands.get(operands.size() - 1), terms);
  }

  @Override
  public FloatValue decode(Term term, Value image, Sort precision) {
    return FloatConversions.fromRational(term.sort().format(), RoundingMode.RNE, image.asNumber());
  }

  private static Term compute(Term term, List<Term> x, Lifting<Sort> lifting) {
    TermFactory terms = lifting.terms();
    NumberTerms numbers = new NumberTerms(terms);
    return switch (term.op()) {
      case VARIABLE -> terms.fresh(term.name(), Sort.REAL);
      case ITE -> terms.rebuild(term, x);
      case FP_NEG -> numbers.negate(x.get(0));
      case FP_ABS -> numbers.abs(x.get(0));
      case FP_ADD -> terms.make(Op.ADD, x.get(1), x.get(2));
      case FP_MUL -> terms.make(Op.MUL, x.get(1), x.get(2));
      case FP_DIV -> terms.make(Op.DIV, x.get(1), x.get(2), real(Rational.ZERO, terms));
      case FP_FMA -> terms.make(Op.ADD, terms.make(Op.MUL, x.get(1), x.get(2)), x.get(3));
      case FP_SQRT -> root(numbers.abs(x.get(1)), term.sort().format(), lifting);
      case FP_ROUND -> round(x.get(0), x.get(1), terms);
      case FP_MIN -> terms.ite(terms.make(Op.LT, x.get(0), x.get(1)), x.get(0), x.get(1));
      case FP_MAX -> terms.ite(terms.make(Op.LT, x.get(0), x.get(1)), x.get(1), x.get(0));
      case FP_FROM_FP, FP_FROM_REAL -> x.get(1);
      default -> throw new Inexpressible();
    };
  }

  private static Term test(Term term, Term x, Term y, TermFactory terms) {
    FloatFormat format = term.arg(0).sort().format();
    Term zero = real(Rational.ZERO, terms);
    Term magnitude = new NumberTerms(terms).abs(x);
    return switch (term.op()) {
      case EQ, FP_EQ -> terms.eq(x, y);
      case FP_LT -> terms.make(Op.LT, x, y);
      case FP_LEQ -> terms.make(Op.LEQ, x, y);
      case FP_IS_ZERO -> terms.eq(x, zero);
      case FP_IS_NEGATIVE -> terms.make(Op.LT, x, zero);
      case FP_IS_POSITIVE -> terms.make(Op.LEQ, zero, x);
      case FP_IS_SUBNORMAL ->
          terms.and(
              terms.make(Op.LT, zero, magnitude),
              terms.make(Op.LT, magnitude, power(format.minExponent(), terms)));
      case FP_IS_NORMAL ->
          terms.and(
              terms.make(Op.LEQ, power(format.minExponent(), terms), magnitude),
              terms.make(Op.LT, magnitude, infinity(format, terms)));
      case FP_IS_INFINITE -> terms.make(Op.LEQ, infinity(format, terms), magnitude);
      case FP_IS_NAN -> terms.constant(false);
      default -> throw new Inexpressible();
    };
  }

  /** A root to within the format's precision, since the true one may be irrational. */
  private static Term root(Term x, FloatFormat format, Lifting<Sort> lifting) {
    TermFactory terms = lifting.terms();
    Term root = terms.fresh("root", Sort.REAL);
    Term square = terms.make(Op.MUL, root, root);
    Term slack = terms.make(Op.MUL, power(-format.fractionBits(), terms), x);
    lifting.define(terms.make(Op.LEQ, real(Rational.ZERO, terms), root));
    lifting.define(terms.make(Op.LEQ, x, square));
    lifting.define(terms.make(Op.LEQ, square, terms.make(Op.ADD, x, slack)));
    return root;
  }

  /** Rounds to an integer. Ties go up, and a mode that is no literal counts as nearest. */
  private static Term round(Term mode, Term x, TermFactory terms) {
    NumberTerms numbers = new NumberTerms(terms);
    Term up = numbers.negate(floor(numbers.negate(x), terms));
    return switch (mode.isConstant() ? mode.value().asMode() : RoundingMode.RNE) {
      case RTP -> up;
      case RTN -> floor(x, terms);
      case RTZ -> terms.ite(terms.make(Op.LT, x, real(Rational.ZERO, terms)), up, floor(x, terms));
      case RNE, RNA -> floor(terms.make(Op.ADD, x, power(-1, terms)), terms);
    };
  }

  private static Term floor(Term x, TermFactory terms) {
    return terms.make(Op.TO_REAL, terms.make(Op.TO_INT, x));
  }

  private static Term literal(FloatValue value, TermFactory terms) {
    if (value.isNaN()) {
      throw new Inexpressible();
    }
    if (value.isFinite()) {
      return real(value.toRational(), terms);
    }
    Term infinity = infinity(value.format(), terms);
    return value.isNegative() ? new NumberTerms(terms).negate(infinity) : infinity;
  }

  private static Term infinity(FloatFormat format, TermFactory terms) {
    return power(format.maxExponent() + 1, terms);
  }

  private static Term power(long exponent, TermFactory terms) {
    if (Math.abs(exponent) > FloatValue.MAX_RATIONAL_EXPONENT) {
      throw new Inexpressible();
    }
    return real(Rational.dyadic(BigInteger.ONE, (int) exponent), terms);
  }

  private static Term real(Rational number, TermFactory terms) {
    return terms.number(Sort.REAL, number);
  }
}
