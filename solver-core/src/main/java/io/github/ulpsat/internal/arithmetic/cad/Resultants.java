package io.github.ulpsat.internal.arithmetic.cad;

import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Resultants and greatest common divisors, up to constant factors, by subresultant sequences. */
final class Resultants {
  /** The last member of a sequence that is not zero, and the resultant if that is a constant. */
  private record End(List<Polynomial> last, Polynomial resultant) {}

  private Resultants() {}

  /** Vanishes wherever the two have a common root in the variable, which must occur in both. */
  static Polynomial resultant(Polynomial p, Polynomial q, int variable, Budget budget) {
    return sequence(p, q, variable, budget).resultant;
  }

  /** The greatest common divisor of the coefficients in a variable. */
  static Polynomial content(Polynomial p, int variable, Budget budget) {
    List<Polynomial> coefficients = p.coefficientsIn(variable);
    coefficients.sort(Comparator.comparingInt(Polynomial::degree));
    Polynomial content = Polynomial.ZERO;
    for (Polynomial coefficient : coefficients) {
      content = gcd(content, coefficient, budget);
    }
    return content;
  }

  static Polynomial gcd(Polynomial p, Polynomial q, Budget budget) {
    if (p.isZero() || q.isZero()) {
      return p.add(q).primitive(budget);
    }
    if (p.isConstant() || q.isConstant()) {
      return Polynomial.ONE;
    }
    int variable = p.variables()[0];
    if (p.variables().length == 1 && q.variables().length == 1 && q.degreeIn(variable) > 0) {
      return Univariate.of(p, budget)
          .gcd(Univariate.of(q, budget), budget)
          .in(variable)
          .primitive(budget);
    }
    Polynomial first = content(p, variable, budget);
    Polynomial second = content(q, variable, budget);
    Polynomial parts =
        primitiveGcd(p.divide(first, budget), q.divide(second, budget), variable, budget);
    return gcd(first, second, budget).multiply(parts, budget);
  }

  /**
   * The greatest common divisor of two polynomials, one of which has no content in the variable.
   */
  static Polynomial primitiveGcd(Polynomial p, Polynomial q, int variable, Budget budget) {
    Univariate first = specialise(p, variable, budget);
    Univariate second = specialise(q, variable, budget);
    if (q.degreeIn(variable) == 0
        || (first.degree() == p.degreeIn(variable) && first.gcd(second, budget).degree() == 0)) {
      return Polynomial.ONE;
    }
    List<Polynomial> last = sequence(p, q, variable, budget).last;
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int i = 0; i < last.size(); i++) {
      sum.add(Rational.ONE, Monomial.of(variable, i), last.get(i), budget);
    }
    Polynomial multiple = sum.build();
    return multiple.divide(content(multiple, variable, budget), budget).primitive(budget);
  }

  /** A common factor survives at any point where the degree does. */
  private static Univariate specialise(Polynomial p, int variable, Budget budget) {
    return Univariate.of(
        p.assign(v -> v == variable ? null : Rational.of(7 + 6L * v), budget), budget);
  }

  /** Collins's algorithm: g and h track the factor that each pseudo-remainder is known to have. */
  private static End sequence(Polynomial p, Polynomial q, int variable, Budget budget) {
    boolean ordered = p.degreeIn(variable) >= q.degreeIn(variable);
    List<Polynomial> a = (ordered ? p : q).primitive(budget).coefficientsIn(variable);
    List<Polynomial> b = (ordered ? q : p).primitive(budget).coefficientsIn(variable);
    Polynomial g = Polynomial.ONE;
    Polynomial h = Polynomial.ONE;
    while (b.size() > 1) {
      int gap = a.size() - b.size();
      List<Polynomial> rest = pseudoRemainder(a, b, budget);
      if (rest.isEmpty()) {
        return new End(b, Polynomial.ZERO);
      }
      Polynomial divisor = g.multiply(h.pow(gap, budget), budget);
      rest.replaceAll(coefficient -> coefficient.divide(divisor, budget));
      a = b;
      b = rest;
      g = a.get(a.size() - 1);
      h = gap == 0 ? h : g.pow(gap, budget).divide(h.pow(gap - 1, budget), budget);
    }
    int degree = a.size() - 1;
    return new End(b, b.get(0).pow(degree, budget).divide(h.pow(degree - 1, budget), budget));
  }

  private static List<Polynomial> pseudoRemainder(
      List<Polynomial> dividend, List<Polynomial> divisor, Budget budget) {
    List<Polynomial> rest = new ArrayList<>(dividend);
    Polynomial leading = divisor.get(divisor.size() - 1);
    while (rest.size() >= divisor.size()) {
      int shift = rest.size() - divisor.size();
      Polynomial factor = rest.remove(rest.size() - 1);
      for (int i = 0; i < rest.size(); i++) {
        Polynomial scaled = rest.get(i).multiply(leading, budget);
        rest.set(
            i,
            i < shift ? scaled : scaled.subtract(factor.multiply(divisor.get(i - shift), budget)));
      }
    }
    while (!rest.isEmpty() && rest.get(rest.size() - 1).isZero()) {
      rest.remove(rest.size() - 1);
    }
    return rest;
  }
}
