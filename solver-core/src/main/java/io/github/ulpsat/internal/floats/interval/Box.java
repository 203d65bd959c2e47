package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.floats.machine.NodeQueue;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An interval for every node, which holds its value in every model that respects the decisions made
 * so far. Each interval also carries its <em>reason</em>: a set of bits, one for each decision that
 * it may depend on, so that a conflict can jump back over the others.
 */
final class Box {
  /**
   * Propagation can creep on an ulp at a time; it stops when no interval shrinks below this part.
   */
  private static final double WORTHWHILE = 0.9;

  private static final int MAX_SWEEPS = 30;
  private static final int RULE_COST = 7;

  private final Graph graph;
  private final Transfer transfer;
  private final Budget budget;
  private final Interval[] intervals;
  private final long[] reasons;

  /** Nodes with an operand that has shrunk. */
  private final NodeQueue upward;

  /** Nodes that may allow less than their operands can give. */
  private final NodeQueue downward;

  // Each change, with what it replaced, for backtracking.
  private final IntArrayList trailNodes = new IntArrayList();
  private final LongArrayList trailReasons = new LongArrayList();
  private final List<Interval> trailIntervals = new ArrayList<>();

  final @Nullable IntervalListener listener;

  private boolean progress;
  private long conflict;

  Box(Graph graph, FloatFormat machine, Budget budget) {
    this(graph, machine, null, budget);
  }

  /** For a listener, all words are read without a sign. */
  Box(Graph graph, FloatFormat machine, @Nullable IntervalListener listener, Budget budget) {
    this.listener = listener;
    this.graph = graph;
    this.budget = budget;
    transfer =
        listener == null
            ? new Transfer(graph, machine, budget)
            : new Transfer(graph, machine, sort -> false, false, budget);
    intervals = new Interval[graph.size()];
    reasons = new long[graph.size()];
    upward = new NodeQueue(graph.size());
    downward = new NodeQueue(graph.size());
    for (int node = 0; node < graph.size(); node++) {
      budget.spend(RULE_COST);
      Scale scale = transfer.scale(node);
      Term term = graph.term(node);
      intervals[node] = term.isConstant() ? scale.enclose(term.value()) : scale.all();
      if (term.arity() > 0) {
        upward.add(node);
      }
    }
  }

  Graph graph() {
    return graph;
  }

  Scale scale(int node) {
    return transfer.scale(node);
  }

  RoundingEffect rounder(int node) {
    return transfer.rounder(node, intervals);
  }

  Interval get(int node) {
    return intervals[node];
  }

  long reason(int node) {
    return reasons[node];
  }

  /** The reason for the last failure. */
  long conflict() {
    return conflict;
  }

  /** Asserts the conjuncts and propagates; false if they have no model. */
  boolean assertRoots() {
    for (int root : graph.roots()) {
      budget.spend(1);
      if (!narrow(root, Interval.TRUE, 0)) {
        return false;
      }
    }
    return propagate();
  }

  /** Intersects a node's interval with another; false on a conflict. */
  boolean narrow(int node, Interval bounds, long reason) {
    if (bounds.contains(intervals[node])) {
      return true;
    }
    if (graph.operands(node).length > 0) {
      downward.add(node);
    }
    return shrink(node, bounds, reason);
  }

  /** Notes a conflict that may rest on any decision. */
  void refute() {
    conflict = -1L;
  }

  /** Sweeps up and down the graph for as long as that pays; false on a conflict. */
  boolean propagate() {
    progress = true;
    for (int sweep = 0; progress && sweep < MAX_SWEEPS; sweep++) {
      progress = false;
      if (!sweepUp() || !sweepDown()) {
        return false;
      }
    }
    return sweepUp();
  }

  /** The present state, to {@link #backtrack} to. */
  int mark() {
    return trailNodes.size();
  }

  void backtrack(int mark) {
    upward.clear();
    downward.clear();
    while (trailNodes.size() > mark) {
      int node = trailNodes.popInt();
      reasons[node] = trailReasons.popLong();
      intervals[node] = trailIntervals.remove(trailIntervals.size() - 1);
    }
  }

  private boolean sweepUp() {
    for (int node = upward.pollFirst(); node >= 0; node = upward.pollFirst()) {
      budget.spend(RULE_COST + graph.operands(node).length / 2);
      Interval possible = transfer.forward(node, intervals);
      // Going back down is pointless while the node allows all that its operands can give.
      if (!intervals[node].contains(possible)) {
        downward.add(node);
      }
      if (!possible.contains(intervals[node])) {
        report(node, possible, node);
        if (!shrink(node, possible, operandReasons(node))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean sweepDown() {
    for (int node = downward.pollLast(); node >= 0; node = downward.pollLast()) {
      int[] args = graph.operands(node);
      budget.spend(RULE_COST + args.length);
      Interval[] possible = transfer.backward(node, intervals);
      long reason = reasons[node] | operandReasons(node);
      if (graph.op(node) == Op.ITE && !possible[0].contains(intervals[args[0]])) {
        // A condition is refuted by the branch that it would choose.
        reason |= reasons[args[1]] | reasons[args[2]];
      }
      for (int i = 0; i < args.length; i++) {
        if (!possible[i].contains(intervals[args[i]])) {
          if (graph.operands(args[i]).length > 0) {
            downward.add(args[i]);
          }
          report(args[i], possible[i], node);
          if (!shrink(args[i], possible[i], reason)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private void report(int node, Interval bounds, int by) {
    if (listener != null) {
      listener.narrow(node, bounds, by);
    }
  }

  private long operandReasons(int node) {
    int[] args = graph.operands(node);
    if (graph.op(node) == Op.ITE && intervals[args[0]].isPoint()) {
      return reasons[args[0]] | reasons[args[intervals[args[0]].isTrue() ? 1 : 2]];
    }
    long reason = 0;
    for (int operand : args) {
      reason |= reasons[operand];
    }
    return reason;
  }

  private boolean shrink(int node, Interval bounds, long reason) {
    Interval old = intervals[node];
    Interval narrowed = old.intersect(bounds);
    if (narrowed.isEmpty()) {
      conflict = reason | reasons[node];
      return false;
    }
    trailNodes.add(node);
    trailReasons.add(reasons[node]);
    trailIntervals.add(old);
    intervals[node] = narrowed;
    // Bounds that replace the old interval altogether owe nothing to its reason.
    reasons[node] = narrowed.contains(bounds) ? reason : reason | reasons[node];
    budget.spend(graph.parents(node).length / 4);
    upward.addAll(graph.parents(node));
    progress |= isWorthwhile(old, narrowed);
    return true;
  }

  private static boolean isWorthwhile(Interval old, Interval narrowed) {
    if (old.nan() != narrowed.nan() || narrowed.isPoint() || old.hasZero() != narrowed.hasZero()) {
      return true;
    }
    return !old.isFinite()
        ? movesFar(old.lo(), narrowed.lo()) || movesFar(old.hi(), narrowed.hi())
        : narrowed.hi() / 2 - narrowed.lo() / 2 < WORTHWHILE * (old.hi() / 2 - old.lo() / 2);
  }

  private static boolean movesFar(double from, double to) {
    return Math.getExponent(from) != Math.getExponent(to);
  }
}
