package io.github.ulpsat.internal.floats.machine;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.term.eval.Semantics;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The exact value of every node of a graph under one assignment. After variables change, only their
 * cone is evaluated again, and the change can be undone.
 *
 * <p>Most values are {@link Cells cells}. Floats and words too wide for one are {@link #isBoxed
 * boxed}. An Int or Real has a {@link DoubleDouble} estimate, and its rational is computed only
 * when that leaves a comparison or a rounding in doubt.
 */
public final class Point {
  private static final int ESTIMATE_COST = 3;

  private final Graph graph;
  private final Budget budget;
  private final Cells cells;
  private final boolean[] boxed;
  private final boolean[] numeric;

  /** Whether a node and all its operands are cells. */
  private final boolean[] plain;

  private final Value[] boxes;
  private final DoubleDouble[] estimates;
  private final NodeQueue stale;

  /** Nodes from this one up are not evaluated, and may be out of date. */
  private int horizon;

  // What has changed since the last commit, with the values before.

  private final IntArrayList changed = new IntArrayList();
  private final LongArrayList oldCells = new LongArrayList();
  private final List<Value> oldBoxes = new ArrayList<>();
  private final List<DoubleDouble> oldEstimates = new ArrayList<>();

  /** The graph must be {@link Graph#isInterpreted interpreted}. */
  public Point(Graph graph, Model start, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    int size = graph.size();
    cells = new Cells(graph, budget);
    boxed = new boolean[size];
    numeric = new boolean[size];
    plain = new boolean[size];
    boxes = new Value[size];
    estimates = new DoubleDouble[size];
    stale = new NodeQueue(size);
    for (int node = 0; node < size; node++) {
      budget.spend(7);
      numeric[node] = graph.sort(node).isNumeric();
      plain[node] = Cells.fits(graph.sort(node));
      boxed[node] = !plain[node] && !numeric[node];
      for (int operand : graph.operands(node)) {
        plain[node] &= !boxed[operand] && !numeric[operand];
      }
      Term term = graph.term(node);
      if (term.arity() == 0) {
        set(node, term.isConstant() ? term.value() : start.get(term));
      }
    }
    setHorizon(size);
  }

  public Graph graph() {
    return graph;
  }

  public boolean isBoxed(int node) {
    return boxed[node];
  }

  /** The grid of a float node that is not boxed; that of Float64 for an Int or Real. */
  public Grid grid(int node) {
    return cells.grid(node);
  }

  /** The value of a float, the distance of a formula, or about the value of an Int or Real. */
  public double number(int node) {
    return cells.number(node);
  }

  /** The value of a bit-vector, or the index of a mode. */
  public long word(int node) {
    return cells.get(node);
  }

  public boolean holds(int node) {
    return cells.holds(node);
  }

  /** Of an Int or Real term, this may only be asked while the term is up to date. */
  public Value value(int node) {
    if (numeric[node]) {
      resolve(node);
      return Value.number(graph.sort(node), Objects.requireNonNull(estimates[node].exact()));
    }
    return boxed[node] ? boxes[node] : cells.value(node);
  }

  public Model model() {
    Model model = new Model();
    for (int variable : graph.variables()) {
      budget.spend(30);
      model.put(graph.term(variable), value(variable));
    }
    return model;
  }

  /** The number must be of the variable's sort. */
  public void setNumber(int variable, double number) {
    if (!numeric[variable]) {
      setWord(variable, Cells.cell(number));
    } else {
      setEstimate(variable, DoubleDouble.of(number));
    }
  }

  public void setWord(int node, long cell) {
    if (cells.get(node) != cell) {
      record(node);
      cells.set(node, cell);
    }
  }

  public void set(int node, Value value) {
    if (numeric[node]) {
      budget.spend(50 + 2 * value.asNumber().cost());
      setEstimate(node, DoubleDouble.of(value.asNumber()));
    } else if (!boxed[node]) {
      setWord(node, Cells.cell(value));
    } else if (!value.equals(boxes[node])) {
      record(node);
      oldBoxes.add(boxes[node]);
      boxes[node] = value;
    }
  }

  /** Evaluates again whatever depends on the variables that were set. */
  public void update() {
    for (int node = stale.pollFirst(); node >= 0; node = stale.pollFirst()) {
      budget.spend(2 + graph.operands(node).length / 8);
      if (plain[node]) {
        setWord(node, cells.evaluate(node));
      } else if (!estimate(node)) {
        evaluateExactly(node);
      }
    }
  }

  public int horizon() {
    return horizon;
  }

  /** Keeps only the nodes below a number up to date from now on, and commits. */
  public void setHorizon(int end) {
    for (int node = horizon; node < end; node++) {
      if (graph.operands(node).length > 0) {
        stale.add(node);
      }
    }
    horizon = end;
    update();
    commit();
  }

