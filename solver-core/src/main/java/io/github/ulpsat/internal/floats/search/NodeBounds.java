package io.github.ulpsat.internal.floats.search;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.floats.machine.Point;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import java.util.Arrays;

/**
 * The bounds that conjuncts of the form {@code c <= x} or {@code x <= c} put on floats and numbers.
 */
final class NodeBounds {
  private final double[] lower;
  private final double[] upper;

  NodeBounds(Point point, Budget budget) {
    Graph graph = point.graph();
    lower = new double[graph.size()];
    upper = new double[graph.size()];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    for (int root : graph.roots()) {
      budget.spend(3);
      boolean negated = graph.op(root) == Op.NOT;
      int atom = negated ? graph.operands(root)[0] : root;
      Op op = graph.op(atom);
      boolean comparison = op == Op.FP_LT || op == Op.FP_LEQ || op == Op.LT || op == Op.LEQ;
      if (comparison && !point.isBoxed(graph.operands(atom)[0])) {
        int less = graph.operands(atom)[negated ? 1 : 0];
        int greater = graph.operands(atom)[negated ? 0 : 1];
        boolean strict = (op == Op.FP_LT || op == Op.LT) != negated;
        int gap = strict ? 1 : 0;
        if (graph.op(less) == Op.CONSTANT) {
          lower[greater] = Math.max(lower[greater], step(point, less, gap));
        } else if (graph.op(greater) == Op.CONSTANT) {
          upper[less] = Math.min(upper[less], step(point, greater, -gap));
        }
      }
    }
  }

  /** The value some places above that of a node, among those of its sort. */
  static double step(Point point, int node, long places) {
    return point.graph().sort(node).equals(Sort.INT)
        ? point.number(node) + (double) places
        : point.grid(node).step(point.number(node), places);
  }

  double lower(int node) {
    return lower[node];
  }

  double upper(int node) {
    return upper[node];
  }

  /** The nearest number within the bounds. NaN stays, as a negated comparison admits it. */
  double clamp(int node, double number) {
    return number < lower[node] ? lower[node] : number > upper[node] ? upper[node] : number;
  }
}
