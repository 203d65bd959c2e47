package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;

/** Rules for comparisons and classifications of floats. */
final class FloatPredicateRules {
  private final Rewriter rewriter;

  FloatPredicateRules(Rewriter rewriter) {
    this.rewriter = rewriter;
  }

  Term apply(Term term) {
    return switch (term.op()) {
      case EQ -> strip(term);
      case FP_EQ -> compare(rewriter.ordered(term, 0));
      case FP_LT, FP_LEQ -> compare(term);
      default -> classify(term);
    };
  }

  private Term compare(Term term) {
    Term x = term.arg(0);
    Term y = term.arg(1);
    if (FloatRules.isNaN(x) || FloatRules.isNaN(y) || (term.is(Op.FP_LT) && x.equals(y))) {
      return rewriter.terms().constant(false);
    }
    if (x.equals(y)) {
      return rewriter.not(rewriter.make(Op.FP_IS_NAN, x));
    }
    if (term.is(Op.FP_EQ) && y.isConstant()) {
      return y.value().asFloat().isZero()
          ? rewriter.make(Op.FP_IS_ZERO, x)
          : rewriter.make(Op.EQ, x, y);
    }
    return strip(term);
  }

  /** Takes a negation or a widening off both sides. */
  private Term strip(Term term) {
    Term x = term.arg(0);
    Term y = term.arg(1);
    if ((x.is(Op.FP_NEG) || x.isConstant()) && (y.is(Op.FP_NEG) || y.isConstant())) {
      return rewriter.make(term.op(), rewriter.make(Op.FP_NEG, y), rewriter.make(Op.FP_NEG, x));
    }
    if (FloatRules.isWidening(x) && FloatRules.isWidening(y)) {
      boolean alike = x.arg(1).sort().equals(y.arg(1).sort());
      return alike ? rewriter.make(term.op(), x.arg(1), y.arg(1)) : term;
    }
    // x < c just if x < c rounded up, x <= c just if x <= c rounded down, and so on mirrored.
    boolean strict = term.is(Op.FP_LT);
    if (FloatRules.isWidening(x) && y.isConstant()) {
      Term inner = x.arg(1);
      return term.is(Op.EQ)
              && !FloatConversions.isRepresentable(inner.sort().format(), y.value().asFloat())
          ? rewriter.terms().constant(false)
          : rewriter.make(term.op(), inner, narrow(y, inner, strict));
    }
    if (FloatRules.isWidening(y) && x.isConstant()) {
      return rewriter.make(term.op(), narrow(x, y.arg(1), !strict), y.arg(1));
    }
    return term;
  }

  private Term narrow(Term constant, Term like, boolean up) {
    RoundingMode mode = up ? RoundingMode.RTP : RoundingMode.RTN;
    return rewriter
        .terms()
        .constant(FloatConversions.convert(like.sort().format(), mode, constant.value().asFloat()));
  }

  private Term classify(Term term) {
    Term x = term.arg(0);
    boolean sign = term.is(Op.FP_IS_NEGATIVE) || term.is(Op.FP_IS_POSITIVE);
    if (sign && x.is(Op.FP_NEG)) {
      return rewriter.make(
          term.is(Op.FP_IS_NEGATIVE) ? Op.FP_IS_POSITIVE : Op.FP_IS_NEGATIVE, x.arg(0));
    }
    if (!sign && (x.is(Op.FP_NEG) || x.is(Op.FP_ABS))) {
      return rewriter.make(term.op(), x.arg(0));
    }
    boolean keptByWidening = !term.is(Op.FP_IS_NORMAL) && !term.is(Op.FP_IS_SUBNORMAL);
    return keptByWidening && FloatRules.isWidening(x) ? rewriter.make(term.op(), x.arg(1)) : term;
  }
}
