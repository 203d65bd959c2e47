package io.github.ulpsat.benchmarks;

import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.Result;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import java.util.Locale;

/**
 * Runs many different rounds of push, check and pop on one solver, and prints the live heap ten
 * times on the way. It stays level if popped terms are freed. The argument is the number of rounds.
 */
public final class LongLife {
  private LongLife() {}

  public static void main(String[] args) {
    int rounds = args.length == 0 ? 1_000_000 : Integer.parseInt(args[0]);
    long start = System.nanoTime();
    try (Solver solver = Solver.create()) {
      FloatTerm x = solver.declare("x", Sort.FLOAT64);
      solver.add(x.gt(0));
      for (int round = 1; round <= rounds; round++) {
        ask(solver, x, round);
        if (round % Math.max(1, rounds / 10) == 0) {
          System.out.printf(
              Locale.ROOT,
              "%9d rounds %7.1f s %7.1f MB%n",
              round,
              (System.nanoTime() - start) / 1e9,
              liveBytes() / 1e6);
        }
      }
    }
  }

  /** Every round has new literals, and no answer serves twice. Odd rounds have a model. */
  private static void ask(Solver solver, FloatTerm x, int round) {
    boolean odd = round % 2 == 1;
    solver.push();
    solver.add(x.eq(round), x.mul(x).add(0.5).gt((double) round * round + (odd ? 0 : 1)));
    Result result = solver.check();
    if (result != (odd ? Result.SAT : Result.UNSAT)
        || (odd && solver.model().doubleValue(x) != round)) {
      throw new IllegalStateException("round " + round + " went wrong: " + result);
    }
    solver.pop();
  }

  private static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
