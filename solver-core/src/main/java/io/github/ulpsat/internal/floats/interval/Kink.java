package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.outward.AffineForm;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.Op;

/**
 * The greater or lesser of two numbers x and y, in a box where either may lead. It lies between a
 * weighted mean of the two and the parallel chord, which is a gap further on.
 *
 * @param sign 1 for the greater and -1 for the lesser
 * @param share the weight of x in the mean
 */
record Kink(int sign, double share, double gap) {
  static Kink of(int sign, RealInterval x, RealInterval y) {
    RealInterval lead = sign > 0 ? x.subtract(y) : y.subtract(x);
    double ahead = Math.max(lead.high(), 0);
    double behind = Math.max(-lead.low(), 0);
    double share = ahead == 0 ? 0 : ahead / (ahead + behind);
    return new Kink(sign, share, AffineForm.up(Math.max(share * behind, (1 - share) * ahead)));
  }

  /** 1 if an {@code ite} takes the greater of its branches, -1 if the lesser, and else 0. */
  static int signOfChoice(Graph graph, int node) {
    int[] args = graph.operands(node);
    if (!ChoiceRules.isOrder(graph.op(args[0]))) {
      return 0;
    }
    int less = graph.operands(args[0])[0];
    int greater = graph.operands(args[0])[1];
    if (areEqual(graph, greater, args[1]) && areEqual(graph, less, args[2])) {
      return 1;
    }
    return areEqual(graph, less, args[1]) && areEqual(graph, greater, args[2]) ? -1 : 0;
  }

  private static boolean areEqual(Graph graph, int x, int y) {
    return x == y || (isZero(graph, x) && isZero(graph, y));
  }

  private static boolean isZero(Graph graph, int node) {
    return graph.op(node) == Op.CONSTANT && graph.term(node).value().asFloat().isZero();
  }

  AffineForm form(AffineForm x, AffineForm y) {
    return AffineForm.combine(share, x, 1 - share, y, sign * gap / 2, gap / 2);
  }
}
