package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.floats.machine.Grid;
import io.github.ulpsat.internal.floats.machine.Sweep;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides a box of few points by trying them all. A box costs as much as some hundreds of points,
 * and splitting may need a box for each point, or just one more. So a small box is split until that
 * has cost as much as a sweep, and only what is then left of it is swept. While that keeps
 * happening, most boxes get no such trial.
 */
final class BoxSweep {
  private static final double MOST_POINTS = 1 << 16;

  private static final int BOXES_A_TRIAL = 32;

  /** Beyond this, bounds of words are not exact. */
  private static final double EXACT = 0x1p53;

  /** A sweep keeps some kilobytes for each node. */
  private static final int MOST_NODES = 1 << 14;

  private final Box box;
  private final Graph graph;
  private final Budget budget;
  private final List<Sweep.Values> ranges = new ArrayList<>();
  private @Nullable Sweep sweep;
  private double points;
  private double workAPoint;

  // The small box in hand: its depth, when its trial ends, and whether any of it was swept.
  private int entryDepth = Integer.MAX_VALUE;
  private double endOfTrial;
  private boolean swept;

  /** The small boxes in a row that splitting did not finish. */
  private long streak;

  BoxSweep(Box box, Budget budget) {
    this.box = box;
    this.graph = box.graph();
    this.budget = budget;
    workAPoint = graph.size();
  }

  /** Whether to sweep the box, which is so many splits deep. A certificate has no such step. */
  boolean isDue(int depth) {
    if (depth <= entryDepth) {
      entryDepth = Integer.MAX_VALUE;
      if (box.listener != null || graph.size() > MOST_NODES || !isSmall()) {
        return false;
      }
      entryDepth = depth;
      streak = swept ? streak + 1 : 0;
      swept = false;
      double trial = streak % BOXES_A_TRIAL == 0 ? points * workAPoint : 0;
      endOfTrial = (double) budget.spent() + trial;
    }
    return (double) budget.spent() >= endOfTrial && isSmall();
  }

  private boolean isSmall() {
    ranges.clear();
    points = 1;
    for (int variable : graph.variables()) {
      budget.spend(1);
      Sweep.Values values = values(box.scale(variable), box.get(variable));
      if (values == null) {
        return false;
      }
      points *= (double) values.size();
      if (points > MOST_POINTS) {
        return false;
      }
      ranges.add(values);
    }
    return true;
  }

  /** A model in a box just found {@link #isDue due}; if there is none, the box is refuted. */
  Optional<Model> search() {
    if (sweep == null) {
      sweep = new Sweep(graph, budget);
    }
    long start = budget.spent();
    Optional<Model> model = sweep.search(ranges);
    swept = true;
    workAPoint = (double) (budget.spent() - start) / Math.max(points, Sweep.BATCH);
    if (model.isEmpty()) {
      box.refute();
    }
    return model;
  }

  /** Null if the values are many, or cannot be listed. */
  private static Sweep.@Nullable Values values(Scale scale, Interval bounds) {
    if (!(scale instanceof FloatScale floats)) {
      long count = (long) (bounds.hi() - bounds.lo()) + 1;
      return bounds.magnitude() < EXACT ? new Sweep.Values((long) bounds.lo(), count, false) : null;
    }
    Grid grid = floats.grid();
    if (!floats.isExact()) {
      return null;
    } else if (!bounds.hasNumbers()) {
      return new Sweep.Values(0, 0, true);
    } else if (grid.ulpsBetween(bounds.lo(), bounds.hi()) > MOST_POINTS) {
      return null;
    }
    long first = grid.rank(bounds.lo());
    return new Sweep.Values(first, grid.rank(bounds.hi()) - first + 1, bounds.nan());
  }
}
