package io.github.ulpsat.internal.arithmetic.algebra;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.number.Gcd;
import io.github.ulpsat.internal.number.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An immutable sparse polynomial with rational coefficients, its terms in ascending order. */
public final class Polynomial {
  public static final Polynomial ZERO = new Polynomial(new Monomial[0], new Rational[0]);
  public static final Polynomial ONE = of(Rational.ONE);

  private static final int MAX_TERMS = 1 << 18;
  private static final int MAX_DEGREE = 1 << 12;
  private static final int MAX_BITS = 1 << 18;
  private static final int TERM_COST = 12;

  private final Monomial[] monomials;
  private final Rational[] coefficients;

  /** Collects terms in any order. */
  public static final class Builder {
    private final TreeMap<Monomial, Rational> terms = new TreeMap<>();

    public void add(Rational coefficient, Monomial monomial) {
      if (coefficient.signum() != 0) {
        terms.merge(monomial, coefficient, Builder::sumUnlessZero);
      }
    }

    /** Adds the product of a term and a polynomial. */
    public void add(Rational coefficient, Monomial monomial, Polynomial factor, Budget budget) {
      for (int i = 0; i < factor.size(); i++) {
        Rational product = coefficient.multiply(factor.coefficients[i]);
        budget.spend(TERM_COST + 2 * product.cost());
        add(product, monomial.multiply(factor.monomials[i]));
        requireShort(product.bitLength());
      }
      if (terms.size() > MAX_TERMS || monomial.degree() + factor.degree() > MAX_DEGREE) {
        throw new LimitExceeded(
            "a polynomial may have at most " + MAX_TERMS + " terms and degree " + MAX_DEGREE);
      }
    }

    public Polynomial build() {
      return new Polynomial(
          terms.keySet().toArray(new Monomial[0]), terms.values().toArray(new Rational[0]));
    }

    private static @Nullable Rational sumUnlessZero(Rational x, Rational y) {
      Rational sum = x.add(y);
      return sum.signum() == 0 ? null : sum;
    }
  }

  private Polynomial(Monomial[] monomials, Rational[] coefficients) {
    this.monomials = monomials;
    this.coefficients = coefficients;
  }

  public static Polynomial of(Rational coefficient, Monomial monomial) {
    return coefficient.signum() == 0
        ? ZERO
        : new Polynomial(new Monomial[] {monomial}, new Rational[] {coefficient});
  }

  public static Polynomial of(Rational constant) {
    return of(constant, Monomial.ONE);
  }

  public static Polynomial variable(int variable) {
    return of(Rational.ONE, Monomial.of(variable, 1));
  }

  private static void requireShort(int bits) {
    if (bits > MAX_BITS) {
      throw new LimitExceeded("a coefficient may have at most " + MAX_BITS + " bits");
    }
  }

  /** The number of terms. */
  public int size() {
    return monomials.length;
  }

  public Monomial monomial(int index) {
    return monomials[index];
  }

  public Rational coefficient(int index) {
    return coefficients[index];
  }

  public Rational coefficient(Monomial monomial) {
    int index = Arrays.binarySearch(monomials, monomial);
    return index < 0 ? Rational.ZERO : coefficients[index];
  }

  public Rational constant() {
    return size() > 0 && monomials[0].degree() == 0 ? coefficients[0] : Rational.ZERO;
  }

  public Rational leadingCoefficient() {
    return isZero() ? Rational.ZERO : coefficients[size() - 1];
  }

  public boolean isZero() {
    return size() == 0;
  }

  public boolean isConstant() {
    return degree() == 0;
  }

  public int degree() {
    return isZero() ? 0 : monomials[size() - 1].degree();
  }

  public int degreeIn(int variable) {
    int degree = 0;
    for (Monomial monomial : monomials) {
      degree = Math.max(degree, monomial.degreeIn(variable));
    }
    return degree;
  }

