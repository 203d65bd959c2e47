package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.term.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A polynomial over terms, modulo 2^width. A monomial is a sorted list of factors. */
final class WordPolynomial {
  private final int width;

  /** Never zero, and signed, so that -1 is short at any width. */
  private final Map<List<Term>, BigInteger> coefficients = new LinkedHashMap<>();

  private WordPolynomial(int width) {
    this.width = width;
  }

  static WordPolynomial constant(int width, BigInteger number) {
    WordPolynomial constant = new WordPolynomial(width);
    constant.add(List.of(), number);
    return constant;
  }

  static WordPolynomial atom(Term term) {
    WordPolynomial atom = new WordPolynomial(term.sort().width());
    atom.add(List.of(term), BigInteger.ONE);
    return atom;
  }

  BigInteger constantPart() {
    return coefficients.getOrDefault(List.of(), BigInteger.ZERO);
  }

  /** The monomials that have factors, with their coefficients. */
  Map<List<Term>, BigInteger> variablePart() {
    Map<List<Term>, BigInteger> part = new LinkedHashMap<>(coefficients);
    part.remove(List.of());
    return part;
  }

  /** The number of monomials and of their distinct factors, together. */
  int size() {
    int size = coefficients.size();
    for (List<Term> monomial : coefficients.keySet()) {
      for (int i = 0; i < monomial.size(); i++) {
        size += i > 0 && monomial.get(i).equals(monomial.get(i - 1)) ? 0 : 1;
      }
    }
    return size;
  }

  int degree() {
    return coefficients.keySet().stream().mapToInt(List::size).max().orElse(0);
  }

  WordPolynomial plus(WordPolynomial other) {
    WordPolynomial sum = new WordPolynomial(width);
    sum.coefficients.putAll(coefficients);
    other.coefficients.forEach(sum::add);
    return sum;
  }

  WordPolynomial negate() {
    WordPolynomial negation = new WordPolynomial(width);
    coefficients.forEach((monomial, factor) -> negation.add(monomial, factor.negate()));
    return negation;
  }

  WordPolynomial times(WordPolynomial other) {
    WordPolynomial product = new WordPolynomial(width);
    coefficients.forEach(
        (left, a) ->
            other.coefficients.forEach(
                (right, b) -> {
                  List<Term> factors = new ArrayList<>(left);
                  factors.addAll(right);
                  Collections.sort(factors);
                  product.add(factors, a.multiply(b));
                }));
    return product;
  }

  private void add(List<Term> monomial, BigInteger amount) {
    BigInteger sum = coefficients.getOrDefault(monomial, BigInteger.ZERO).add(amount);
    if (sum.bitLength() >= width) {
      BigInteger half = BigInteger.ONE.shiftLeft(width - 1);
      sum = sum.add(half).and(half.shiftLeft(1).subtract(BigInteger.ONE)).subtract(half);
    }
    if (sum.signum() == 0) {
      coefficients.remove(monomial);
    } else {
      coefficients.put(monomial, sum);
    }
  }
}
