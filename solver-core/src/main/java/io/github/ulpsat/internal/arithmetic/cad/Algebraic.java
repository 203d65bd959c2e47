package io.github.ulpsat.internal.arithmetic.cad;

import io.github.ulpsat.internal.arithmetic.algebra.Span;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.math.BigInteger;

/**
 * A real algebraic number: a rational, or the only root of a square-free polynomial inside a span
 * whose ends are not roots. The description is sharpened in place; the number stays the same.
 */
final class Algebraic {
  private static final int MAX_RATIONAL_BITS = 80;
  private static final int CHEAP_ROUNDS = 4;

  private Univariate polynomial;
  private Span span;

  /** The sign of the polynomial at the lower end of the span; 0 until it is needed. */
  private int signBelow;

  Algebraic(Univariate polynomial, Span span) {
    this.polynomial = polynomial;
    this.span = span;
  }

  static Algebraic of(Rational number) {
    return new Algebraic(Univariate.withRoot(number), Span.at(number));
  }

  Univariate polynomial() {
    return polynomial;
  }

  Span span() {
    return span;
  }

  /** Whether the number is known to be rational. */
  boolean isRational() {
    return span.isPoint();
  }

  /** Checks that the description is that of a number. */
  boolean exists(Budget budget) {
    return isRational() || changesSign(polynomial, span, budget);
  }

  void bisect(Budget budget) {
    if (!isRational()) {
      cutAt(span.middle(), budget);
    }
  }

  void refineTo(int bits, Budget budget) {
    Rational width = Rational.dyadic(BigInteger.ONE, -bits);
    while (span.width().compareTo(width) > 0) {
      bisect(budget);
    }
  }

  /** Finds out whether the number is a fraction, unless that would be a very long one. */
  void simplify(Budget budget) {
    refineTo(2 * Math.min(polynomial.leading().bitLength(), MAX_RATIONAL_BITS) + 1, budget);
    if (!isRational()) {
      cutAt(span.simplest(budget), budget);
    }
  }

  private void cutAt(Rational point, Budget budget) {
    signBelow = signBelow == 0 ? polynomial.signAt(span.low(), budget) : signBelow;
    int sign = polynomial.signAt(point, budget);
    budget.spend(6 * point.cost());
    span =
        new Span(sign == -signBelow ? span.low() : point, sign == signBelow ? span.high() : point);
  }

  /** Whichever the answer, the common factor is used to shorten the defining polynomial. */
  boolean isRootOf(Univariate other, Budget budget) {
    if (isRational()) {
      return other.signAt(span.low(), budget) == 0;
    }
    Univariate common = polynomial.gcd(other, budget);
    boolean root = changesSign(common, span, budget);
    polynomial = root ? common : polynomial.divide(common, budget);
    signBelow = 0;
    return root;
  }

  private static boolean changesSign(Univariate factor, Span span, Budget budget) {
    return factor.signAt(span.low(), budget) * factor.signAt(span.high(), budget) < 0;
  }

  /** Compares, and leaves different numbers with spans that do not touch. */
  int order(Algebraic other, Budget budget) {
    // A few bisections part most numbers, so the costly test of equality waits for those.
    boolean mayBeEqual = true;
    for (int round = 0; ; round++) {
      budget.spend(4 * span.low().cost());
      if (span.high().compareTo(other.span.low()) < 0) {
        return -1;
      }
      if (span.low().compareTo(other.span.high()) > 0) {
        return 1;
      }
      if (isRational() && !other.isRational()) {
        other.cutAt(span.low(), budget);
      } else if (other.isRational() && !isRational()) {
        cutAt(other.span.low(), budget);
      }
      if (isRational() && other.isRational()) {
        return span.low().compareTo(other.span.low());
      }
      if (round == CHEAP_ROUNDS && !isRational() && !other.isRational()) {
        mayBeEqual = isRootOf(other.polynomial, budget);
      }
      if (round >= CHEAP_ROUNDS && mayBeEqual && !isRational() && !other.isRational()) {
        Span overlap =
            new Span(span.low().max(other.span.low()), span.high().min(other.span.high()));
        if (changesSign(polynomial, overlap, budget)) {
          return 0;
        }
      }
      bisect(budget);
      other.bisect(budget);
    }
  }
}
