package io.github.ulpsat.internal.floats.machine;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import java.util.Arrays;

/**
 * The {@link Cells cells} of many assignments side by side. An operator is looked up once and then
 * runs in a tight loop, which is about ten times as fast as a {@link Point}. Formulas have a truth
 * here, but no useful distance.
 */
final class Lanes {
  static final int WIDTH = 256;

  private static final long TRUE = Cells.cell(Distance.of(true));
  private static final long FALSE = Cells.cell(Distance.of(false));

  private final Graph graph;
  private final Cells cells;
  private final Budget budget;
  private final long[][] lanes;

  Lanes(Graph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    cells = new Cells(graph, budget);
    lanes = new long[graph.size()][];
  }

  /** The cells of a node. Those of a variable are for the caller to fill. */
  long[] of(int node) {
    if (lanes[node] == null) {
      lanes[node] = new long[WIDTH];
      if (graph.op(node) == Op.CONSTANT) {
        Arrays.fill(lanes[node], Cells.cell(graph.term(node).value()));
      }
    }
    return lanes[node];
  }

  /** The operands must have been evaluated, and all values must fit cells. */
  void evaluate(int node) {
    int[] args = graph.operands(node);
    long[] z = of(node);
    long[] x = of(args[0]);
    long[] last = of(args[args.length - 1]);
    budget.spend(WIDTH / 8);
    switch (graph.op(node)) {
      case NOT, FP_NEG -> flipSigns(x, z);
      case FP_ABS -> Arrays.setAll(z, i -> x[i] & Long.MAX_VALUE);
      case FP_IS_ZERO, FP_IS_SUBNORMAL, FP_IS_NORMAL, FP_IS_INFINITE, FP_IS_NAN ->
          classify(graph.op(node), cells.grid(args[0]), x, z);
      case AND, OR -> junction(graph.op(node) == Op.AND, args, z);
      case ITE -> choose(x, of(args[1]), last, z);
      case FP_LT, FP_LEQ, FP_EQ -> compare(graph.op(node), x, last, z);
      case FP_ADD, FP_MUL, FP_DIV, FP_SQRT, FP_FROM_FP -> {
        if (isNative(node, graph.term(args[0]))) {
          arithmetic(graph.op(node), !cells.grid(node).isFloat64(), of(args[1]), last, z);
        } else {
          oneByOne(node, args, z);
        }
      }
      default -> oneByOne(node, args, z);
    }
  }

  private boolean isNative(int node, Term mode) {
    RoundingMode known = mode.isConstant() ? mode.value().asMode() : RoundingMode.RTZ;
    return cells.grid(node).isNative(known);
  }

  private void oneByOne(int node, int[] args, long[] z) {
    budget.spend(WIDTH);
    for (int arg : args) {
      of(arg);
    }
    for (int i = 0; i < WIDTH; i++) {
      for (int arg : args) {
        cells.set(arg, lanes[arg][i]);
      }
      z[i] = cells.evaluate(node);
    }
  }

  private static void flipSigns(long[] x, long[] z) {
    for (int i = 0; i < WIDTH; i++) {
      z[i] = x[i] ^ Long.MIN_VALUE;
    }
  }

  private void junction(boolean all, int[] args, long[] z) {
    Arrays.fill(z, all ? TRUE : FALSE);
    for (int arg : args) {
      budget.spend(WIDTH / 32);
      long[] x = of(arg);
      for (int i = 0; i < WIDTH; i++) {
        z[i] = all ? z[i] & (x[i] | FALSE) : z[i] | (x[i] & TRUE);
      }
    }
  }

  private static void choose(long[] condition, long[] x, long[] y, long[] z) {
    for (int i = 0; i < WIDTH; i++) {
      z[i] = y[i] ^ ((x[i] ^ y[i]) & (condition[i] >> 63));
    }
  }

  private static void compare(Op op, long[] x, long[] y, long[] z) {
    long ifLess = op == Op.FP_EQ ? FALSE : TRUE;
    long ifEqual = op == Op.FP_LT ? FALSE : TRUE;
    for (int i = 0; i < WIDTH; i++) {
      double a = longBitsToDouble(x[i]);
      double b = longBitsToDouble(y[i]);
      z[i] = a < b ? ifLess : a == b ? ifEqual : FALSE;
    }
  }

  /** Each class is a range of magnitudes, which are ordered like their bits. */
  private static void classify(Op op, Grid grid, long[] x, long[] z) {
    long normal = doubleToRawLongBits(grid.smallestNormal());
    long infinite = doubleToRawLongBits(Double.POSITIVE_INFINITY);
    switch (op) {
      case FP_IS_ZERO -> between(0, 0, x, z);
      case FP_IS_SUBNORMAL -> between(1, normal - 1, x, z);
      case FP_IS_NORMAL -> between(normal, infinite - 1, x, z);
      case FP_IS_INFINITE -> between(infinite, infinite, x, z);
      default -> between(infinite + 1, Long.MAX_VALUE, x, z);
    }
  }

  private static void between(long least, long greatest, long[] x, long[] z) {
    for (int i = 0; i < WIDTH; i++) {
      long magnitude = x[i] & Long.MAX_VALUE;
      z[i] = magnitude >= least && magnitude <= greatest ? TRUE : FALSE;
    }
  }

  /** Rounds to nearest in Float64, and then in Float32 if asked. */
  private static void arithmetic(Op op, boolean narrow, long[] x, long[] y, long[] z) {
    switch (op) {
      case FP_ADD -> {
        for (int i = 0; i < WIDTH; i++) {
          z[i] = cell(longBitsToDouble(x[i]) + longBitsToDouble(y[i]), narrow);
        }
      }
      case FP_MUL -> {
        for (int i = 0; i < WIDTH; i++) {
          z[i] = cell(longBitsToDouble(x[i]) * longBitsToDouble(y[i]), narrow);
        }
      }
      case FP_DIV -> {
        for (int i = 0; i < WIDTH; i++) {
          z[i] = cell(longBitsToDouble(x[i]) / longBitsToDouble(y[i]), narrow);
        }
      }
      case FP_SQRT -> {
        for (int i = 0; i < WIDTH; i++) {
          z[i] = cell(Math.sqrt(longBitsToDouble(x[i])), narrow);
        }
      }
      default -> {
        for (int i = 0; i < WIDTH; i++) {
          z[i] = cell(longBitsToDouble(x[i]), narrow);
        }
      }
    }
  }

  private static long cell(double number, boolean narrow) {
    return doubleToRawLongBits(narrow ? (float) number : number);
  }
}
