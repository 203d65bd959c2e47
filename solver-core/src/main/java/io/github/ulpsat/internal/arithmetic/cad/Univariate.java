package io.github.ulpsat.internal.arithmetic.cad;

import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Span;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.number.Gcd;
import io.github.ulpsat.internal.number.Rational;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** A polynomial in one variable up to a constant factor: dense, with coprime integers. */
final class Univariate {
  private static final long PRIME = (1L << 31) - 1;

  /** How much longer a coefficient may get when the roots are scaled into the unit interval. */
  private static final int MAX_SCALED_BITS = 1 << 21;

  /** From the constant up; the last is not zero. */
  private final BigInteger[] coefficients;

  /** A part of the line, with the polynomial transformed so that the part is (0, 1). */
  private record Piece(Univariate polynomial, Span span) {}

  private Univariate(BigInteger[] coefficients) {
    int length = coefficients.length;
    while (length > 0 && coefficients[length - 1].signum() == 0) {
      length--;
    }
    this.coefficients = Arrays.copyOf(coefficients, length);
  }

  /** Reads a polynomial with at most one variable. */
  static Univariate of(Polynomial polynomial, Budget budget) {
    Polynomial primitive = polynomial.primitive(budget);
    BigInteger[] dense = new BigInteger[primitive.degree() + 1];
    Arrays.fill(dense, BigInteger.ZERO);
    for (int i = 0; i < primitive.size(); i++) {
      dense[primitive.monomial(i).degree()] = primitive.coefficient(i).numerator();
    }
    return new Univariate(dense);
  }

  static Univariate withRoot(Rational root) {
    return new Univariate(new BigInteger[] {root.numerator().negate(), root.denominator()});
  }

