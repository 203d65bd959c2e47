package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.ieee.FloatArithmetic;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.List;

/**
 * Products with a power of two. Scaling up is exact short of overflow, so the factor can move to
 * the other side of a comparison: {@code 2 a <= b} gives {@code a <= b / 2}, however that rounds.
 */
final class ScalingLemmas {
  private ScalingLemmas() {}

  static boolean isScaling(Term term) {
    if (!term.is(Op.FP_MUL) || !term.arg(2).isConstant()) {
      return false;
    }
    return factor(term).isFinite() && factor(term).significand().bitCount() == 1;
  }

  /**
   * The lemmas for two operations; none unless both scale and the second undoes the first, which
   * enlarges.
   */
  static List<Term> of(TermFactory terms, Term up, Term down) {
    if (!isScaling(up) || !isScaling(down)) {
      return List.of();
    }
    boolean positive = !factor(up).isNegative() && !factor(down).isNegative();
    boolean undoes = places(up) > 0 && places(down) == -places(up);
    if (!positive || !undoes || !up.sort().equals(down.sort())) {
      return List.of();
    }
    Formulas is = new Formulas(terms);
    Term a = up.arg(1);
    Term b = down.arg(1);
    FloatValue largest = FloatValue.largest(up.sort().format(), false);
    FloatValue limit = FloatArithmetic.multiply(RoundingMode.RTZ, largest, factor(down));
    Term exact = is.atMost(is.abs(a), terms.constant(limit));
    return List.of(
        terms.implies(terms.and(exact, is.atMost(up, b)), is.notAbove(a, down)),
        terms.implies(terms.and(exact, is.atMost(b, up)), is.notAbove(down, a)));
  }

  private static FloatValue factor(Term scaling) {
    return scaling.arg(2).value().asFloat();
  }

  /** The binary logarithm of the factor's magnitude. */
  private static long places(Term scaling) {
    return factor(scaling).exponent() + factor(scaling).significand().getLowestSetBit();
  }
}
