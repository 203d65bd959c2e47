package io.github.ulpsat.internal.certify;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.interval.Interval;
import io.github.ulpsat.internal.floats.interval.IntervalListener;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hears an interval search, and keeps the inferences that its conflicts rest on. A split on which
 * the refutation of one half does not rest is left out, with the other half.
 */
final class Inferences implements IntervalListener {
  /** The steps that refute a box, and the earlier ones that they need. */
  private record Subproof(Deque<Inference> steps, Set<Inference> needs) {}

  /** A box on the path of the search. */
  private static final class Level {
    final int changes;
    final List<Inference> heard = new ArrayList<>();
    final Inference split;

    /** For the second half of a split: the first, and its refutation. */
    @Nullable Level sibling;

    @Nullable Subproof proof;

    Level(int changes, Inference split) {
      this.changes = changes;
      this.split = split;
    }
  }

  /** What is known of a node, and by which steps. */
  private record State(Interval range, @Nullable Inference bounded, @Nullable Inference expanded) {}

  private record Change(int node, State old) {}

  private static final State UNKNOWN =
      new State(new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true), null, null);

  private final Budget budget;
  private final Deque<Level> path = new ArrayDeque<>();
  private final Deque<Change> trail = new ArrayDeque<>();
  private Graph graph;
  private State[] states = new State[0];

  Inferences(Budget budget) {
    this.budget = budget;
    graph = new Graph(List.of(), budget);
  }

  Term term(int node) {
    return graph.term(node);
  }

  /** The steps, once the search has found no model. */
  Collection<Inference> refutation() {
    return retreat(0).steps();
  }

  @Override
  public void start(Graph searched) {
    graph = searched;
    states = new State[graph.size()];
    Arrays.fill(states, UNKNOWN);
    for (int node = 0; node < states.length; node++) {
      if (graph.sort(node).isBool() && graph.op(node) == Op.CONSTANT) {
        double truth = term(node).isTrue() ? 1 : 0;
        states[node] = new State(new Interval(truth, truth, false), null, null);
      }
    }
    for (int root : graph.roots()) {
      states[root] = new State(new Interval(1, 1, false), null, null);
    }
    path.push(new Level(0, Inference.CLOSED));
  }

  @Override
  public void decide(int depth, int node, Interval half) {
    Level first = null;
    if (depth < path.size()) {
      Subproof proof = retreat(depth);
      first = leave();
      first.proof = proof;
    }
    Inference split = Inference.bound("split", node, half, bounds(node));
    path.push(new Level(trail.size(), split));
    path.element().sibling = first;
    set(node, new State(half, split, states[node].expanded()));
  }

  @Override
  public void narrow(int node, Interval bounds, int by) {
    int[] operands = graph.operands(by);
    List<Inference> premises;
    if (graph.op(by) == Op.ITE && node != operands[0] && isDecided(operands[0])) {
      premises = bounds(operands[0], chosen(by));
    } else {
      boolean forced = graph.op(by) == (bounds.lo() > 0 ? Op.AND : Op.OR);
      premises = forced && node != by ? bounds(node) : bounds(operands);
    }
    if (node != by) {
      premises.addAll(bounds(by));
    }
    premises.addAll(unlessReplaced(node, bounds));
    Map<Integer, Interval> ranges = Map.of();
    if (bounds.lo() > bounds.hi() && node != by && graph.sort(operands[0]).equals(Sort.MODE)) {
      ranges = new HashMap<>(Map.of(by, states[by].range()));
      for (int operand : operands) {
        ranges.put(operand, states[operand].range());
      }
    }
    shrink(node, bounds, Inference.narrow(node, by, bounds, ranges, premises));
  }

  @Override
  public void linearise(int node, boolean fromOperands) {
    Inference step = null;
    if (fromOperands) {
      int[] operands = graph.operands(node);
      List<Inference> premises = bounds(node);
      premises.addAll(
          graph.op(node) == Op.ITE ? forms(operands[0], chosen(node)) : forms(operands));
      step = Inference.expand(node, premises);
      path.element().heard.add(step);
    }
    set(node, new State(states[node].range(), states[node].bounded(), step));
  }

  @Override
  public void enclose(int node, Interval bounds) {
    if (!includes(bounds, states[node].range())) {
      shrink(node, bounds, Inference.bound("enclose", node, bounds, forms(node)));
    }
  }

  @Override
  public void combine(int[] rows, double[] weights) {
    List<Inference> premises = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        int atom = Math.max(rows[i], ~rows[i]);
        premises.addAll(bounds(atom));
        premises.addAll(forms(graph.operands(atom)));
      }
    }
    path.element().heard.add(Inference.combine(rows, weights, premises));
  }

  private boolean isDecided(int condition) {
    return states[condition].range().lo() == states[condition].range().hi();
  }

  private int chosen(int choice) {
    int[] operands = graph.operands(choice);
    return operands[states[operands[0]].range().lo() > 0 ? 1 : 2];
  }

  /** The steps that gave some nodes their ranges. */
  private List<Inference> bounds(int... nodes) {
    List<Inference> steps = new ArrayList<>();
    for (int node : nodes) {
      Optional.ofNullable(states[node].bounded()).ifPresent(steps::add);
    }
    return steps;
  }

  /** The steps that gave some nodes their ranges and their forms. */
  private List<Inference> forms(int... nodes) {
    List<Inference> steps = bounds(nodes);
    for (int node : nodes) {
      Optional.ofNullable(states[node].expanded()).ifPresent(steps::add);
    }
    return steps;
  }

  /** Bounds that lie within the old ones owe nothing to them. A conflict always does. */
  private List<Inference> unlessReplaced(int node, Interval bounds) {
    boolean hasValues = bounds.nan() || bounds.lo() <= bounds.hi();
    return hasValues && includes(states[node].range(), bounds) ? List.of() : bounds(node);
  }

  private static boolean includes(Interval outer, Interval inner) {
    return (outer.nan() || !inner.nan())
        && Double.compare(outer.lo(), inner.lo()) <= 0
        && Double.compare(inner.hi(), outer.hi()) <= 0;
  }

  private void shrink(int node, Interval bounds, Inference step) {
    Interval old = states[node].range();
    double lo = Math.max(old.lo(), bounds.lo());
    double hi = Math.min(old.hi(), bounds.hi());
    boolean none = Double.compare(lo, hi) > 0;
    Interval range =
        new Interval(
            none ? Double.POSITIVE_INFINITY : lo,
            none ? Double.NEGATIVE_INFINITY : hi,
            old.nan() && bounds.nan());
    path.element().heard.add(step);
    set(node, new State(range, step, states[node].expanded()));
  }

  private void set(int node, State state) {
    budget.spend(10);
    trail.push(new Change(node, states[node]));
    states[node] = state;
  }

  private Level leave() {
    while (trail.size() > path.element().changes) {
      Change change = trail.pop();
      states[change.node()] = change.old();
    }
    return path.pop();
  }

  /** The refutation of the box at some depth, now that the last inference has been a conflict. */
  private Subproof retreat(int depth) {
    List<Inference> heard = path.element().heard;
    Subproof proof =
        new Subproof(
            new ArrayDeque<>(List.of(Inference.CLOSED)),
            new HashSet<>(heard.subList(Math.max(heard.size() - 1, 0), heard.size())));
    prepend(heard, proof);
    while (path.size() > depth + 1) {
      proof = join(leave(), proof);
      prepend(path.element().heard, proof);
    }
    return proof;
  }

  private void prepend(List<Inference> heard, Subproof proof) {
    budget.spend(2L * heard.size());
    for (int i = heard.size() - 1; i >= 0; i--) {
      if (proof.needs().remove(heard.get(i))) {
        proof.steps().push(heard.get(i));
        proof.needs().addAll(heard.get(i).premises());
      }
    }
    heard.clear();
  }

  /**
   * The refutation of a box, from that of its last half. The search skips a second half only if the
   * first does not need the split; should it err, the checker will say so.
   */
  private Subproof join(Level half, Subproof proof) {
    Level sibling = half.sibling;
    if (!proof.needs().remove(half.split) || sibling == null) {
      return proof;
    }
    Subproof first = Objects.requireNonNull(sibling.proof);
    if (first.needs().remove(sibling.split)) {
      budget.spend(proof.steps().size() + proof.needs().size());
      first.steps().push(sibling.split);
      first.steps().addAll(proof.steps());
      first.needs().addAll(proof.needs());
      first.needs().addAll(sibling.split.premises());
    }
    return first;
  }
}
