package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.number.Rational;
import java.util.List;

/** The Int and Real operators that are defined from core ones, or that need a fallback. */
public final class NumberTerms {
  private final TermFactory terms;

  public NumberTerms(TermFactory terms) {
    this.terms = terms;
  }

  public Term negate(Term x) {
    Sort sort = Signatures.numeric(List.of(x));
    return x.isConstant()
        ? terms.number(sort, x.value().asNumber().negate())
        : terms.make(Op.MUL, terms.number(sort, Rational.of(-1)), x);
  }

  public Term subtract(Term x, Term y) {
    return terms.make(Op.ADD, x, negate(y));
  }

  public Term abs(Term x) {
    Term zero = terms.number(Signatures.numeric(List.of(x)), Rational.ZERO);
    return terms.ite(terms.make(Op.LT, x, zero), negate(x), x);
  }

  /** Applies {@code DIV}, {@code INT_DIV} or {@code MOD}; by zero, each is some function of x. */
  public Term divide(Op op, Term x, Term y) {
    Sort sort = Signatures.numeric(List.of(x, y));
    boolean nonzero = y.isConstant() && y.value().asNumber().signum() != 0;
    Term fallback =
        nonzero ? terms.number(sort, Rational.ZERO) : terms.unspecified(op.symbol() + "0", sort, x);
    return terms.make(op, x, y, fallback);
  }

  /** Some number, the same throughout a model. */
  public Term zeroToTheZero(Sort sort) {
    return terms.unspecified("0^0", sort);
  }

  /** An Int as a Real; any other term as it is. */
  public Term toReal(Term x) {
    if (!x.sort().equals(Sort.INT)) {
      return x;
    }
    return x.isConstant()
        ? terms.number(Sort.REAL, x.value().asNumber())
        : terms.make(Op.TO_REAL, x);
  }

  public Term isInt(Term x) {
    return terms.eq(x, terms.make(Op.TO_REAL, terms.make(Op.TO_INT, x)));
  }
}
