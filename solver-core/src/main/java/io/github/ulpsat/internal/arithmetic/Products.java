package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Relation;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.eval.Model;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Incremental linearisation: each monomial becomes a variable, and a model that gets a product
 * wrong is excluded by linear lemmas. All of them are one rule, that the sign of pq is the product
 * of the signs, for linear p and q. With {@code (x - a)(y - b)} it gives tangent planes, and with
 * {@code x(y - z)} monotonicity.
 */
final class Products {
  private static final int MAX_PRECISION = 64;

  /** A variable that stands for the product of two others. */
  private record Product(int name, int left, int right) {}

  private final TermFactory terms;
  private final Logic logic;
  private final Variables variables;
  private final Budget budget;
  private final Map<Monomial, Integer> names = new HashMap<>();
  private final List<Product> products = new ArrayList<>();
  private final Map<Integer, List<Product>> byFactor = new HashMap<>();

  Products(TermFactory terms, Variables variables, Budget budget) {
    this.terms = terms;
    this.variables = variables;
    this.budget = budget;
    logic = new Logic(terms);
  }

  Polynomial linearise(Polynomial polynomial) {
    if (polynomial.degree() <= 1) {
      return polynomial;
    }
    Polynomial.Builder linear = new Polynomial.Builder();
    for (int i = 0; i < polynomial.size(); i++) {
      Monomial monomial = polynomial.monomial(i);
      linear.add(
          polynomial.coefficient(i),
          monomial.degree() == 0 ? monomial : Monomial.of(name(monomial), 1));
    }
    return linear.build();
  }

  private int name(Monomial root) {
    Deque<Monomial> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Monomial monomial = open.element();
      budget.spend(20L * monomial.size());
      if (monomial.degree() == 1 || names.containsKey(monomial)) {
        names.putIfAbsent(open.pop(), monomial.variable(0));
        continue;
      }
      Monomial left = firstFactor(monomial);
      Integer x = names.get(left);
      Integer y = names.get(monomial.divide(left));
      if (x == null || y == null) {
        open.push(x == null ? left : monomial.divide(left));
        continue;
      }
      Term name = terms.fresh("product", variables.areIntegers(monomial) ? Sort.INT : Sort.REAL);
      Product product = new Product(variables.polynomial(name, budget).variables()[0], x, y);
      names.put(monomial, product.name);
      products.add(product);
      byFactor.computeIfAbsent(x, v -> new ArrayList<>()).add(product);
      byFactor.computeIfAbsent(y, v -> new ArrayList<>()).add(product);
    }
    return Objects.requireNonNull(names.get(root));
  }

  private static Monomial firstFactor(Monomial monomial) {
    int exponent = monomial.exponent(0);
    int part = monomial.size() > 1 ? exponent : exponent % 2 == 0 ? exponent / 2 : 1;
    return Monomial.of(monomial.variable(0), part);
  }

  /** Lemmas that the model violates: none if all products are right. */
  List<Term> lemmas(Model model) {
    List<Term> signs = new ArrayList<>();
    List<Term> planes = new ArrayList<>();
    for (Product product : products) {
      Rational x = value(product.left, model);
      Rational y = value(product.right, model);
      budget.spend(20 + x.cost());
      if (!x.multiply(y).equals(value(product.name, model))
          && !tangent(product, Rational.ZERO, Rational.ZERO, model, signs)) {
        order(product, product.left, model, planes);
        order(product, product.right, model, planes);
        approach(product, x, y, model, planes);
      }
    }
    return signs.isEmpty() ? planes : signs;
  }

  /** Cuts the model off at the simplest point that will do, to keep the numbers short. */
  private void approach(Product product, Rational x, Rational y, Model model, List<Term> lemmas) {
    Rational zero = Rational.ZERO;
    if (product.left != product.right
        && (tangent(product, Rational.of(x.signum()), zero, model, lemmas)
            || tangent(product, zero, Rational.of(y.signum()), model, lemmas))) {
      return;
    }
    for (int bits = 0; bits <= MAX_PRECISION; bits = Math.max(1, 2 * bits)) {
      if (tangent(product, round(x, bits), round(y, bits), model, lemmas)) {
        return;
      }
      Rational below = round(x.subtract(Rational.dyadic(BigInteger.ONE, -bits - 1)), bits);
      Rational above = below.add(Rational.dyadic(BigInteger.ONE, -bits));
      if (product.left == product.right && tangent(product, below, above, model, lemmas)) {
        return;
      }
    }
    tangent(product, x, y, model, lemmas);
  }

  private static Rational round(Rational number, int bits) {
    return Rational.dyadic(number.multiply(Rational.dyadic(BigInteger.ONE, bits)).round(), -bits);
  }

  private boolean tangent(Product product, Rational a, Rational b, Model model, List<Term> lemmas) {
    Polynomial x = Polynomial.variable(product.left);
    Polynomial y = Polynomial.variable(product.right);
    Polynomial plane = x.scale(b, budget).add(y.scale(a, budget)).add(a.multiply(b).negate());
    Polynomial difference = Polynomial.variable(product.name).subtract(plane);
    return signRule(x.add(a.negate()), y.add(b.negate()), difference, model, lemmas);
  }

  private void order(Product product, int factor, Model model, List<Term> lemmas) {
    for (Product other : byFactor.getOrDefault(factor, List.of())) {
      Polynomial gap = cofactor(product, factor).subtract(cofactor(other, factor));
      Polynomial result =
          Polynomial.variable(product.name).subtract(Polynomial.variable(other.name));
      if (signRule(Polynomial.variable(factor), gap, result, model, lemmas)) {
        return;
      }
    }
  }

  private static Polynomial cofactor(Product product, int factor) {
    return Polynomial.variable(product.left == factor ? product.right : product.left);
  }

  /** Adds the rule for {@code p * q = product} if the model violates it. */
  private boolean signRule(
      Polynomial p, Polynomial q, Polynomial product, Model model, List<Term> lemmas) {
    if (sign(p, model) * sign(q, model) == sign(product, model)) {
      return false;
    }
    for (int s = -1; s <= 1; s += 2) {
      for (int t = -1; t <= 1; t += 2) {
        for (Relation relation : List.of(Relation.POSITIVE, Relation.NONNEGATIVE)) {
          Term first = logic.not(is(p, s, relation));
          Term second = logic.not(is(q, t, relation));
          lemmas.add(logic.or(List.of(first, second, is(product, s * t, relation))));
        }
      }
    }
    return true;
  }

  private Term is(Polynomial polynomial, int sign, Relation relation) {
    budget.spend(400);
    return variables.formula(
        new Constraint(polynomial.scale(Rational.of(sign), budget), relation, Reasons.NONE),
        terms,
        budget);
  }

  private int sign(Polynomial polynomial, Model model) {
    return polynomial.evaluate(v -> value(v, model), budget).signum();
  }

  private Rational value(int variable, Model model) {
    return model.get(variables.term(variable)).asNumber();
  }
}
