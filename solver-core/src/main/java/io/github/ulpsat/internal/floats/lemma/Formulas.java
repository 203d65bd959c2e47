package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;

/** Shorthand for writing lemmas about floats. */
final class Formulas {
  private final TermFactory terms;

  Formulas(TermFactory terms) {
    this.terms = terms;
  }

  Term nan(Term x) {
    return terms.make(Op.FP_IS_NAN, x);
  }

  Term infinite(Term x) {
    return terms.make(Op.FP_IS_INFINITE, x);
  }

  Term zero(Term x) {
    return terms.make(Op.FP_IS_ZERO, x);
  }

  Term negative(Term x) {
    return terms.make(Op.FP_IS_NEGATIVE, x);
  }

  Term abs(Term x) {
    return terms.make(Op.FP_ABS, x);
  }

  Term negate(Term x) {
    return terms.make(Op.FP_NEG, x);
  }

  /** A number in the format of another term. Every format has 0, 1 and 2. */
  Term literal(Term like, double number) {
    return terms.constant(
        FloatConversions.convert(like.sort().format(), RoundingMode.RNE, FloatValue.of(number)));
  }

  Term isMode(Term mode, RoundingMode value) {
    return terms.eq(mode, terms.constant(value));
  }

  /** Like all comparisons here, it widens one side if the other's format includes it. */
  Term less(Term x, Term y) {
    return terms.make(Op.FP_LT, widen(x, y), widen(y, x));
  }

  Term atMost(Term x, Term y) {
    return terms.make(Op.FP_LEQ, widen(x, y), widen(y, x));
  }

  /** As {@link #atMost}, but true for NaN: the form that conclusions take. */
  Term notAbove(Term x, Term y) {
    return terms.not(less(y, x));
  }

  private Term widen(Term x, Term like) {
    return x.sort().format().includes(like.sort().format())
        ? x
        : terms.convert(Op.FP_FROM_FP, like.sort(), terms.constant(RoundingMode.RNE), x);
  }
}
