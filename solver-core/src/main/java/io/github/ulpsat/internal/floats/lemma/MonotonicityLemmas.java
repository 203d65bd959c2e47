package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.List;

/** Rounding keeps order: if one exact result is at most another, so are the rounded results. */
final class MonotonicityLemmas {
  private final TermFactory terms;
  private final Formulas is;

  MonotonicityLemmas(TermFactory terms) {
    this.terms = terms;
    is = new Formulas(terms);
  }

  /** The lemmas that conclude that {@code low}, or its magnitude, is at most {@code high}'s. */
  List<Term> of(Term low, Term high) {
    if (isFusedPair(low, high)) {
      return List.of(
          ordered(low, high, productsInOrder(low, high), is.atMost(addend(low), addend(high))));
    }
    if (readsInteger(low) && readsInteger(high) && low.sort().equals(high.sort())) {
      Whole a = Whole.convertedBy(terms, low);
      Whole b = Whole.convertedBy(terms, high);
      Term same = terms.and(terms.eq(low.arg(0), high.arg(0)), a.isEqualTo(b));
      return List.of(ordered(low, high, a.isAtMost(b)), terms.implies(same, terms.eq(low, high)));
    }
    if (low.op() != high.op() || low.is(Op.FP_REM) || !areComparable(low, high)) {
      return List.of();
    }
    Term a = low.arg(1);
    Term b = high.arg(1);
    return switch (low.op()) {
      case FP_ADD ->
          List.of(
              ordered(low, high, is.atMost(a, b), is.atMost(low.arg(2), high.arg(2))),
              ordered(low, high, is.atMost(a, high.arg(2)), is.atMost(low.arg(2), b)));
      case FP_MUL ->
          List.of(
              orderedInSize(low, high, noLarger(a, b), noLarger(low.arg(2), high.arg(2))),
              orderedInSize(low, high, noLarger(a, high.arg(2)), noLarger(low.arg(2), b)),
              ordered(low, high, productsInOrder(low, high)));
      case FP_DIV ->
          List.of(
              orderedInSize(low, high, noLarger(a, b), noLarger(high.arg(2), low.arg(2))),
              ordered(
                  low, high, terms.eq(low.arg(2), high.arg(2)), inOrderBySign(low.arg(2), a, b)));

      default -> List.of(ordered(low, high, is.atMost(a, b)));
    };
  }

  /** Equal operands give equal results. Order both ways nearly says so, but only bit by bit. */
  List<Term> congruence(Term x, Term y) {
    if (x.op() != y.op()
        || !x.sort().equals(y.sort())
        || !x.arg(1).sort().equals(y.arg(1).sort())) {
      return List.of();
    }
    List<Term> premises = new ArrayList<>();
    for (int i = 0; i < x.arity(); i++) {
      premises.add(terms.eq(x.arg(i), y.arg(i)));
    }
    return List.of(terms.implies(terms.and(premises), terms.eq(x, y)));
  }

  private static boolean readsInteger(Term x) {
    return x.is(Op.FP_FROM_SBV) || x.is(Op.FP_FROM_UBV);
  }

  /** Whether one is a fused multiply-add, and the other another or a product of its format. */
  private static boolean isFusedPair(Term x, Term y) {
    boolean products = (x.is(Op.FP_FMA) || x.is(Op.FP_MUL)) && (y.is(Op.FP_FMA) || y.is(Op.FP_MUL));
    return products && (x.is(Op.FP_FMA) || y.is(Op.FP_FMA)) && x.sort().equals(y.sort());
  }

  /** A plain product adds zero. */
  private Term addend(Term product) {
    return product.is(Op.FP_FMA) ? product.arg(3) : is.literal(product, 0);
  }

  /** Sums and roots are also compared across formats, as interval libraries do. */
  private static boolean areComparable(Term low, Term high) {
    FloatFormat a = low.sort().format();
    FloatFormat b = high.sort().format();
    if (low.is(Op.FP_ADD) || low.is(Op.FP_SQRT)) {
      return a.includes(b) || b.includes(a);
    }
    return a.equals(b) && low.arg(1).sort().equals(high.arg(1).sort());
  }

  /** It is enough that both round alike, or that the coarser one rounds away from the other. */
  private Term ordered(Term low, Term high, Term... premises) {
    boolean lowIsCoarse = high.sort().format().includes(low.sort().format());
    boolean highIsCoarse = low.sort().format().includes(high.sort().format());
    Term modes =
        terms.or(
            terms.and(
                terms.constant(lowIsCoarse && highIsCoarse), terms.eq(low.arg(0), high.arg(0))),
            terms.and(terms.constant(lowIsCoarse), roundsToward(low, true)),
            terms.and(terms.constant(highIsCoarse), roundsToward(high, false)));
    return terms.implies(terms.and(modes, terms.and(premises)), is.notAbove(low, high));
  }

  /** Whether an operation rounds down, or else up. */
  private Term roundsToward(Term x, boolean down) {
    Term sign = down ? terms.not(is.negative(x)) : is.negative(x);
    return terms.or(
        is.isMode(x.arg(0), down ? RoundingMode.RTN : RoundingMode.RTP),
        terms.and(is.isMode(x.arg(0), RoundingMode.RTZ), sign));
  }

  /** Whether an operation rounds toward zero, or else away from it. */
  private Term roundsInward(Term x, boolean inward) {
    return terms.ite(is.negative(x), roundsToward(x, !inward), roundsToward(x, inward));
  }

  /** It is enough that the smaller rounds inward, the larger outward, or both to nearest alike. */
  private Term orderedInSize(Term low, Term high, Term... premises) {
    Term nearest =
        terms.or(
            terms.and(
                is.isMode(low.arg(0), RoundingMode.RNE), is.isMode(high.arg(0), RoundingMode.RNA)),
            terms.and(
                terms.eq(low.arg(0), high.arg(0)),
                terms.or(
                    is.isMode(low.arg(0), RoundingMode.RNE),
                    is.isMode(low.arg(0), RoundingMode.RNA))));
    Term modes = terms.or(roundsInward(low, true), roundsInward(high, false), nearest);
    return terms.implies(
        terms.and(modes, terms.and(premises)), is.notAbove(is.abs(low), is.abs(high)));
  }

  /** The exact products are in order if they share a factor, whose sign orders the other two. */
  private Term productsInOrder(Term low, Term high) {
    List<Term> cases = new ArrayList<>();
    for (int i = 1; i <= 2; i++) {
      for (int j = 1; j <= 2; j++) {
        Term a = low.arg(3 - i);
        Term b = high.arg(3 - j);
        if (low.arg(i).equals(high.arg(j))) {
          cases.add(inOrderBySign(low.arg(i), a, b));
        }
      }
    }
    return terms.or(cases);
  }

  private Term inOrderBySign(Term sign, Term a, Term b) {
    return terms.ite(is.negative(sign), is.atMost(b, a), is.atMost(a, b));
  }

  private Term noLarger(Term x, Term y) {
    return is.atMost(is.abs(x), is.abs(y));
  }
}
