package io.github.ulpsat.internal.sat;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

class SatSolverTest {
  private static final int[] NONE = {};

  @Test
  void incrementalAnswersAgreeWithPlainSat4j() throws TimeoutException {
    Random random = new Random(1);
    int cores = 0;
    for (int run = 0; run < 250; run++) {
      int variables = 5 + random.nextInt(40);
      SatSolver solver = withVariables(new SatSolver(run, random.nextInt(3)), variables);
      List<int[]> clauses = new ArrayList<>();
      for (int step = 0; step < 6; step++) {
        for (int i = 0; i < (step == 0 ? 2 * variables : variables / 3); i++) {
          int[] clause = literals(random, variables, random.nextInt(4) == 0 ? 2 : 3);
          clauses.add(clause);
          solver.addClause(clause);
        }
        int[] assumptions = literals(random, variables, random.nextInt(5));
        boolean sat = solver.solve(assumptions, Budget.unlimited());
        assertEquals(reference(clauses, assumptions), sat, "run " + run);
        if (sat) {
          assertTrue(Arrays.stream(assumptions).allMatch(solver::value));
          assertTrue(clauses.stream().allMatch(c -> Arrays.stream(c).anyMatch(solver::value)));
        } else {
          assertFalse(reference(clauses, solver.core()));
          int[] minimal = solver.minimise(solver.core(), Long.MAX_VALUE, Budget.unlimited());
          assertFalse(reference(clauses, minimal));
          for (int member : minimal) {
            assertTrue(
                reference(clauses, Arrays.stream(minimal).filter(m -> m != member).toArray()));
            cores++;
          }
        }
      }
    }
    assertTrue(cores > 50);
  }

  @Test
  void blamesBothOfTwoOppositeAssumptions() {
    SatSolver solver = withVariables(new SatSolver(0), 4);
    solver.addClause(-2, 3);
    assertFalse(solver.solve(new int[] {1, 2, -1}, Budget.unlimited()));
    assertArrayEquals(new int[] {1, -1}, solver.core());
  }

  @Test
  void followsHints() {
    SatSolver solver = withVariables(new SatSolver(0), 3);
    solver.addClause(1, 2, 3);
    solver.hint(1);
    solver.hint(3);
    assertTrue(solver.solve(NONE, Budget.unlimited()));
    assertTrue(solver.value(1) && solver.value(-2) && solver.value(3));
  }

  @Test
  void goesOnAfterStopsAndStartsNoThread() {
    SatSolver solver = pigeons(8);
    int stops = 0;
    while (Budget.unlimited()
        .attempt(300_000, part -> solver.solve(new int[] {1}, part))
        .isEmpty()) {
      stops++;
    }
    assertTrue(stops > 3);
    assertFalse(solver.solve(new int[] {1}, Budget.unlimited()));
    assertTrue(solver.solve(NONE, Budget.unlimited()));
    assertTrue(
        Thread.getAllStackTraces().keySet().stream()
            .noneMatch(t -> t.getName().startsWith("Timer")));
  }

  @Test
  void aSeedReproducesTheWork() {
    Budget first = Budget.unlimited();
    Budget second = Budget.unlimited();
    assertFalse(pigeons(7).solve(new int[] {1}, first));
    assertFalse(pigeons(7).solve(new int[] {1}, second));
    assertEquals(first.spent(), second.spent());
  }

  @Test
  void rejectsUnknownVariables() {
    assertThrows(IllegalArgumentException.class, () -> new SatSolver(0).addClause(1));
  }

  /** If variable 1 is true, one pigeon more than there are holes needs a hole of its own. */
  private static SatSolver pigeons(int holes) {
    SatSolver solver = withVariables(new SatSolver(0), 1 + holes * (holes + 1));
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      int first = 2 + pigeon * holes;
      solver.addClause(
          IntStream.concat(IntStream.of(-1), IntStream.range(first, first + holes)).toArray());
      for (int hole = 0; hole < holes; hole++) {
        for (int other = 0; other < pigeon; other++) {
          solver.addClause(-(first + hole), -(2 + other * holes + hole));
        }
      }
    }
    return solver;
  }

  private static SatSolver withVariables(SatSolver solver, int count) {
    for (int i = 0; i < count; i++) {
      solver.newVariable();
    }
    return solver;
  }

  private static int[] literals(Random random, int variables, int count) {
    return random.ints(count, 1, variables + 1).map(v -> random.nextBoolean() ? v : -v).toArray();
  }

  private static boolean reference(List<int[]> clauses, int[] units) throws TimeoutException {
    ISolver plain = SolverFactory.newLight();
    plain.setTimeoutOnConflicts(Integer.MAX_VALUE);
    try {
      for (int[] clause : clauses) {
        plain.addClause(new VecInt(clause.clone()));
      }
      for (int unit : units) {
        plain.addClause(new VecInt(new int[] {unit}));
      }
    } catch (ContradictionException e) {
      return false;
    }
    return plain.isSatisfiable();
  }
}
