package io.github.ulpsat.internal.arithmetic.cad;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Relation;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class CadTest {
  private final Budget budget = Budget.unlimited();
  private final Random random = new Random(7);

  @Test
  void isolatesRepeatedAndNeighbouringRoots() {
    for (int round = 0; round < 200; round++) {
      TreeSet<Rational> expected = new TreeSet<>();
      Polynomial x = Polynomial.variable(0);
      Polynomial product = x.pow(2, budget).add(Rational.of(1, 1000));
      for (int i = random.nextInt(6); i >= 0; i--) {
        Rational root = Rational.of(random.nextInt(17) - 8, 1 + random.nextInt(4));
        root = random.nextInt(4) == 0 ? root.add(Rational.of(1, 1_000_003)) : root;
        expected.add(root);
        product = product.multiply(x.add(root.negate()).pow(1 + random.nextInt(2), budget), budget);
      }
      List<Rational> found = new ArrayList<>();
      for (Algebraic root : Univariate.of(product, budget).roots(budget)) {
        root.simplify(budget);
        assertTrue(root.isRational());
        found.add(root.span().low());
      }
      found.sort(null);
      assertEquals(List.copyOf(expected), found);
    }
  }

  @Test
  void findsCommonFactors() {
    for (int round = 0; round < 60; round++) {
      Polynomial common = polynomial(3).add(Polynomial.variable(0).pow(3, budget));
      Polynomial other = polynomial(3);
      Polynomial first = common.multiply(other, budget);
      Polynomial second = first.add(common);
      assertEquals(common.primitive(budget), Resultants.gcd(first, second, budget));
    }
  }

  /**
   * Constraints that all hold, many of them tightly, at a point such as (sqrt 2, -1, sqrt 3). They
   * are built from a few shared factors, which makes for degenerate projections.
   */
  @Test
  void neverRefutesAPlantedPoint() {
    Variables variables = new Variables();
    TermFactory terms = new TermFactory();
    for (int v = 0; v < 3; v++) {
      assertEquals(
          Polynomial.variable(v), variables.polynomial(terms.variable("x", Sort.REAL), budget));
    }
    int rounds = 150;
    int solved = 0;
    for (int round = 0; round < rounds; round++) {
      List<Constraint> constraints = planted(2 + round % 2);
      Verdict verdict =
          budget
              .attempt(5 * Budget.MILLISECOND, part -> Cad.solve(constraints, variables, part))
              .orElse(Verdict.Open.UNFINISHED);
      assertFalse(verdict instanceof Verdict.Refuted, constraints.toString());
      if (verdict instanceof Verdict.Solved point) {
        assertTrue(constraints.stream().allMatch(c -> c.holds(v -> point.values()[v], budget)));
      } else if (verdict instanceof Verdict.Witnessed witnessed) {
        assertTrue(witnessed.witness().proves(constraints, budget));
      }
      solved += verdict instanceof Verdict.Open ? 0 : 1;
    }
    assertTrue(solved > rounds / 2, "solved " + solved);
  }

  private List<Constraint> planted(int dimension) {
    AlgebraicPoint point = new AlgebraicPoint();
    List<Polynomial> zeros = new ArrayList<>();
    for (int v = 0; v < dimension; v++) {
      int degree = 1 + random.nextInt(2);
      Polynomial zero =
          Polynomial.variable(v).pow(degree, budget).add(Rational.of(-random.nextInt(4)));
      List<Algebraic> roots = Univariate.of(zero, budget).roots(budget);
      point.set(v, roots.get(random.nextInt(roots.size())));
      zeros.add(zero);
    }
    List<Constraint> constraints = new ArrayList<>();
    while (constraints.size() < 4) {
      Polynomial p = random.nextInt(3) == 0 ? polynomial(dimension) : Polynomial.ZERO;
      for (int i = random.nextInt(2); i >= 0; i--) {
        Polynomial weight =
            random.nextBoolean() ? Polynomial.ONE : Polynomial.variable(random.nextInt(dimension));
        weight = weight.scale(Rational.of(random.nextInt(5) - 2), budget);
        p = p.add(zeros.get(random.nextInt(dimension)).multiply(weight, budget));
      }
      Constraint constraint = new Constraint(p, Relation.values()[random.nextInt(3)], Reasons.NONE);
      if (!p.isConstant() && point.satisfies(constraint, budget)) {
        constraints.add(constraint);
      }
    }
    return constraints;
  }

  private Polynomial polynomial(int dimension) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int i = 0; i < 3; i++) {
      Monomial first = Monomial.of(random.nextInt(dimension), random.nextInt(2));
      Monomial second = Monomial.of(random.nextInt(dimension), random.nextInt(2));
      sum.add(Rational.of(random.nextInt(7) - 3), first.multiply(second));
    }
    return sum.build();
  }
}
