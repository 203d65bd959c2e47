package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.ieee.FloatArithmetic;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Rules for operators that give a float. Each holds bit for bit, for zeros and NaN too. */
final class FloatRules {
  private final Rewriter rewriter;

  FloatRules(Rewriter rewriter) {
    this.rewriter = rewriter;
  }

  /** Whether a term converts a float to a format that holds it exactly. */
  static boolean isWidening(Term term) {
    return term.is(Op.FP_FROM_FP) && term.sort().format().includes(term.arg(1).sort().format());
  }

  Term apply(Term term) {
    if (propagatesNaN(term)) {
      return rewriter.terms().constant(FloatValue.nan(term.sort().format()));
    }
    Term x = term.arg(0);
    return switch (term.op()) {
      case FP_NEG -> x.is(Op.FP_NEG) ? x.arg(0) : term;
      case FP_ABS -> isSignChange(x) ? rewriter.make(Op.FP_ABS, x.arg(0)) : term;
      case FP_ADD -> add(rewriter.ordered(term, 1));
      case FP_MUL -> scale(rewriter.ordered(term, 1));
      case FP_DIV -> divide(term);
      case FP_FMA -> fma(rewriter.ordered(term, 1));
      case FP_REM ->
          isSignChange(term.arg(1)) ? rewriter.make(Op.FP_REM, x, term.arg(1).arg(0)) : term;
      case FP_MIN, FP_MAX -> extremum(term);
      case FP_FROM_FP -> convert(term);
      case FP_FROM_BITS -> decode(term);
      default -> term;
    };
  }

  private static boolean propagatesNaN(Term term) {
    for (Term arg : term.args()) {
      if (isNaN(arg)) {
        return !term.is(Op.FP_MIN) && !term.is(Op.FP_MAX);
      }
    }
    return false;
  }

  /**
   * Doubling only changes the exponent. The neutral addend is -0, except toward negative, where it
   * is +0.
   */
  private Term add(Term term) {
    Term mode = term.arg(0);
    Term y = term.arg(2);
    if (y.equals(term.arg(1))) {
      FloatValue two =
          FloatConversions.fromInteger(term.sort().format(), RoundingMode.RNE, BigInteger.TWO);
      return rewriter.make(Op.FP_MUL, mode, y, rewriter.terms().constant(two));
    }
    boolean neutral =
        mode.isConstant()
            && y.isConstant()
            && y.value().asFloat().isZero()
            && y.value().asFloat().isNegative() != (mode.value().asMode() == RoundingMode.RTN);
    return neutral ? term.arg(1) : term;
  }

  /** The rules that multiplication and division share. */
  private Term scale(Term term) {
    Term x = term.arg(1);
    Term y = term.arg(2);
    if (y.isConstant() && isOne(y.value().asFloat().abs())) {
      return y.value().asFloat().isNegative() ? rewriter.make(Op.FP_NEG, x) : x;
    }
    if (x.is(Op.FP_NEG) && (y.is(Op.FP_NEG) || y.isConstant())) {
      return rewriter.make(term.op(), term.arg(0), x.arg(0), rewriter.make(Op.FP_NEG, y));
    }
    return term;
  }

  /** Dividing by a power of two is multiplying by its reciprocal, a far smaller circuit. */
  private Term divide(Term term) {
    if (term.arg(2).isConstant()) {
      FloatValue divisor = term.arg(2).value().asFloat();
      FloatValue reciprocal =
          FloatArithmetic.divide(RoundingMode.RNE, FloatValue.one(divisor.format()), divisor);
      if (divisor.isNormal() && divisor.fraction().signum() == 0 && reciprocal.isNormal()) {
        return rewriter.make(
            Op.FP_MUL, term.arg(0), term.arg(1), rewriter.terms().constant(reciprocal));
      }
    }
    return scale(term);
  }

  private Term fma(Term term) {
    Term y = term.arg(2);
    return y.isConstant() && isOne(y.value().asFloat())
        ? rewriter.make(Op.FP_ADD, term.arg(0), term.arg(1), term.arg(3))
        : term;
  }

