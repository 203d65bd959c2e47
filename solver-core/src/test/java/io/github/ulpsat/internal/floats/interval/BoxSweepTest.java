package io.github.ulpsat.internal.floats.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.Shape;
import org.junit.jupiter.api.Test;

/** The points of a box are those of its intervals, and splitting gets its trial first. */
class BoxSweepTest {
  private static final long LONG_TRIAL = 1L << 40;

  @Test
  void decidesTheRootBoxOfTinyFormulas() {
    Engine engine =
        (problem, limited) -> {
          Budget budget = Budget.unlimited();
          Box box = new Box(new Graph(problem.conjuncts(), budget), FloatFormat.FLOAT64, budget);
          Outcome unsat = new Outcome.Unsat(problem.conjuncts());
          return box.assertRoots()
              ? afterTrial(box, budget).search().<Outcome>map(Outcome.Sat::new).orElse(unsat)
              : unsat;
        };
    Agreement.assertDecides(() -> engine, Shape.tiny().withAssignments(1 << 10), 1000, 150);
  }

  @Test
  void findsAWideWordBelowZero() {
    Script script =
        Script.parse(
            """
            (declare-const n (_ BitVec 65))
            (assert (bvslt (_ bv36893488147419103132 65) n))
            (assert (bvslt n (_ bv5 65)))
            (assert (= (bvmul n n) (_ bv4489 65)))
            """);
    Budget budget = Budget.unlimited();
    Box box = new Box(new Graph(script.assertions(), budget), FloatFormat.FLOAT64, budget);
    assertTrue(box.assertRoots());
    Model model = afterTrial(box, budget).search().orElseThrow();
    assertEquals(-67, model.get(script.variables().get(0)).asSigned().intValueExact());
  }

  private static BoxSweep afterTrial(Box box, Budget budget) {
    BoxSweep sweep = new BoxSweep(box, budget);
    assertFalse(sweep.isDue(0));
    budget.spend(LONG_TRIAL);
    assertTrue(sweep.isDue(1));
    return sweep;
  }
}
