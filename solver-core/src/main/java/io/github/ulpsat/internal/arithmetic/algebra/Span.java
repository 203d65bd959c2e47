package io.github.ulpsat.internal.arithmetic.algebra;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.math.BigInteger;
import java.util.function.IntFunction;

/** A closed interval with exact rational ends. */
public record Span(Rational low, Rational high) {
  public static final Span ZERO = at(Rational.ZERO);

  public static Span at(Rational point) {
    return new Span(point, point);
  }

  public static Span between(Rational x, Rational y) {
    return new Span(x.min(y), x.max(y));
  }

  /** Encloses the values of a polynomial on a box. */
  public static Span of(Polynomial polynomial, IntFunction<Span> box, Budget budget) {
    Rational low = Rational.ZERO;
    Rational high = Rational.ZERO;
    for (int i = 0; i < polynomial.size(); i++) {
      Monomial monomial = polynomial.monomial(i);
      Span term = at(polynomial.coefficient(i));
      for (int j = 0; j < monomial.size(); j++) {
        term = term.multiply(box.apply(monomial.variable(j)).pow(monomial.exponent(j)));
        budget.spend(4 * term.high.cost());
      }
      low = low.add(term.low);
      high = high.add(term.high);
    }
    return new Span(low, high);
  }

  /** The plain enclosure if it shows the sign, else the expansion around the centre as well. */
  public static Span aroundCentre(Polynomial polynomial, IntFunction<Span> box, Budget budget) {
    Span plain = of(polynomial, box, budget);
    if (plain.sign() != 0) {
      return plain;
    }
    Polynomial shifted =
        polynomial.assign(v -> box.apply(v).isPoint() ? box.apply(v).low() : null, budget);
    for (int v : shifted.variables()) {
      shifted = shifted.substitute(v, Polynomial.variable(v).add(box.apply(v).middle()), budget);
    }
    Span centred = of(shifted, v -> box.apply(v).add(at(box.apply(v).middle().negate())), budget);
    return new Span(plain.low().max(centred.low()), plain.high().min(centred.high()));
  }

  public boolean isPoint() {
    return low.equals(high);
  }

  public Rational width() {
    return high.subtract(low);
  }

  public Rational middle() {
    return low.add(high).multiply(Rational.of(1, 2));
  }

  public Rational magnitude() {
    return low.abs().max(high.abs());
  }

  /** The sign of every member, or 0 if zero is one. */
  public int sign() {
    return low.signum() == high.signum() ? low.signum() : 0;
  }

  public Span add(Span other) {
    return new Span(low.add(other.low), high.add(other.high));
  }

  public Span multiply(Span other) {
    Span first = between(low.multiply(other.low), low.multiply(other.high));
    if (isPoint()) {
      return first;
    }
    Span second = between(high.multiply(other.low), high.multiply(other.high));
    return new Span(first.low.min(second.low), first.high.max(second.high));
  }

  public Span pow(int exponent) {
    Span ends = between(low.pow(exponent), high.pow(exponent));
    return exponent % 2 == 0 && sign() == 0 ? new Span(Rational.ZERO, ends.high) : ends;
  }

  /** The member with the least denominator, and of those the nearest to zero. */
  public Rational simplest(Budget budget) {
    if (sign() <= 0) {
      return sign() == 0
          ? Rational.ZERO
          : new Span(high.negate(), low.negate()).simplest(budget).negate();
    }
    // The continued fractions of the two ends, for as long as they agree.
    BigInteger[] last = {BigInteger.ONE, BigInteger.ZERO};
    BigInteger[] before = {BigInteger.ZERO, BigInteger.ONE};
    for (Span rest = this; ; ) {
      budget.spend(50 + 4 * rest.low.cost());
      boolean done = Rational.of(rest.low.ceiling()).compareTo(rest.high) <= 0;
      BigInteger digit = done ? rest.low.ceiling() : rest.low.floor();
      BigInteger[] next = {
        digit.multiply(last[0]).add(before[0]), digit.multiply(last[1]).add(before[1])
      };
      if (done) {
        return Rational.of(next[0], next[1]);
      }
      before = last;
      last = next;
      Rational whole = Rational.of(digit);
      rest = new Span(rest.high.subtract(whole).inverse(), rest.low.subtract(whole).inverse());
    }
  }
}
