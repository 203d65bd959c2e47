package io.github.ulpsat.internal.fpcircuit;

import io.github.ulpsat.internal.ieee.FloatFormat;
import java.util.ArrayList;
import java.util.List;

/** Compares circuits and exact values on all inputs of formats too large for the unit tests. */
public final class ExhaustiveCheck {
  private ExhaustiveCheck() {}

  public static void main(String[] args) {
    long simulated = 0;
    for (int[] widths : new int[][] {{2, 6}, {6, 2}, {3, 5}, {4, 4}, {5, 3}}) {
      for (Operation operation : Operation.allOf(new FloatFormat(widths[0], widths[1]))) {
        simulated += simulate(operation);
      }
    }
    for (int[] widths : new int[][] {{2, 3}, {3, 2}, {3, 3}}) {
      simulated += simulate(Operation.fma(new FloatFormat(widths[0], widths[1])));
    }
    List<Operation> solved = new ArrayList<>(Operation.arithmetic(new FloatFormat(3, 3)));
    solved.add(Operation.fma(new FloatFormat(2, 2)));
    for (Operation operation : solved) {
      Bench bench = new Bench(operation);
      bench.checkCnf(bench.allCases());
    }
    System.out.println("circuits and exact values agree in all " + simulated + " cases");
  }

  private static long simulate(Operation operation) {
    Bench bench = new Bench(operation);
    return bench.checkCircuit(bench.allCases());
  }
}