  /** The variables that occur, ascending. */
  public int[] variables() {
    BitSet found = new BitSet();
    addVariablesTo(found);
    int[] variables = new int[found.cardinality()];
    for (int i = 0, next = 0; i < variables.length; i++) {
      variables[i] = found.nextSetBit(next);
      next = variables[i] + 1;
    }
    return variables;
  }

  public void addVariablesTo(BitSet variables) {
    for (Monomial monomial : monomials) {
      for (int i = 0; i < monomial.size(); i++) {
        variables.set(monomial.variable(i));
      }
    }
  }

  public Polynomial scale(Rational factor, Budget budget) {
    if (factor.signum() == 0 || factor.equals(Rational.ONE)) {
      return factor.signum() == 0 ? ZERO : this;
    }
    Rational[] scaled = new Rational[size()];
    for (int i = 0; i < scaled.length; i++) {
      LongNumbers.charge(coefficients[i], factor, budget);
      scaled[i] = coefficients[i].multiply(factor);
    }
    return new Polynomial(monomials, scaled);
  }

  public Polynomial negate() {
    Rational[] negated = new Rational[size()];
    for (int i = 0; i < negated.length; i++) {
      negated[i] = coefficients[i].negate();
    }
    return new Polynomial(monomials, negated);
  }

  public Polynomial add(Rational constant) {
    return add(of(constant));
  }

  public Polynomial add(Polynomial other) {
    if (other.isZero()) {
      return this;
    }
    Monomial[] merged = new Monomial[size() + other.size()];
    Rational[] sums = new Rational[merged.length];
    int length = 0;
    for (int i = 0, j = 0; i < size() || j < other.size(); ) {
      int order =
          i == size() ? 1 : j == other.size() ? -1 : monomials[i].compareTo(other.monomials[j]);
      merged[length] = order <= 0 ? monomials[i] : other.monomials[j];
      Rational sum = order <= 0 ? coefficients[i++] : Rational.ZERO;
      sums[length] = order >= 0 ? sum.add(other.coefficients[j++]) : sum;
      length += Math.abs(sums[length].signum());
    }
    return new Polynomial(Arrays.copyOf(merged, length), Arrays.copyOf(sums, length));
  }

  public Polynomial subtract(Polynomial other) {
    return add(other.negate());
  }

  public Polynomial withoutConstant() {
    return add(constant().negate());
  }

  public Polynomial multiply(Polynomial other, Budget budget) {
    Builder product = new Builder();
    for (int i = 0; i < size(); i++) {
      product.add(coefficients[i], monomials[i], other, budget);
    }
    return product.build();
  }

  public Polynomial pow(int exponent, Budget budget) {
    Polynomial power = ONE;
    for (int i = 0; i < exponent; i++) {
      power = multiply(power, budget);
    }
    return power;
  }

  /** The quotient by a polynomial that divides this one. */
  public Polynomial divide(Polynomial divisor, Budget budget) {
    if (divisor.isConstant()) {
      return scale(divisor.constant().inverse(), budget);
    }
    Builder rest = new Builder();
    rest.add(Rational.ONE, Monomial.ONE, this, budget);
    Builder quotient = new Builder();
    Monomial leading = divisor.monomials[divisor.size() - 1];
    while (!rest.terms.isEmpty()) {
      Map.Entry<Monomial, Rational> top = rest.terms.lastEntry();
      if (!leading.divides(top.getKey())) {
        throw new ArithmeticException("inexact division");
      }
      Monomial monomial = top.getKey().divide(leading);
      Rational coefficient = top.getValue().divide(divisor.leadingCoefficient());
      quotient.add(coefficient, monomial);
      rest.add(coefficient.negate(), monomial, divisor, budget);
    }
    return quotient.build();
  }

