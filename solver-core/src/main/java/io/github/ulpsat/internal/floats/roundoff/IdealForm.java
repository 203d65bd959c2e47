package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.number.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial with rational coefficients over numbered atoms. A monomial is a sorted list of
 * atoms. Equal forms are equal objects.
 */
final class IdealForm {
  private static final IntList UNIT = new IntArrayList();

  private final TreeMap<IntList, Rational> terms = new TreeMap<>();

  private IdealForm() {}

  static IdealForm of(Rational constant) {
    return new IdealForm().include(UNIT, constant);
  }

  static IdealForm product(IntList atoms) {
    return new IdealForm().include(atoms, Rational.ONE);
  }

  Set<IntList> monomials() {
    return terms.keySet();
  }

  boolean isConstant() {
    return terms.isEmpty() || terms.lastKey().isEmpty();
  }

  Rational constant() {
    return terms.getOrDefault(UNIT, Rational.ZERO);
  }

  /** The coefficient of the last monomial, which is the constant only if there is no other. */
  Rational lead() {
    return terms.isEmpty() ? Rational.ONE : terms.lastEntry().getValue();
  }

  /** This divided by its lead. */
  IdealForm monic() {
    return times(lead().inverse());
  }

  int degree() {
    return terms.keySet().stream().mapToInt(List::size).max().orElse(0);
  }

  int bitLength() {
    return terms.values().stream().mapToInt(Rational::bitLength).max().orElse(0);
  }

  IdealForm plus(IdealForm other) {
    IdealForm sum = new IdealForm();
    sum.terms.putAll(terms);
    other.terms.forEach(sum::include);
    return sum;
  }

  IdealForm minus(IdealForm other) {
    return plus(other.times(Rational.of(-1)));
  }

  IdealForm times(Rational factor) {
    return times(of(factor));
  }

  IdealForm times(IdealForm other) {
    IdealForm product = new IdealForm();
    for (Map.Entry<IntList, Rational> x : terms.entrySet()) {
      for (Map.Entry<IntList, Rational> y : other.terms.entrySet()) {
        IntList atoms = new IntArrayList(x.getKey());
        atoms.addAll(y.getKey());
        atoms.sort(null);
        product.include(atoms, x.getValue().multiply(y.getValue()));
      }
    }
    return product;
  }

  private IdealForm include(IntList monomial, Rational coefficient) {
    if (terms.merge(monomial, coefficient, Rational::add).signum() == 0) {
      terms.remove(monomial);
    }
    return this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IdealForm that && terms.equals(that.terms);
  }

  @Override
  public int hashCode() {
    return terms.hashCode();
  }
}