  private Term extremum(Term term) {
    Term x = term.arg(0);
    Term y = term.arg(1);
    if (x.equals(y) || isNaN(x) || isNaN(y)) {
      return isNaN(x) ? y : x;
    }
    boolean specified = isNonzeroConstant(x) || isNonzeroConstant(y);
    return specified
        ? rewriter.terms().make(term.op(), x, y, rewriter.terms().constant(false))
        : term;
  }

  private Term convert(Term term) {
    Term x = term.arg(1);
    if (x.sort().equals(term.sort())) {
      return x;
    }
    if (isWidening(x)) {
      return rewriter.rebuild(term, List.of(term.arg(0), x.arg(1)));
    }
    TermFactory terms = rewriter.terms();
    return isWidening(term)
        ? terms.rebuild(term, List.of(terms.constant(RoundingMode.RNE), x))
        : roundOnce(term);
  }

  /**
   * Programs promote operands, compute, and narrow the result. If the wide format has over twice
   * the precision and the range for any result, rounding twice to nearest is rounding once
   * (Figueroa).
   */
  private Term roundOnce(Term term) {
    Term wide = term.arg(1);
    Term nearest = rewriter.terms().constant(RoundingMode.RNE);
    boolean basic =
        wide.is(Op.FP_ADD) || wide.is(Op.FP_MUL) || wide.is(Op.FP_DIV) || wide.is(Op.FP_SQRT);
    if (!basic || !term.arg(0).equals(nearest) || !wide.arg(0).equals(nearest)) {
      return term;
    }
    FloatFormat format = term.sort().format();
    FloatFormat wider = wide.sort().format();
    if (wider.significandBits() < 2 * format.significandBits() + 2
        || wider.maxExponent() < 2 * (format.maxExponent() + format.significandBits())) {
      return term;
    }
    List<Term> args = new ArrayList<>(List.of(nearest));
    for (Term operand : wide.args().subList(1, wide.arity())) {
      Term size = operand.is(Op.FP_NEG) ? operand.arg(0) : operand;
      if (!(isWidening(size) && size.arg(1).sort().equals(term.sort())) && !fits(size, format)) {
        return term;
      }
      Term narrow = rewriter.rebuild(term, List.of(nearest, size));
      args.add(size.equals(operand) ? narrow : rewriter.make(Op.FP_NEG, narrow));
    }
    return rewriter.make(wide.op(), args);
  }

  private static boolean fits(Term term, FloatFormat format) {
    return term.isConstant() && FloatConversions.isRepresentable(format, term.value().asFloat());
  }

  /** Moves decoding toward the leaves, so that word-level engines see floats rather than bits. */
  private Term decode(Term term) {
    Term bits = term.arg(0);
    if (bits.is(Op.FP_TO_BITS) && bits.arg(0).sort().equals(term.sort())) {
      Term nan = rewriter.make(Op.FP_IS_NAN, bits.arg(0));
      return rewriter.make(Op.ITE, nan, rewriter.rebuild(term, List.of(bits.arg(1))), bits.arg(0));
    }
    if (bits.is(Op.ITE)) {
      return rewriter.make(
          Op.ITE,
          bits.arg(0),
          rewriter.rebuild(term, List.of(bits.arg(1))),
          rewriter.rebuild(term, List.of(bits.arg(2))));
    }
    return term;
  }

  private static boolean isSignChange(Term term) {
    return term.is(Op.FP_NEG) || term.is(Op.FP_ABS);
  }

  private static boolean isOne(FloatValue value) {
    return value.equals(FloatValue.one(value.format()));
  }

  private static boolean isNonzeroConstant(Term term) {
    return term.isConstant() && !term.value().asFloat().isZero();
  }

  static boolean isNaN(Term term) {
    return term.isConstant() && term.sort().isFloat() && term.value().asFloat().isNaN();
  }
}
