package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.term.Op;

/**
 * The rules of {@code ite}. Programs write maxima, minima and clamps as a choice whose condition
 * compares one of its own branches. Such a branch is taken only with the values that its guard
 * admits, so {@code ite(0 <= x, x, 0)} is never negative.
 */
final class ChoiceRules {
  private static final int THEN = 1;
  private static final int ELSE = 2;

  private final Graph graph;
  private final Scale[] scales;
  private final boolean readsGuards;

  ChoiceRules(Graph graph, Scale[] scales, boolean readsGuards) {
    this.graph = graph;
    this.scales = scales;
    this.readsGuards = readsGuards;
  }

  Interval forward(int[] args, Interval[] box) {
    Interval condition = box[args[0]];
    return condition.isPoint()
        ? box[args[condition.isTrue() ? THEN : ELSE]]
        : guarded(args, THEN, true, box).hull(guarded(args, ELSE, false, box));
  }

  void backward(int[] args, Interval z, Interval[] box, Interval[] found) {
    Interval then = z.intersect(guarded(args, THEN, true, box));
    Interval otherwise = z.intersect(guarded(args, ELSE, false, box));
    Interval condition = box[args[0]];
    found[0] = Interval.truth(!otherwise.isEmpty(), !then.isEmpty());
    if (condition.isPoint()) {
      found[condition.isTrue() ? THEN : ELSE] = z;
    } else {
      found[THEN] = then.hull(guarded(args, THEN, false, box));
      found[ELSE] = otherwise.hull(guarded(args, ELSE, true, box));
    }
  }

  /**
   * The values of a branch while an open condition has some truth. Only literals and the other
   * branch are read, since a rule depends on its own operands alone.
   */
  private Interval guarded(int[] args, int branch, boolean truth, Interval[] box) {
    int x = args[branch];
    if (!readsGuards || box[args[0]].isPoint() || !isOrder(graph.op(args[0]))) {
      return box[x];
    }
    int[] sides = graph.operands(args[0]);
    boolean left = sides[0] == x;
    int y = sides[left ? 1 : 0];
    boolean readable = y == args[THEN + ELSE - branch] || graph.op(y) == Op.CONSTANT;
    return (left || sides[1] == x) && readable
        ? Predicates.compare(graph.op(args[0]), truth, scales[x], box[x], box[y], left)
        : box[x];
  }

  static boolean isOrder(Op op) {
    return op == Op.FP_LT || op == Op.FP_LEQ;
  }
}
