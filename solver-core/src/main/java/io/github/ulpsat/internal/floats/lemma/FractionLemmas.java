package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.List;

/**
 * Fractional parts and range reduction: {@code x - c * round(x / c)} for a power of two {@code c >=
 * 1}. It is at most c in size. If the quotient is truncated it is exact, being x's low bits.
 */
final class FractionLemmas {
  /** A term as {@code base * factor}, where the factor is a power of two of either sign. */
  private record Scaled(Term base, Rational factor) {
    static Scaled of(Term term) {
      if (term.is(Op.FP_NEG)) {
        Scaled size = of(term.arg(0));
        return new Scaled(size.base, size.factor.negate());
      }
      return ScalingLemmas.isScaling(term)
              && term.sort().format().exponentBits() <= MAX_EXPONENT_BITS
          ? new Scaled(term.arg(1), term.arg(2).value().asFloat().toRational())
          : new Scaled(term, Rational.ONE);
    }
  }

  /** Beyond this, a factor may be too long to write as a fraction. */
  private static final int MAX_EXPONENT_BITS = 16;

  private FractionLemmas() {}

  /** The lemmas for a sum and a rounding to an integer; none unless they have that form. */
  static List<Term> of(TermFactory terms, Term sum, Term whole) {
    // With two exponent bits, a quotient below 1 is subnormal and may round up to it.
    if (!sum.is(Op.FP_ADD) || !whole.is(Op.FP_ROUND) || sum.sort().format().exponentBits() < 3) {
      return List.of();
    }
    for (int side = 1; side <= 2; side++) {
      Term x = sum.arg(side);
      Term y = sum.arg(3 - side);
      boolean plain = whole.arg(1).equals(x);
      Scaled quotient = plain ? new Scaled(x, Rational.ONE) : Scaled.of(whole.arg(1));
      Scaled multiple = Scaled.of(y);
      Rational unit = multiple.factor.negate();
      if (quotient.base.equals(x)
          && unit.compareTo(Rational.ONE) >= 0
          && unit.equals(quotient.factor.inverse())) {
        Term reduces =
            terms.and(
                terms.make(Op.FP_EQ, multiple.base, whole),
                terms.not(terms.make(Op.FP_IS_INFINITE, y)));
        return bounds(terms, sum, x, whole.arg(0), unit).stream()
            .map(bound -> terms.implies(reduces, bound))
            .toList();
      }
    }
    return List.of();
  }

  private static List<Term> bounds(TermFactory terms, Term rest, Term x, Term mode, Rational unit) {
    Formulas is = new Formulas(terms);
    Term c =
        terms.constant(FloatConversions.fromRational(x.sort().format(), RoundingMode.RNE, unit));
    Term zero = is.literal(x, 0);
    Term toZero = is.isMode(mode, RoundingMode.RTZ);
    Term down = terms.and(is.atMost(zero, x), terms.or(toZero, is.isMode(mode, RoundingMode.RTN)));
    Term up = terms.and(is.atMost(x, zero), terms.or(toZero, is.isMode(mode, RoundingMode.RTP)));
    return List.of(
        is.atMost(is.abs(rest), c),
        terms.implies(down, terms.and(is.atMost(zero, rest), is.less(rest, c))),
        terms.implies(up, terms.and(is.atMost(rest, zero), is.less(is.negate(c), rest))));
  }
}
