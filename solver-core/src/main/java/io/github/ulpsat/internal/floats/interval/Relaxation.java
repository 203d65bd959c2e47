package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.floats.machine.Minimax;
import io.github.ulpsat.internal.outward.AffineForm;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.Op;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The linear relaxation of a box. Every comparison of known truth says that some affine form is at
 * most zero. If a positive combination of those forms is positive throughout, the box has no model
 * (Farkas' lemma). If not, the relaxation's most central point is a good guess at one.
 */
final class Relaxation {
  /** Forms and the tableau are dense. */
  private static final int MAX_SYMBOLS = 48;

  private static final int MAX_ROWS = 96;

  private static final Set<Op> UNEXPANDED =
      EnumSet.of(Op.FP_FROM_BITS, Op.FP_FROM_SBV, Op.FP_FROM_UBV, Op.FP_REM, Op.FP_ROUND);

  private final Box box;
  private final Graph graph;
  private final Budget budget;
  private final int[] symbols;
  private final Linearization linearization;
  private final double[] guess;

  /** For each row its atom, or the complement of the atom if the row has the operands swapped. */
  private final IntArrayList sources = new IntArrayList();

  Relaxation(Box box, Budget budget) {
    this.box = box;
    this.graph = box.graph();
    this.budget = budget;
    symbols = symbols(box);
    linearization = new Linearization(box, symbols, budget);
    guess = new double[graph.size()];
    Arrays.fill(guess, Double.NaN);
  }

  /**
   * The float variables and, if there is room, the results that no form follows: with a symbol,
   * such a result still cancels against itself. A certificate has symbols for variables alone.
   */
  private static int[] symbols(Box box) {
    Graph graph = box.graph();
    IntArrayList variables = new IntArrayList();
    IntArrayList all = new IntArrayList();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.sort(node).isFloat() && graph.op(node) == Op.VARIABLE) {
        variables.add(node);
        all.add(node);
      } else if (UNEXPANDED.contains(graph.op(node)) && box.listener == null) {
        all.add(node);
      }
    }
    IntArrayList chosen = all.size() <= MAX_SYMBOLS ? all : variables;
    return chosen.size() <= MAX_SYMBOLS ? chosen.toIntArray() : new int[0];
  }

  /** A variable's value at the point last found; NaN if there is none. */
  double guess(int variable) {
    return guess[variable];
  }

  /** An open condition that keeps the relaxation loose, if there is one. */
  OptionalInt looseChoice() {
    return linearization.choices().best(box);
  }

  /** Narrows and propagates the box; false if it has no model. */
  boolean tighten() {
    if (symbols.length == 0) {
      return true;
    }
    for (int variable : symbols) {
      guess[variable] = Double.NaN;
    }
    budget.spend(graph.size() / 4);
    return linearization.compute() && solve(rows()) && box.propagate();
  }

  private boolean solve(List<AffineForm> rows) {
    if (rows.isEmpty()) {
      return true;
    }
    Minimax minimax = new Minimax(rows.stream().map(this::scaled).toList(), symbols.length, budget);
    double[] weights = minimax.weights();
    AffineForm sum = AffineForm.within(RealInterval.ZERO, symbols.length);
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        weights[i] /= rows.get(i).radius();
        sum = AffineForm.combine(1, sum, weights[i], rows.get(i), 0, 0);
      }
    }
    if (sum.isFinite() && sum.range().low() > 0) {
      if (box.listener != null) {
        box.listener.combine(sources.toIntArray(), weights);
      }
      box.refute();
      return false;
    }
    double[] point = minimax.point();
    for (int i = 0; i < symbols.length; i++) {
      AffineForm form = linearization.form(symbols[i]);
      if (form != null) {
        guess[symbols[i]] = form.centre() + form.slope(i) * point[i];
      }
    }
    return box.listener != null || rows.stream().allMatch(this::confine);
  }

  /** Narrows each variable that alone could use up a row's slack; false on a conflict. */
  private boolean confine(AffineForm row) {
    budget.spend(1 + symbols.length / 8);
    double slack = -row.range().low();
    for (int i = 0; i < symbols.length; i++) {
      AffineForm variable = linearization.form(symbols[i]);
      if (variable != null && slack < Math.abs(row.slope(i))) {
        // As the row is at most zero, taking away a multiple moves the variable one way only.
        budget.spend(10 + symbols.length / 3);
        double weight = variable.slope(i) / row.slope(i);
        AffineForm bound = AffineForm.combine(1, variable, -weight, row, 0, 0);
        if (bound.isFinite() && !limit(symbols[i], bound.range(), weight > 0)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean limit(int variable, RealInterval bound, boolean fromAbove) {
    RealInterval side =
        fromAbove
            ? new RealInterval(-Interval.INFINITY, bound.high())
            : new RealInterval(bound.low(), Interval.INFINITY);
    return box.narrow(variable, ((FloatScale) box.scale(variable)).fit(Interval.of(side)), -1L);
  }

  /** A row at its most lenient, in units of its own radius. */
  private double[] scaled(AffineForm row) {
    double[] scaled = new double[symbols.length + 1];
    double scale = 1 / row.radius();
    Arrays.setAll(
        scaled, i -> (i < symbols.length ? row.slope(i) : row.centre() - row.error()) * scale);
    return scaled;
  }

  private List<AffineForm> rows() {
    List<AffineForm> rows = new ArrayList<>();
    sources.clear();
    for (int node = 0; node < graph.size() && rows.size() < MAX_ROWS; node++) {
      Op op = graph.op(node);
      boolean order = op == Op.FP_LT || op == Op.FP_LEQ;
      boolean equality = op == Op.FP_EQ || op == Op.EQ;
      if ((order && box.get(node).isPoint()) || (equality && box.get(node).isTrue())) {
        int[] args = graph.operands(node);
        if (equality || box.get(node).isTrue()) {
          addRow(node, args[0], args[1], rows);
        }
        if (equality || box.get(node).isFalse()) {
          addRow(~node, args[1], args[0], rows);
        }
      }
    }
    return rows;
  }

  /** Adds {@code less - greater <= 0}, unless the whole box satisfies it. */
  private void addRow(int source, int less, int greater, List<AffineForm> rows) {
    AffineForm x = linearization.form(less);
    AffineForm y = linearization.form(greater);
    if (x != null && y != null) {
      AffineForm row = AffineForm.combine(1, x, -1, y, 0, 0);
      if (row.isFinite() && row.centre() + row.radius() > row.radius() * 0x1p-20) {
        rows.add(row);
        sources.add(source);
      }
    }
  }
}
