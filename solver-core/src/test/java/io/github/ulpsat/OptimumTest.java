package io.github.ulpsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.engine.Outcome;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class OptimumTest {
  private final Solver solver = Solver.create();

  @Test
  void earlierObjectivesOutrankLaterOnes() {
    FloatTerm x = solver.declare("x", Sort.FLOAT16);
    BitVecTerm v = solver.declare("v", Sort.bitVec(8));
    solver.add(x.lt(3), v.ugt(x.toUnsigned(8, RoundingMode.RTP)));
    solver.maximize(x);
    solver.minimize(v);
    assertEquals(Result.SAT, solver.check());
    assertEquals(3 - 0x1p-9, solver.model().doubleValue(x));
    assertEquals(Optional.of(solver.bitVec(8, 4)), solver.optimum(v).bound());
    assertTrue(solver.optimum(x).isAttained());
    assertThrows(IllegalArgumentException.class, () -> solver.optimum(v.not()));
    assertThrows(IllegalArgumentException.class, () -> solver.minimize(x.isNaN()));
  }

  @Test
  void anOptimumNeedNotExist() {
    RealTerm r = solver.declare("r", Sort.REAL);
    solver.add(r.lt(1));
    solver.push();
    solver.maximize(r);
    assertEquals(Result.SAT, solver.check());
    assertEquals("1.0, not attained", solver.optimum(r).toString());
    solver.pop();
    assertThrows(IllegalStateException.class, () -> solver.optimum(r));
    solver.minimize(r);
    assertEquals(Result.SAT, solver.check());
    assertTrue(solver.optimum(r).isProved());
    assertEquals(Optional.empty(), solver.optimum(r).bound());
  }

  @Test
  void anIrrationalOptimumIsEnclosed() {
    RealTerm r = solver.declare("r", Sort.REAL);
    solver.add(r.mul(r).eq(2));
    solver.maximize(r);
    assertEquals(Result.UNKNOWN, solver.check());
    Fraction below = solver.optimum(r).reached().orElseThrow().value();
    Fraction above = solver.optimum(r).bound().orElseThrow().value();
    assertTrue(below.signum() > 0 && below.mul(below).compareTo(Fraction.of(2, 1)) < 0);
    assertTrue(above.signum() > 0 && above.mul(above).compareTo(Fraction.of(2, 1)) > 0);
    assertEquals(Optional.empty(), solver.candidateModel());
  }

  @Test
  void theCheapestSoftFormulasFail() {
    BoolTerm p = solver.declare("p", Sort.BOOL);
    solver.addSoft(p, 2);
    solver.addSoft(p.not(), 3);
    solver.addSoft(p, Fraction.of(19, 2), "less vital");
    assertEquals(Result.SAT, solver.check());
    assertFalse(solver.model().value(p));
    assertEquals(Optional.of(solver.real(2)), solver.penalty("").bound());
    assertEquals(Fraction.of(19, 2), solver.penalty("less vital").reached().orElseThrow().value());
    assertTrue(solver.toSmtLib().contains("(assert-soft p :weight (/ 19.0 2.0) :id |less vital|)"));
    assertTrue(Solver.create().parseScript(solver.toSmtLib()).isEmpty());
  }

  @Test
  void anUnfinishedSearchLeavesItsBestModel() {
    AtomicInteger solves = new AtomicInteger();
    Solver tiring =
        Solver.builder()
            .decorate(
                (context, engine) ->
                    (problem, budget) ->
                        solves.incrementAndGet() > 1
                            ? Outcome.incomplete()
                            : engine.solve(problem, budget))
            .build();
    FloatTerm x = tiring.declare("x", Sort.FLOAT16);
    tiring.add(x.mul(x).lt(5));
    tiring.maximize(x);
    assertEquals(Result.UNKNOWN, tiring.check());
    Model best = tiring.candidateModel().orElseThrow();
    assertTrue(best.value(x.mul(x).lt(5)));
    assertFalse(tiring.optimum(x).isProved());
    assertEquals(Optional.of(best.evaluate(x)), tiring.optimum(x).reached());
    assertThrows(IllegalStateException.class, tiring::model);
  }
}
