package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.floats.machine.Graph;

/**
 * Hears every inference of a search, so that a refutation can be written down. An inference that
 * leaves a node no value ends the present box. Nodes are those of the graph.
 */
public interface IntervalListener {
  /** The search begins, with all roots true. */
  void start(Graph graph);

  /** The search returns to where {@code depth - 1} splits were made, and enters one half. */
  void decide(int depth, int node, Interval half);

  /** The rule of {@code by}, which is the node or has it as an operand, confines the node. */
  void narrow(int node, Interval bounds, int by);

  /** A node's affine form is now made from those of its operands, or else from its interval. */
  void linearise(int node, boolean fromOperands);

  /** The affine form of a node confines it. */
  void enclose(int node, Interval bounds);

  /**
   * A combination of comparisons cannot hold. A row is an atom, which says that its first operand
   * is at most its second, or the complement of an atom that says the reverse.
   */
  void combine(int[] rows, double[] weights);
}
