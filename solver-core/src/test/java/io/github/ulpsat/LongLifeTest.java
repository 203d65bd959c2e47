package io.github.ulpsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LongLifeTest {
  private static final int ROUNDS = 12_000;

  /** Terms are let go in batches, so only the older half is looked at. */
  @Test
  void poppedTermsAreFreedUnlessTheyAreHeld() {
    Solver solver = Solver.create();
    FloatTerm x = solver.declare("x", Sort.FLOAT64);
    BoolTerm held = x.eq(7);
    List<WeakReference<Object>> popped = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      BoolTerm above = x.add(0.5).gt(round + round % 2);
      popped.add(new WeakReference<>(above.node));
      solver.push();
      solver.add(x.eq(round), above);
      assertEquals(round % 2 == 0 ? Result.SAT : Result.UNSAT, solver.check());
      solver.pop();
    }
    System.gc();
    assertTrue(popped.subList(0, ROUNDS / 2).stream().allMatch(term -> term.refersTo(null)));
    assertEquals(held, x.eq(7));
    assertEquals(Result.UNSAT, solver.check(held, x.gt(7)));
  }
}
