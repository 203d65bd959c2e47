package io.github.ulpsat.internal.floats.search;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.floats.machine.NodeQueue;
import io.github.ulpsat.internal.floats.machine.Point;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The problem as it looks from a point, read over the reals: the comparisons that would make the
 * conjuncts true by the nearest way, each with its gradient.
 */
final class Tangents {
  /** The demand {@code less <= greater}, with the slope of their difference by each variable. */
  static final class Tangent {
    final int less;
    final int greater;
    final double[] slopes;

    private Tangent(int less, int greater, double[] slopes) {
      this.less = less;
      this.greater = greater;
      this.slopes = slopes;
    }
  }

  private final Point point;
  private final Graph graph;
  private final int[] variables;
  private final Budget budget;
  private final NodeQueue cone;

  /** By node: the derivative, by that node, of the difference in hand. Zero in between. */
  private final double[] adjoints;

  /** Slopes are by the given variables, which are in ascending order. */
  Tangents(Point point, int[] variables, Budget budget) {
    this.point = point;
    this.graph = point.graph();
    this.variables = variables;
    this.budget = budget;
    cone = new NodeQueue(graph.size());
    adjoints = new double[graph.size()];
  }

  /** Whether a node varies smoothly enough to have a derivative. */
  static boolean isSmooth(Point point, int node) {
    Sort sort = point.graph().sort(node);
    return sort.isFloat() ? !point.isBoxed(node) : sort.equals(Sort.REAL);
  }

  List<Tangent> here() {
    BitSet toHold = new BitSet();
    BitSet toFail = new BitSet();
    for (int root : graph.roots()) {
      toHold.set(root);
    }
    List<Tangent> tangents = new ArrayList<>();
    for (int node = graph.size() - 1; node >= 0; node--) {
      budget.spend(1);
      int[] args = graph.operands(node);
      boolean wanted = toHold.get(node);
      if (args.length == 0 || wanted == toFail.get(node)) {
        continue;
      }
      BitSet same = wanted ? toHold : toFail;
      Op op = graph.op(node);
      if (op == Op.NOT) {
        (wanted ? toFail : toHold).set(args[0]);
      } else if (op == Op.ITE) {
        (point.holds(args[0]) ? toHold : toFail).set(args[0]);
        same.set(args[point.holds(args[0]) ? 1 : 2]);
      } else if (op == (wanted ? Op.AND : Op.OR)) {
        Arrays.stream(args).forEach(same::set);
      } else if (op == Op.AND || op == Op.OR) {
        same.set(nearest(args, wanted));
      } else if (args.length == 2 && isSmooth(point, args[0])) {
        compare(op, wanted, args[0], args[1], tangents);
      }
    }
    return tangents;
  }

  private int nearest(int[] formulas, boolean wanted) {
    int best = formulas[0];
    for (int formula : formulas) {
      best = (point.number(formula) < point.number(best)) == wanted ? formula : best;
    }
    return best;
  }

  private void compare(Op op, boolean wanted, int left, int right, List<Tangent> tangents) {
    boolean equality = op == Op.EQ || op == Op.FP_EQ;
    if (wanted) {
      tangents.add(tangent(left, right));
    }
    if (wanted == equality) {
      tangents.add(tangent(right, left));
    }
  }

  /** By reverse-mode differentiation, which visits the comparison's cone once. */
  private Tangent tangent(int less, int greater) {
    budget.spend(2 + variables.length / 8);
    double[] slopes = new double[variables.length];
    pass(less, 1);
    pass(greater, -1);
    for (int node = cone.pollLast(); node >= 0; node = cone.pollLast()) {
      budget.spend(2);
      double adjoint = adjoints[node];
      adjoints[node] = 0;
      if (graph.operands(node).length > 0) {
        differentiate(node, adjoint);
      } else if (graph.op(node) == Op.VARIABLE) {
        slopes[Arrays.binarySearch(variables, node)] = adjoint;
      }
    }
    return new Tangent(less, greater, slopes);
  }

  private void differentiate(int node, double adjoint) {
    int[] args = graph.operands(node);
    int first = args[0];
    int last = args[args.length - 1];
    double result = point.number(node);
    switch (graph.op(node)) {
      case ITE -> pass(args[point.holds(first) ? 1 : 2], adjoint);
      case FP_NEG -> pass(first, -adjoint);
      case FP_ABS -> pass(first, point.number(first) < 0 ? -adjoint : adjoint);
      case FP_MIN, FP_MAX -> pass(point.number(first) == result ? first : args[1], adjoint);
      case FP_REM -> pass(first, adjoint);
      case FP_TO_REAL -> pass(Double.isFinite(point.number(first)) ? first : last, adjoint);
      case FP_FROM_FP, FP_FROM_REAL, FP_ROUND -> pass(last, adjoint);
      case FP_SQRT -> pass(last, adjoint / (2 * result));
      case FP_DIV -> quotient(args[1], last, result, adjoint);
      case DIV -> quotient(first, args[1], result, adjoint);
      case FP_MUL -> product(args, 1, 3, adjoint);
      case MUL -> product(args, 0, args.length, adjoint);
      case FP_FMA -> {
        product(args, 1, 3, adjoint);
        pass(last, adjoint);
      }
      case FP_ADD, ADD -> {
        for (int arg : args) {
          pass(arg, adjoint);
        }
      }
      default -> {}
    }
  }

  private void product(int[] args, int from, int to, double adjoint) {
    for (int i = from; i < to; i++) {
      budget.spend((to - from) / 4);
      double slope = adjoint;
      for (int j = from; j < to; j++) {
        slope *= j == i ? 1 : point.number(args[j]);
      }
      pass(args[i], slope);
    }
  }

  private void quotient(int dividend, int divisor, double result, double adjoint) {
    pass(dividend, adjoint / point.number(divisor));
    pass(divisor, -adjoint * result / point.number(divisor));
  }

  private void pass(int node, double adjoint) {
    if (adjoint != 0 && graph.op(node) != Op.CONSTANT && isSmooth(point, node)) {
      adjoints[node] += adjoint;
      cone.add(node);
    }
  }
}