  /** The nodes that have changed since the last commit; a variable may appear twice. */
  public IntArrayList changed() {
    return changed;
  }

  public void commit() {
    changed.clear();
    oldCells.clear();
    oldBoxes.clear();
    oldEstimates.clear();
  }

  /** Returns to the last commit. */
  public void undo() {
    while (!changed.isEmpty()) {
      int node = changed.popInt();
      cells.set(node, oldCells.popLong());
      if (boxed[node]) {
        boxes[node] = oldBoxes.remove(oldBoxes.size() - 1);
      } else if (numeric[node]) {
        estimates[node] = oldEstimates.remove(oldEstimates.size() - 1);
      }
    }
  }

  private void record(int node) {
    changed.add(node);
    oldCells.add(cells.get(node));
    for (int parent : graph.parents(node)) {
      if (parent >= horizon) {
        break;
      }
      stale.add(parent);
    }
  }

  private void setEstimate(int node, DoubleDouble estimate) {
    DoubleDouble old = estimates[node];
    if (old == null || !old.isDouble() || !estimate.isDouble() || old.high() != estimate.high()) {
      record(node);
      oldEstimates.add(old);
      estimates[node] = estimate;
      cells.set(node, Cells.cell(estimate.high()));
    }
  }

  /** Evaluates an operation on or into numbers by estimates; false if they do not settle it. */
  private boolean estimate(int node) {
    int[] args = graph.operands(node);
    int last = args[args.length - 1];
    budget.spend(ESTIMATE_COST * (long) args.length);
    if (numeric[node]) {
      DoubleDouble result = estimateNumber(graph.op(node), args);
      if (result != null) {
        setEstimate(node, result);
      }
      return result != null;
    }
    if (boxed[node] || !numeric[last]) {
      return false;
    }
    if (graph.op(node) == Op.INT_TO_BV && Numbers.isSmall(estimates[last])) {
      setWord(node, (long) number(last) & LongWords.mask(graph.sort(node).width()));
      return true;
    }
    double result =
        switch (graph.op(node)) {
          case LT, LEQ, EQ ->
              Numbers.compare(graph.op(node), estimates[args[0]], estimates[last], isInt(last));
          case FP_FROM_REAL -> Numbers.round(grid(node), cells.mode(args[0]), estimates[last]);
          default -> Double.NaN;
        };
    if (!Double.isNaN(result)) {
      setNumber(node, result);
    }
    return !Double.isNaN(result);
  }

  private @Nullable DoubleDouble estimateNumber(Op op, int[] args) {
    int x = args[0];
    if (op == Op.ITE) {
      return estimates[args[holds(x) ? 1 : 2]];
    } else if (op == Op.FP_TO_REAL && !boxed[x]) {
      return Double.isFinite(number(x)) ? DoubleDouble.of(number(x)) : estimates[args[1]];
    } else if (op == Op.BV_TO_INT && !boxed[x]) {
      return DoubleDouble.of((double) (word(x) >>> 32) * 0x1p32)
          .add(DoubleDouble.of((double) (word(x) & 0xffffffffL)));
    }
    return numeric[x] ? Numbers.apply(op, args, estimates) : null;
  }

  private boolean isInt(int node) {
    return graph.sort(node).kind() == Sort.Kind.INT;
  }

  private void evaluateExactly(int node) {
    List<Value> args = operandValues(node);
    Value result = Semantics.apply(graph.term(node), args, budget);
    if (result.sort().isBool() && args.size() == 2) {
      setNumber(node, Distance.ofValues(result.asBoolean(), args.get(0), args.get(1)));
    } else {
      set(node, result);
    }
  }

  private List<Value> operandValues(int node) {
    List<Value> args = new ArrayList<>();
    for (int operand : graph.operands(node)) {
      args.add(value(operand));
    }
    return args;
  }

  /** Computes the rational of a number, after those of the numbers below it. */
  private void resolve(int root) {
    if (isResolved(root)) {
      return;
    }
    IntArrayList pending = IntArrayList.of(root);
    while (!pending.isEmpty()) {
      int node = pending.topInt();
      int waiting = pending.size();
      for (int operand : graph.operands(node)) {
        if (!isResolved(operand) && !isResolved(node)) {
          pending.add(operand);
        }
      }
      if (pending.size() == waiting && !isResolved(pending.popInt())) {
        Value result = Semantics.apply(graph.term(node), operandValues(node), budget);
        estimates[node].resolve(result.asNumber());
      }
    }
  }

  private boolean isResolved(int node) {
    return !numeric[node] || estimates[node].exact() != null;
  }
}
