package io.github.ulpsat.internal.arithmetic.algebra;

import java.util.Arrays;

/** A product of powers of variables, which are numbered. Ordered by degree, then by variables. */
public final class Monomial implements Comparable<Monomial> {
  public static final Monomial ONE = new Monomial(new int[0]);

  /** Pairs of variable and positive exponent, by ascending variable. */
  private final int[] powers;

  private final int degree;

  private Monomial(int[] powers) {
    this.powers = powers;
    int sum = 0;
    for (int i = 1; i < powers.length; i += 2) {
      sum += powers[i];
    }
    degree = sum;
  }

  public static Monomial of(int variable, int exponent) {
    return exponent == 0 ? ONE : new Monomial(new int[] {variable, exponent});
  }

  /** The number of distinct variables. */
  public int size() {
    return powers.length / 2;
  }

  public int variable(int index) {
    return powers[2 * index];
  }

  public int exponent(int index) {
    return powers[2 * index + 1];
  }

  public int degree() {
    return degree;
  }

  public int degreeIn(int variable) {
    for (int i = 0; i < powers.length; i += 2) {
      if (powers[i] == variable) {
        return powers[i + 1];
      }
    }
    return 0;
  }

  /** Whether every exponent is even. */
  public boolean isSquare() {
    for (int i = 0; i < size(); i++) {
      if (exponent(i) % 2 != 0) {
        return false;
      }
    }
    return true;
  }

  public boolean divides(Monomial other) {
    for (int i = 0; i < size(); i++) {
      if (other.degreeIn(variable(i)) < exponent(i)) {
        return false;
      }
    }
    return true;
  }

  public Monomial multiply(Monomial other) {
    return degree == 0 ? other : merge(other, 1);
  }

  /** The quotient by a monomial that {@link #divides} this one. */
  public Monomial divide(Monomial other) {
    return merge(other, -1);
  }

  public Monomial without(int variable) {
    return divide(of(variable, degreeIn(variable)));
  }

  private Monomial merge(Monomial other, int sign) {
    if (other.degree == 0) {
      return this;
    }
    int[] merged = new int[powers.length + other.powers.length];
    int length = 0;
    for (int i = 0, j = 0; i < size() || j < other.size(); ) {
      int mine = i < size() ? variable(i) : Integer.MAX_VALUE;
      int theirs = j < other.size() ? other.variable(j) : Integer.MAX_VALUE;
      int exponent = mine <= theirs ? exponent(i++) : 0;
      exponent += theirs <= mine ? sign * other.exponent(j++) : 0;
      if (exponent != 0) {
        merged[length++] = Math.min(mine, theirs);
        merged[length++] = exponent;
      }
    }
    return new Monomial(length == merged.length ? merged : Arrays.copyOf(merged, length));
  }

  /** A term order: multiplying both sides by a monomial does not change it. */
  @Override
  public int compareTo(Monomial other) {
    if (degree != other.degree) {
      return Integer.compare(degree, other.degree);
    }
    for (int i = powers.length, j = other.powers.length; i > 0; i -= 2, j -= 2) {
      if (powers[i - 2] != other.powers[j - 2]) {
        return Integer.compare(powers[i - 2], other.powers[j - 2]);
      }
      if (powers[i - 1] != other.powers[j - 1]) {
        return Integer.compare(powers[i - 1], other.powers[j - 1]);
      }
    }
    return 0;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Monomial that && Arrays.equals(powers, that.powers);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(powers);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < size(); i++) {
      text.append(" x").append(variable(i)).append(exponent(i) == 1 ? "" : "^" + exponent(i));
    }
    return text.toString();
  }
}
