package io.github.ulpsat.internal.sat;

import static io.github.ulpsat.internal.circuit.Circuit.not;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Comparators;
import io.github.ulpsat.internal.circuit.Dividers;
import io.github.ulpsat.internal.circuit.Multipliers;
import io.github.ulpsat.internal.circuit.Words;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class CircuitSolverTest {
  private static final int[] NONE = {};

  private final Circuit c = new Circuit();
  private final CircuitSolver solver = new CircuitSolver(c, 0);

  @Test
  void aMultiplierIsEncodedOnlyOnceItMatters() {
    int[] a = Words.inputs(c, 20);
    int[] b = Words.inputs(c, 20);
    int[] product = Multipliers.multiply(c, a, b);
    int small = Comparators.less(c, product, Words.constant(1000, 40));
    int exact = Comparators.equal(c, product, Words.constant(251 * 241, 40));
    assertFalse(solver.solve(new int[] {small, exact}, Budget.unlimited()));
    assertTrue(solver.clauses() < 200);

    solver.require(Comparators.less(c, Words.constant(1, 20), a));
    solver.require(Comparators.less(c, a, b));
    assertTrue(solver.solve(new int[] {exact}, Budget.unlimited()));
    assertEquals(BigInteger.valueOf(241), solver.model().value(a));
    assertEquals(BigInteger.valueOf(251), solver.model().value(b));
  }

  /** Takes enough conflicts for simplification, deletion and both search modes. */
  @Test
  void provesDivisionUndoesMultiplicationAndThenFindsFactors() {
    int[] a = Words.inputs(c, 7);
    int[] b = Words.inputs(c, 7);
    int[] product = Multipliers.multiply(c, a, b);
    int[] quotient = Dividers.divide(c, product, Words.resize(b, 14)).quotient();
    solver.require(Words.any(c, b));
    assertFalse(
        solver.solve(
            new int[] {not(Comparators.equal(c, quotient, Words.resize(a, 14)))},
            Budget.unlimited()));
    assertTrue(solver.conflicts() > 4000);
    for (int factor = 100; factor < 128; factor++) {
      int wanted = Comparators.equal(c, product, Words.constant(factor * 113L, 14));
      assertTrue(solver.solve(new int[] {wanted}, Budget.unlimited()));
      assertEquals(
          factor * 113, solver.model().value(a).multiply(solver.model().value(b)).intValue());
    }
    solver.require(Comparators.equal(c, product, Words.constant(131, 14)));
    assertFalse(solver.solve(NONE, Budget.unlimited()));
  }
}
