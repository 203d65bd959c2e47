package io.github.ulpsat.internal.floats.search;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Point;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/**
 * The false conjuncts of a point and its cost: the weighted sum of their distances. Raising the
 * weights of those that stay false fills up the local minimum that the search is caught in.
 *
 * <p>Only <em>admitted</em> conjuncts count. They can be admitted a few at a time, in order, which
 * follows an unrolled program step by step instead of chasing all its steps at once.
 */
final class Violations {
  private final Point point;
  private final int[] roots;
  private final Budget budget;

  /** By node, and zero for all but admitted conjuncts. */
  private final double[] weights;

  /** By node: the distance as of the last {@link #accept}, or zero if the conjunct held. */
  private final double[] distances;

  /** By node: where a false conjunct stands in {@link #violated}. */
  private final int[] positions;

  private final IntArrayList violated = new IntArrayList();

  private int admitted;

  Violations(Point point, Budget budget) {
    this.budget = budget;
    this.point = point;
    roots = point.graph().roots();
    weights = new double[point.graph().size()];
    distances = new double[weights.length];
    positions = new int[weights.length];
  }

  /** Forgets all weights, and admits either every conjunct or those up to the first false one. */
  void reset(boolean stepwise) {
    violated.clear();
    for (int root : roots) {
      weights[root] = 0;
      distances[root] = 0;
    }
    admitted = 0;
    point.setHorizon(0);
    while (admitted < roots.length && (!stepwise || violated.isEmpty())) {
      admit();
    }
  }

  /** The conjuncts that are false or not yet admitted; zero at a model. */
  int remaining() {
    return violated.size() + roots.length - admitted;
  }

  int pick(SplittableRandom random) {
    return violated.getInt(random.nextInt(violated.size()));
  }

  /** By how much the point's uncommitted change raises the cost. */
  double change() {
    double change = 0;
    IntArrayList changed = point.changed();
    for (int i = 0; i < changed.size(); i++) {
      int node = changed.getInt(i);
      if (weights[node] > 0) {
        change += weights[node] * (Math.max(point.number(node), 0) - distances[node]);
      }
    }
    return change;
  }

  /** Commits the point's change. */
  void accept() {
    IntArrayList changed = point.changed();
    for (int i = 0; i < changed.size(); i++) {
      if (weights[changed.getInt(i)] > 0) {
        note(changed.getInt(i));
      }
    }
    point.commit();
    while (admitted < roots.length && violated.isEmpty()) {
      admit();
    }
  }

  /** Raises the weight of every false conjunct. */
  void stress() {
    budget.spend(violated.size() / 8);
    for (int i = 0; i < violated.size(); i++) {
      weights[violated.getInt(i)] += 1;
    }
  }

  private void admit() {
    int root = roots[admitted++];
    if (root >= point.horizon()) {
      point.setHorizon(root + 1);
    }
    weights[root] = 1;
    note(root);
  }

  private void note(int root) {
    boolean was = distances[root] > 0;
    distances[root] = Math.max(point.number(root), 0);
    if (!was && distances[root] > 0) {
      positions[root] = violated.size();
      violated.add(root);
    } else if (was && distances[root] == 0) {
      int last = violated.popInt();
      if (last != root) {
        violated.set(positions[root], last);
        positions[last] = positions[root];
      }
    }
  }
}