  /** The positive number that leaves coprime integer coefficients when divided out. */
  public Rational content(Budget budget) {
    BigInteger numerator = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    for (Rational coefficient : coefficients) {
      if (!numerator.equals(BigInteger.ONE)) {
        LongNumbers.charge(coefficient, Rational.ONE, budget);
        numerator = Gcd.of(numerator, coefficient.numerator());
      }
      if (!coefficient.isInteger()) {
        BigInteger next = coefficient.denominator();
        denominator = denominator.multiply(next.divide(Gcd.of(denominator, next)));
        requireShort(denominator.bitLength());
        LongNumbers.charge(coefficient, Rational.of(denominator), budget);
      }
    }
    return isZero() ? Rational.ONE : Rational.of(numerator, denominator);
  }

  /** The multiple with coprime integer coefficients, the leading one positive. */
  public Polynomial primitive(Budget budget) {
    Rational factor = content(budget).inverse();
    return scale(leadingCoefficient().signum() < 0 ? factor.negate() : factor, budget);
  }

  public Polynomial derivative(int variable) {
    Builder derivative = new Builder();
    for (int i = 0; i < size(); i++) {
      int exponent = monomials[i].degreeIn(variable);
      if (exponent > 0) {
        derivative.add(
            coefficients[i].multiply(Rational.of(exponent)),
            monomials[i].divide(Monomial.of(variable, 1)));
      }
    }
    return derivative.build();
  }

  /** The coefficients of the powers of one variable, from the zeroth up. */
  public List<Polynomial> coefficientsIn(int variable) {
    List<Builder> builders = new ArrayList<>();
    for (int i = degreeIn(variable); i >= 0; i--) {
      builders.add(new Builder());
    }
    for (int i = 0; i < size(); i++) {
      builders
          .get(monomials[i].degreeIn(variable))
          .add(coefficients[i], monomials[i].without(variable));
    }
    List<Polynomial> result = new ArrayList<>();
    for (Builder builder : builders) {
      result.add(builder.build());
    }
    return result;
  }

  public Polynomial substitute(int variable, Polynomial replacement, Budget budget) {
    budget.spend(size());
    if (degreeIn(variable) == 0) {
      return this;
    }
    List<Polynomial> parts = coefficientsIn(variable);
    budget.spend((long) TERM_COST * size());
    Polynomial result = ZERO;
    for (int i = parts.size() - 1; i >= 0; i--) {
      result = result.multiply(replacement, budget).add(parts.get(i));
    }
    return result;
  }

  /** Puts in the values of some variables; those whose value is null stay. */
  public Polynomial assign(IntFunction<@Nullable Rational> values, Budget budget) {
    Builder result = new Builder();
    for (int i = 0; i < size(); i++) {
      Rational coefficient = coefficients[i];
      Monomial rest = Monomial.ONE;
      for (int j = 0; j < monomials[i].size(); j++) {
        Rational value = values.apply(monomials[i].variable(j));
        if (value == null) {
          rest = rest.multiply(Monomial.of(monomials[i].variable(j), monomials[i].exponent(j)));
        } else if ((long) value.bitLength() * monomials[i].exponent(j) > MAX_BITS) {
          throw new LimitExceeded("a power may have at most " + MAX_BITS + " bits");
        } else {
          coefficient = coefficient.multiply(value.pow(monomials[i].exponent(j)));
        }
        budget.spend(2 * coefficient.cost());
      }
      budget.spend(TERM_COST);
      result.add(coefficient, rest);
    }
    return result.build();
  }

  public Rational evaluate(IntFunction<Rational> values, Budget budget) {
    return assign(values, budget).constant();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Polynomial that
        && Arrays.equals(monomials, that.monomials)
        && Arrays.equals(coefficients, that.coefficients);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(monomials) + Arrays.hashCode(coefficients);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(isZero() ? "0" : "");
    for (int i = size() - 1; i >= 0; i--) {
      text.append(coefficients[i]).append(monomials[i]).append(i == 0 ? "" : " + ");
    }
    return text.toString();
  }
}
