package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.List;

/** What holds of one operation in every mode: when it is NaN, its sign, and how it compares. */
final class OperationLemmas {
  private final TermFactory terms;
  private final Formulas is;
  private final List<Term> lemmas = new ArrayList<>();

  private OperationLemmas(TermFactory terms) {
    this.terms = terms;
    is = new Formulas(terms);
  }

  static List<Term> of(TermFactory terms, Term result) {
    OperationLemmas found = new OperationLemmas(terms);
    Term x = result.arg(1);
    switch (result.op()) {
      case FP_ADD -> found.sum(result, x, result.arg(2));
      case FP_MUL -> found.product(result, x, result.arg(2));
      case FP_DIV -> found.quotient(result, x, result.arg(2));
      case FP_FMA -> found.fused(result, x, result.arg(2), result.arg(3));
      case FP_SQRT -> found.root(result, x);
      case FP_REM -> found.remainder(result, result.arg(0), x);
      case FP_ROUND, FP_FROM_FP -> found.rounding(result, result.arg(0), x);
      default -> found.integer(result, x);
    }
    return found.lemmas;
  }

  private void sum(Term r, Term x, Term y) {
    nanExactlyIf(r, is.nan(x), is.nan(y), terms.and(is.infinite(x), terms.eq(x, is.negate(y))));
    Term zero = is.literal(r, 0);
    // Gradual underflow: a sum is zero only if it is exactly zero.
    lemmas.add(terms.eq(is.less(x, is.negate(y)), is.less(r, zero)));
    lemmas.add(terms.eq(is.less(is.negate(y), x), is.less(zero, r)));
    for (List<Term> pair : List.of(List.of(x, y), List.of(y, x))) {
      Term a = pair.get(0);
      Term b = pair.get(1);
      given(is.atMost(zero, b), is.notAbove(a, r));
      given(is.atMost(b, zero), is.notAbove(r, a));
      Term absorbs = terms.or(is.infinite(a), terms.and(is.zero(b), terms.not(is.zero(a))));
      given(absorbs, terms.or(is.nan(r), terms.eq(r, a)));
      // A sum lies between the doubled operands, which keeps a midpoint between its ends.
      Term twice = terms.make(Op.FP_MUL, r.arg(0), a, is.literal(r, 2));
      given(is.atMost(a, b), is.notAbove(twice, r));
      given(is.atMost(b, a), is.notAbove(r, twice));
    }
  }

  private void product(Term r, Term x, Term y) {
    multiplicative(r, x, y, is.zero(y), is.infinite(y));
    Term one = is.literal(r, 1);
    for (List<Term> pair : List.of(List.of(x, y), List.of(y, x))) {
      Term a = pair.get(0);
      Term b = pair.get(1);
      scales(r, a, is.atMost(one, is.abs(b)), is.atMost(is.abs(b), one));
    }
  }

  private void quotient(Term r, Term x, Term y) {
    multiplicative(r, x, y, is.infinite(y), is.zero(y));
    Term one = is.literal(r, 1);
    scales(r, x, is.atMost(is.abs(y), one), is.atMost(one, is.abs(y)));
    given(is.atMost(is.abs(y), is.abs(x)), is.notAbove(one, is.abs(r)));
    given(is.atMost(is.abs(x), is.abs(y)), is.notAbove(is.abs(r), one));
  }

  /** NaN and the sign of x times a factor, y or its reciprocal, which may be zero or infinite. */
  private void multiplicative(Term r, Term x, Term y, Term zeroFactor, Term infiniteFactor) {
    nanExactlyIf(
        r,
        is.nan(x),
        is.nan(y),
        terms.and(is.zero(x), infiniteFactor),
        terms.and(is.infinite(x), zeroFactor));
    negativeExactlyIf(r, oppositeSigns(x, y));
  }

  /** The result is x scaled by a factor that grows or shrinks it. */
  private void scales(Term r, Term x, Term grows, Term shrinks) {
    given(terms.or(grows, is.infinite(x)), is.notAbove(is.abs(x), is.abs(r)));
    given(terms.or(shrinks, is.zero(x)), is.notAbove(is.abs(r), is.abs(x)));
  }

  private void fused(Term r, Term x, Term y, Term z) {
    Term vanishes = terms.or(is.zero(x), is.zero(y));
    Term unbounded = terms.or(is.infinite(x), is.infinite(y));
    Term cancels =
        terms.and(is.infinite(z), terms.make(Op.XOR, is.negative(z), oppositeSigns(x, y)));
    nanExactlyIf(
        r, is.nan(x), is.nan(y), is.nan(z), terms.and(unbounded, terms.or(vanishes, cancels)));
    given(terms.or(vanishes, oppositeSigns(x, y)), is.notAbove(r, z));
    given(terms.or(vanishes, terms.not(oppositeSigns(x, y))), is.notAbove(z, r));
  }

  private void root(Term r, Term x) {
    nanExactlyIf(r, is.nan(x), is.less(x, is.literal(x, 0)));
    negativeExactlyIf(r, is.negative(x));
    Term one = is.literal(r, 1);
    given(is.atMost(one, x), terms.and(is.notAbove(one, r), is.notAbove(r, x)));
    given(is.atMost(x, one), terms.and(is.notAbove(x, r), is.notAbove(r, one)));
    lemmas.add(terms.eq(is.zero(r), is.zero(x)));
  }

  private void remainder(Term r, Term x, Term y) {
    nanExactlyIf(r, is.nan(x), is.nan(y), is.infinite(x), is.zero(y));
    lemmas.add(is.notAbove(is.abs(r), is.abs(x)));

    Term doubled =
        terms.make(Op.FP_MUL, terms.constant(RoundingMode.RNE), is.abs(r), is.literal(r, 2));
    lemmas.add(is.notAbove(doubled, is.abs(y)));
  }

  private void rounding(Term r, Term mode, Term x) {
    nanExactlyIf(r, is.nan(x));
    negativeExactlyIf(r, is.negative(x));
    given(is.zero(x), is.zero(r));
    given(is.infinite(x), is.infinite(r));
    if (x.sort().format().includes(r.sort().format())) {
      given(is.isMode(mode, RoundingMode.RTN), is.notAbove(r, x));
      given(is.isMode(mode, RoundingMode.RTP), is.notAbove(x, r));
      given(is.isMode(mode, RoundingMode.RTZ), is.notAbove(is.abs(r), is.abs(x)));
    }
  }

  private void integer(Term r, Term bits) {
    Term zero = terms.bitVec(bits.sort().width(), 0);
    nanExactlyIf(r);
    negativeExactlyIf(
        r, r.is(Op.FP_FROM_SBV) ? terms.make(Op.BV_SLT, bits, zero) : terms.constant(false));
    lemmas.add(terms.eq(is.zero(r), terms.eq(bits, zero)));
  }

  private Term oppositeSigns(Term x, Term y) {
    return terms.make(Op.XOR, is.negative(x), is.negative(y));
  }

  private void nanExactlyIf(Term r, Term... causes) {
    lemmas.add(terms.eq(is.nan(r), terms.or(causes)));
  }

  private void negativeExactlyIf(Term r, Term condition) {
    lemmas.add(terms.or(is.nan(r), terms.eq(is.negative(r), condition)));
  }

  private void given(Term premise, Term conclusion) {
    lemmas.add(terms.implies(premise, conclusion));
  }
}
