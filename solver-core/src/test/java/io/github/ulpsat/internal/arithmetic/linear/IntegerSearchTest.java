package io.github.ulpsat.internal.arithmetic.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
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
import org.junit.jupiter.api.Test;

/** Thin slabs around one point, which a wrong cut or change of basis would lose. */
class IntegerSearchTest {
  private static final int DIMENSION = 4;
  private final Budget budget = Budget.unlimited();
  private final Random random = new Random(11);
  private final Variables variables = new Variables();
  private final Rational[] point = new Rational[DIMENSION];

  IntegerSearchTest() {
    TermFactory terms = new TermFactory();
    for (int v = 0; v < DIMENSION; v++) {
      variables.polynomial(terms.variable("x", v == 0 ? Sort.REAL : Sort.INT), budget);
    }
  }

  @Test
  void findsAPointWheneverOneWasPlanted() {
    for (int round = 0; round < 400; round++) {
      List<Constraint> slabs = slabs(round % 2, round % 3 == 0 ? 100_000 : 9);
      Verdict verdict = LinearSystem.solve(slabs, variables, budget);
      assertTrue(verdict instanceof Verdict.Solved solved && hold(slabs, solved.values()));
    }
  }

  @Test
  void cutsAndCoresSpareThePlantedPoint() {
    int refuted = 0;
    for (int round = 0; round < 600; round++) {
      List<Constraint> slabs = slabs(round % 2, 9);
      // The last constraint is the only one that the point may violate.
      Polynomial intruder = throughPoint(round % 2, 9).add(Rational.of(-random.nextInt(3)));
      slabs.add(new Constraint(intruder, Relation.NONNEGATIVE, Reasons.of(slabs.size())));
      Simplex simplex = new Simplex(variables);
      if (slabs.stream().allMatch(slab -> simplex.add(slab, budget) == null)
          && new BranchAndBound(simplex, true, budget).search(60)
              instanceof Verdict.Refuted conflict) {
        refuted++;
        assertFalse(hold(conflict.reasons().select(slabs), point), slabs.toString());
      }
    }
    assertTrue(refuted > 50, "refuted " + refuted);
  }

  @Test
  void strictBoundsGetRoom() {
    Polynomial x = Polynomial.variable(0);
    List<Constraint> open =
        List.of(
            new Constraint(x, Relation.POSITIVE, Reasons.NONE),
            new Constraint(x.negate().add(Rational.of(1, 1000)), Relation.POSITIVE, Reasons.NONE));
    Verdict.Solved solved = (Verdict.Solved) LinearSystem.solve(open, variables, budget);
    assertEquals(1, solved.values()[0].signum());
    assertTrue(hold(open, solved.values()));
  }

  private List<Constraint> slabs(int firstVariable, int magnitude) {
    for (int v = 0; v < DIMENSION; v++) {
      point[v] = Rational.of(random.nextInt(41) - 20, v == 0 ? 3 : 1);
    }
    List<Constraint> slabs = new ArrayList<>();
    for (int i = 2 + random.nextInt(3); i > 0; i--) {
      Polynomial form = throughPoint(firstVariable, magnitude);
      for (Polynomial side : List.of(form, form.negate())) {
        int slack = random.nextInt(magnitude / 2);
        Relation relation = slack % 2 == 1 ? Relation.POSITIVE : Relation.NONNEGATIVE;
        slabs.add(new Constraint(side.add(Rational.of(slack)), relation, Reasons.of(slabs.size())));
      }
    }
    return slabs;
  }

  private Polynomial throughPoint(int firstVariable, int magnitude) {
    Polynomial form = Polynomial.ZERO;
    for (int v = firstVariable; v < DIMENSION; v++) {
      Rational coefficient = Rational.of(random.nextInt(2 * magnitude + 1) - magnitude);
      form = form.add(Polynomial.variable(v).add(point[v].negate()).scale(coefficient, budget));
    }
    return form;
  }

  private boolean hold(List<Constraint> constraints, Rational[] values) {
    for (int v = 1; v < DIMENSION; v++) {
      assertTrue(values[v].isInteger());
    }
    return constraints.stream().allMatch(constraint -> constraint.holds(v -> values[v], budget));
  }
}
