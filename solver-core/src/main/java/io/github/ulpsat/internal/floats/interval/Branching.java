package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.floats.machine.NodeQueue;
import io.github.ulpsat.internal.floats.machine.Point;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.eval.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/** Tries one point of a box, and if that is no model, splits the box where the point went wrong. */
final class Branching {
  /** Two intervals for a node that together hold all its values; the first is explored first. */
  record Split(int node, Interval first, Interval second) {}

  private static final int FEW = 64;

  private final Box box;
  private final Graph graph;
  private final Relaxation relaxation;
  private final Point probe;
  private final SplittableRandom random;
  private final Budget budget;

  /** How often each variable has been split on the way to this box. */
  private final int[] depths;

  private final NodeQueue cone;

  Branching(Box box, Relaxation relaxation, SplittableRandom random, Budget budget) {
    this.box = box;
    this.graph = box.graph();
    this.relaxation = relaxation;
    this.random = random;
    this.budget = budget;
    probe = new Point(graph, new Model(), budget);
    depths = new int[graph.size()];
    cone = new NodeQueue(graph.size());
  }

  Model model() {
    return probe.model();
  }

  void enter(Split split) {
    depths[split.node]++;
  }

  void leave(Split split) {
    depths[split.node]--;
  }

  /** Moves the probe into the box, and returns the conjuncts that it violates. */
  IntArrayList probe() {
    for (int variable : graph.variables()) {
      budget.spend(3);
      Interval bounds = box.get(variable);
      Scale scale = box.scale(variable);
      if (scale instanceof FloatScale floats && floats.isExact()) {
        probe.setNumber(variable, sample(variable, floats));
      } else if (!(scale instanceof Scale.Opaque)) {
        probe.set(variable, scale.valueAt(bounds.hasNumbers() ? scale.cut(bounds) : Double.NaN));
      }
    }
    probe.update();
    probe.commit();
    budget.spend(graph.roots().length / 8);
    IntArrayList violated = new IntArrayList();
    for (int root : graph.roots()) {
      if (!probe.holds(root)) {
        violated.add(root);
      }
    }
    return violated;
  }

  private double sample(int variable, FloatScale scale) {
    Interval bounds = box.get(variable);
    double guess = scale.grid().round(RoundingMode.RNE, relaxation.guess(variable));
    if (!bounds.hasNumbers() || Double.isNaN(guess)) {
      return bounds.hasNumbers() ? scale.cut(bounds) : Double.NaN;
    }
    return Math.max(bounds.lo(), Math.min(guess, bounds.hi()));
  }

  /** A split below one of the violated conjuncts; empty if intervals cannot tell any more. */
  Optional<Split> choose(IntArrayList violated) {
    OptionalInt choice = relaxation.looseChoice();
    if (choice.isPresent()) {
      return Optional.of(flip(choice.getAsInt()));
    }
    int start = random.nextInt(violated.size());
    for (int i = 0; i < violated.size(); i++) {
      int node = culprit(violated.getInt((start + i) % violated.size()));
      Optional<Split> split = box.get(node).isPoint() ? splitBelow(node) : Optional.of(flip(node));
      if (split.isPresent()) {
        return split;
      }
    }
    return Optional.empty();
  }

  /** Follows a formula on which probe and box disagree, down to an atom or to an open choice. */
  private int culprit(int formula) {
    int node = formula;
    while (box.get(node).isPoint()
        && graph.operands(node).length > 0
        && graph.sort(graph.operands(node)[0]).isBool()) {
      int next = -1;
      for (int arg : graph.operands(node)) {
        budget.spend(1);
        if (!box.get(arg).contains(probe.holds(arg) ? 1 : 0)) {
          next = arg;
          break;
        }
        boolean nearer = next < 0 || Math.abs(probe.number(arg)) < Math.abs(probe.number(next));
        next = !box.get(arg).isPoint() && nearer ? arg : next;
      }
      if (next < 0) {
        break;
      }
      node = next;
    }
    return node;
  }

  private Split flip(int formula) {
    return probe.holds(formula)
        ? new Split(formula, Interval.FALSE, Interval.TRUE)
        : new Split(formula, Interval.TRUE, Interval.FALSE);
  }

  /** Splits the variable below an atom that has been split least. */
  private Optional<Split> splitBelow(int atom) {
    Split best = null;
    cone.add(atom);
    for (int node = cone.pollLast(); node >= 0; node = cone.pollLast()) {
      budget.spend(1);
      int[] args = graph.operands(node);
      if (graph.op(node) == Op.ITE && box.get(args[0]).isPoint()) {
        cone.add(args[0]);
        cone.add(args[box.get(args[0]).isTrue() ? 1 : 2]);
      } else {
        cone.addAll(args);
      }
      if (graph.op(node) == Op.VARIABLE && (best == null || rank(node) <= rank(best.node))) {
        best = halve(node).orElse(best);
      }
    }
    return Optional.ofNullable(best);
  }

  /** A word with few values left is an index or a counter: its cases come before all else. */
  private int rank(int variable) {
    boolean few = graph.sort(variable).isBitVec() && box.get(variable).reals().width() < FEW;
    return few ? -1 : depths[variable];
  }

  private Optional<Split> halve(int variable) {
    Interval bounds = box.get(variable);
    if (bounds.isPoint()) {
      return Optional.empty();
    }
    if (bounds.nan()) {
      return Optional.of(new Split(variable, bounds.withNaN(false), Interval.NAN));
    }
    Scale scale = box.scale(variable);
    double cut = scale.cut(bounds);
    Interval low = Interval.between(bounds.lo(), cut);
    Interval high = Interval.between(scale.above(cut), bounds.hi());
    if (low.contains(bounds) || high.contains(bounds)) {
      return Optional.empty();
    }
    double guess = relaxation.guess(variable);
    boolean lowFirst = Double.isNaN(guess) ? random.nextBoolean() : guess <= cut;
    return Optional.of(lowFirst ? new Split(variable, low, high) : new Split(variable, high, low));
  }
}