  Polynomial in(int variable) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int i = 0; i <= degree(); i++) {
      sum.add(Rational.of(coefficients[i]), Monomial.of(variable, i));
    }
    return sum.build();
  }

  /** -1 for the zero polynomial. */
  int degree() {
    return coefficients.length - 1;
  }

  BigInteger leading() {
    return coefficients[degree()];
  }

  int signAt(Rational x, Budget budget) {
    BigInteger numerator = x.numerator();
    BigInteger denominator = x.denominator();
    BigInteger sum = BigInteger.ZERO;
    BigInteger power = BigInteger.ONE;
    for (int i = degree(); i >= 0; i--) {
      sum = sum.multiply(numerator).add(coefficients[i].multiply(power));
      power = power.multiply(denominator);
      budget.spend(15 + words(sum) * (words(numerator) + words(coefficients[i])) / 4);
    }
    return sum.signum();
  }

  Univariate gcd(Univariate other, Budget budget) {
    if (degree() >= 0 && other.degree() >= 0 && isPlainlyCoprimeTo(other, budget)) {
      return new Univariate(new BigInteger[] {BigInteger.ONE});
    }
    Univariate a = this;
    Univariate b = other;
    while (b.degree() >= 0) {
      Univariate rest = a.pseudoRemainder(b, budget).primitive(budget);
      a = b;
      b = rest;
    }
    return a.primitive(budget);
  }

  /** The quotient by a factor. */
  Univariate divide(Univariate factor, Budget budget) {
    return factor.degree() == 0 ? this : of(in(0).divide(factor.in(0), budget), budget);
  }

  /** Euclid's algorithm modulo a prime, which settles the usual case without long numbers. */
  private boolean isPlainlyCoprimeTo(Univariate other, Budget budget) {
    long[] a = residues();
    long[] b = other.residues();
    budget.spend(20L * a.length + 2L * a.length * b.length);
    int top = degree();
    int bottom = other.degree();
    if (a[top] == 0 || b[bottom] == 0) {
      return false;
    }
    while (bottom > 0) {
      long inverse =
          BigInteger.valueOf(b[bottom]).modInverse(BigInteger.valueOf(PRIME)).longValue();
      for (; top >= bottom || (top >= 0 && a[top] == 0); top--) {
        long factor = a[top] * inverse % PRIME;
        for (int i = 0; factor != 0 && i <= bottom; i++) {
          a[top - i] = Math.floorMod(a[top - i] - factor * b[bottom - i], PRIME);
        }
      }
      long[] rest = a;
      int restDegree = top;
      a = b;
      top = bottom;
      b = rest;
      bottom = restDegree;
    }
    return bottom == 0;
  }

  private long[] residues() {
    long[] residues = new long[coefficients.length];
    Arrays.setAll(residues, i -> coefficients[i].mod(BigInteger.valueOf(PRIME)).longValue());
    return residues;
  }

  private Univariate pseudoRemainder(Univariate divisor, Budget budget) {
    BigInteger[] rest = coefficients.clone();
    for (int top = degree(); top >= divisor.degree(); top--) {
      BigInteger factor = rest[top];
      for (int i = 0; i <= top; i++) {
        int j = i - top + divisor.degree();
        rest[i] = rest[i].multiply(divisor.leading());
        rest[i] = j < 0 ? rest[i] : rest[i].subtract(factor.multiply(divisor.coefficients[j]));
        budget.spend(
            15 + Math.max(words(factor), words(rest[i]) / 2) * words(divisor.leading()) / 2);
      }
    }
    return new Univariate(rest);
  }

  private Univariate primitive(Budget budget) {
    BigInteger content = BigInteger.ZERO;
    for (BigInteger coefficient : coefficients) {
      content = Gcd.of(content, coefficient);
      budget.spend(20 + words(coefficient) * words(coefficient));
    }
    BigInteger[] reduced = coefficients.clone();
    for (int i = 0; i < reduced.length; i++) {
      reduced[i] = reduced[i].divide(content);
    }
    return new Univariate(reduced);
  }

  /** The distinct real roots of a polynomial that is not zero, in no order. */
  List<Algebraic> roots(Budget budget) {
    List<Algebraic> roots = new ArrayList<>();
    if (degree() < 1) {
      return roots;
    }
    Univariate simple = divide(gcd(of(in(0).derivative(0), budget), budget), budget);
    if (simple.degree() == 1) {
      roots.add(Algebraic.of(Rational.of(simple.coefficients[0].negate(), simple.leading())));
      return roots;
    }
    List<Span> spans = new ArrayList<>();
    if (simple.coefficients[0].signum() == 0) {
      spans.add(Span.ZERO);
    }
    simple.isolate(1, spans, budget);
    simple.isolate(-1, spans, budget);
    // Without the roots that were hit exactly, no end of a span is a root.
    for (Span span : spans) {
      if (span.isPoint()) {
        simple = simple.divide(withRoot(span.low()), budget);
      }
    }
    for (Span span : spans) {
      roots.add(span.isPoint() ? Algebraic.of(span.low()) : new Algebraic(simple, span));
    }
    return roots;
  }

  /** Bisects one half of the line until Descartes' rule of signs counts at most one root. */
  private void isolate(int side, List<Span> spans, Budget budget) {
    int reach = rootBits();
    if ((long) reach * degree() > MAX_SCALED_BITS) {
      throw new LimitExceeded("the roots of a polynomial are too far apart to isolate");
    }
    BigInteger[] scaled = coefficients.clone();
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = (side < 0 && i % 2 == 1 ? scaled[i].negate() : scaled[i]).shiftLeft(reach * i);
      budget.spend(words(scaled[i]) / 3);
    }
    Span all = new Span(Rational.ZERO, Rational.dyadic(BigInteger.ONE, reach));
    Deque<Piece> open = new ArrayDeque<>(List.of(new Piece(new Univariate(scaled), all)));
    Span orientation = Span.at(Rational.of(side));
    while (!open.isEmpty()) {
      Piece piece = open.pop();
      int count = piece.polynomial.rootsInUnitInterval(budget);
      if (count == 1) {
        spans.add(orientation.multiply(piece.span));
      } else if (count > 1) {
        Rational middle = piece.span.middle();
        Univariate left = piece.polynomial.halved();
        Univariate right = new Univariate(shiftByOne(left.coefficients.clone(), budget));
        if (right.coefficients[0].signum() == 0) {
          spans.add(orientation.multiply(Span.at(middle)));
        }
        open.push(new Piece(left, new Span(piece.span.low(), middle)));
        open.push(new Piece(right, new Span(middle, piece.span.high())));
      }
    }
  }

  /** Fujiwara's bound: all roots are less than 2 to this power. */
  private int rootBits() {
    int bits = 0;
    for (int i = 0; i < degree(); i++) {
      int excess = coefficients[i].abs().bitLength() - leading().abs().bitLength() + 1;
      bits = Math.max(bits, excess / (degree() - i) + 1);
    }
    return bits + 1;
  }

  /** An upper bound, which is exact if it is 0 or 1. */
  private int rootsInUnitInterval(Budget budget) {
    BigInteger[] reversed = new BigInteger[coefficients.length];
    Arrays.setAll(reversed, i -> coefficients[degree() - i]);
    int changes = 0;
    int last = 0;
    for (BigInteger coefficient : shiftByOne(reversed, budget)) {
      changes += last * coefficient.signum() < 0 ? 1 : 0;
      last = coefficient.signum() == 0 ? last : coefficient.signum();
    }
    return changes;
  }

  /** p(x / 2). */
  private Univariate halved() {
    BigInteger[] result = new BigInteger[coefficients.length];
    Arrays.setAll(result, i -> coefficients[i].shiftLeft(degree() - i));
    return new Univariate(result);
  }

  /** p(x + 1), in place. */
  private static BigInteger[] shiftByOne(BigInteger[] p, Budget budget) {
    for (int start = 0; start < p.length; start++) {
      for (int i = p.length - 2; i >= start; i--) {
        p[i] = p[i].add(p[i + 1]);
      }
      budget.spend((p.length - start) * (3 + words(p[start]) / 3));
    }
    return p;
  }

  private static long words(BigInteger number) {
    return 1L + number.bitLength() / 64;
  }
}
