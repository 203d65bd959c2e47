package io.github.ulpsat.internal.floats.machine;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.term.eval.Semantics;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The value of every node of a graph under one assignment. After variables change, only their cone
 * is evaluated again, and the change can be undone.
 *
 * <p>A node's value is one {@code long}: the bits of a double for a float or a {@link Distance},
 * the word itself for a bit-vector, the index of a rounding mode. Only sorts too wide for that are
 * {@link #isBoxed boxed} as exact values, so nothing else allocates.
 */
public final class Point {

  private static final Grid FLOAT64 = new Grid(FloatFormat.FLOAT64);

  private final Graph graph;
  private final Budget budget;
  private final Grid[] grids;
  private final boolean[] boxed;
  private final boolean[] touchesBoxed;
  private final long[] cells;
  private final Value[] boxes;
  private final NodeQueue stale;

  /** Nodes from this one up are not evaluated, and may be out of date. */
  private int horizon;

  // What has changed since the last commit, with the values before.

  private final IntArrayList changed = new IntArrayList();
  private final LongArrayList oldCells = new LongArrayList();
  private final List<Value> oldBoxes = new ArrayList<>();

  /** The graph must have a {@link Graph#hasFiniteDomain finite domain}. */
  public Point(Graph graph, Model start, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    int size = graph.size();
    grids = new Grid[size];
    boxed = new boolean[size];
    touchesBoxed = new boolean[size];
    cells = new long[size];
    boxes = new Value[size];
    stale = new NodeQueue(size);

    Map<Sort, Grid> known = new HashMap<>();
    for (int node = 0; node < size; node++) {
      budget.spend(10);
      Sort sort = graph.sort(node);
      boolean machineFloat = sort.isFloat() && Grid.fits(sort.format());
      grids[node] = machineFloat ? known.computeIfAbsent(sort, s -> new Grid(s.format())) : FLOAT64;
      boxed[node] =
          sort.isBitVec()
              ? sort.width() > 64
              : sort.isNumeric() || (sort.isFloat() && !machineFloat);
      touchesBoxed[node] = boxed[node];
      for (int operand : graph.operands(node)) {
        touchesBoxed[node] |= boxed[operand];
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

  /** The grid of a float node that is not boxed. */
  public Grid grid(int node) {
    return grids[node];
  }

  /** The value of a float, or the distance of a formula. */
  public double number(int node) {
    return Double.longBitsToDouble(cells[node]);
  }

  /** The value of a bit-vector, or the index of a mode. */
  public long word(int node) {
    return cells[node];
  }

  public boolean holds(int node) {
    return cells[node] < 0;
  }

  public Value value(int node) {
    Sort sort = graph.sort(node);
    if (boxed[node]) {
      return boxes[node];
    }
    return switch (sort.kind()) {
      case BOOL -> Value.of(holds(node));
      case MODE -> Value.of(mode(node));
      case FLOAT -> Value.of(grids[node].toValue(number(node)));
      default -> Value.bitVec(sort.width(), BigInteger.valueOf(cells[node]));
    };
  }

  public Model model() {
    Model model = new Model();
    for (int variable : graph.variables()) {
      budget.spend(30);
      model.put(graph.term(variable), value(variable));
    }
    return model;
  }

  public void setNumber(int variable, double number) {
    setWord(variable, Double.doubleToLongBits(number));
  }

  public void setWord(int node, long cell) {
    if (cells[node] != cell) {
      record(node);
      cells[node] = cell;
    }
  }

  public void set(int node, Value value) {
    if (!boxed[node]) {
      setWord(node, unbox(value));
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
      if (touchesBoxed[node]) {
        evaluateExactly(node);
      } else {
        setWord(node, evaluate(node));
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
  }

  /** Returns to the last commit. */
  public void undo() {
    while (!changed.isEmpty()) {
      int node = changed.popInt();
      cells[node] = oldCells.popLong();
      if (boxed[node]) {
        boxes[node] = oldBoxes.remove(oldBoxes.size() - 1);
      }
    }
  }

  private void record(int node) {
    changed.add(node);
    oldCells.add(cells[node]);
    for (int parent : graph.parents(node)) {
      if (parent >= horizon) {
        break;
      }
      stale.add(parent);
    }
  }

  private RoundingMode mode(int node) {
    return Modes.at((int) cells[node]);
  }

  private static long unbox(Value value) {
    return switch (value.sort().kind()) {
      case BOOL -> cell(Distance.of(value.asBoolean()));
      case MODE -> Modes.indexOf(value.asMode());
      case FLOAT -> cell(value.asFloat().toDouble());
      default -> value.asUnsigned().longValue();
    };
  }

  private static long cell(double number) {
    return Double.doubleToLongBits(number);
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

  private long evaluate(int node) {
    int[] args = graph.operands(node);
    int x = args[0];
    int last = args[args.length - 1];
    Grid grid = grids[node];
    Op op = graph.op(node);
    return switch (op) {
      case FP_ADD -> cell(grid.add(mode(x), number(args[1]), number(last)));
      case FP_MUL -> cell(grid.multiply(mode(x), number(args[1]), number(last)));
      case FP_DIV -> cell(grid.divide(mode(x), number(args[1]), number(last)));
      case FP_FROM_FP -> cell(grid.round(mode(x), number(last)));
      case NOT, FP_NEG -> cell(-number(x));
      case FP_LT, FP_LEQ, FP_EQ -> cell(Distance.ofFloats(op, grids[x], number(x), number(last)));
      case AND -> cell(conjunction(args, 1));
      case OR -> cell(-conjunction(args, -1));
      case EQ -> cell(equality(x, last));
      case XOR -> cell(-equality(x, last));
      case ITE -> cells[args[holds(x) ? 1 : 2]];
      default -> evaluateRare(node, args);
    };
  }

  private long evaluateRare(int node, int[] args) {
    int x = args[0];
    int last = args[args.length - 1];
    Grid grid = grids[node];
    Op op = graph.op(node);
    return switch (op) {
      case FP_ABS -> cell(Math.abs(number(x)));
      case FP_SQRT -> cell(grid.sqrt(mode(x), number(last)));
      case FP_FMA -> cell(grid.fma(mode(x), number(args[1]), number(args[2]), number(last)));
      case FP_REM -> {
        budget.spend(30);
        yield cell(Math.IEEEremainder(number(x), number(last)));
      }
      case FP_ROUND -> cell(grid.roundToIntegral(mode(x), number(last)));
      case FP_MIN -> cell(min(number(x), number(args[1]), holds(last)));
      case FP_MAX -> cell(-min(-number(x), -number(args[1]), !holds(last)));
      case FP_IS_NORMAL,
          FP_IS_SUBNORMAL,
          FP_IS_ZERO,
          FP_IS_INFINITE,
          FP_IS_NAN,
          FP_IS_NEGATIVE,
          FP_IS_POSITIVE ->
          cell(Distance.ofClass(op, grids[x], number(x)));
      case FP_FROM_BITS -> cell(grid.fromBits(cells[x]));
      case FP_TO_BITS -> Double.isNaN(number(x)) ? cells[last] : grids[x].toBits(number(x));
      case FP_FROM_SBV, FP_FROM_UBV -> fromInteger(node, mode(x), last);
      case FP_TO_SBV, FP_TO_UBV -> toInteger(node, Grid.integral(mode(x), number(args[1])), last);
      case BV_ULT, BV_SLT -> cell(Distance.ofWords(op, graph.sort(x), cells[x], cells[last]));
      default -> LongWords.apply(graph.term(node), cells[x], cells[last]);
    };
  }

  /** To become true it must mend every false operand; to become false, break the weakest. */
  private double conjunction(int[] args, double sign) {
    double toTrue = 0;
    double toFalse = Double.NEGATIVE_INFINITY;
    for (int arg : args) {
      double distance = sign * number(arg);
      if (distance > 0) {
        toTrue += distance;
      } else if (distance > toFalse) {
        toFalse = distance;
      }
    }
    // Shared subformulas are counted once a path, which could overflow.
    return toTrue > 0 ? Math.min(toTrue, 0x1p40) : toFalse;
  }

  private double equality(int x, int y) {
    Sort sort = graph.sort(x);
    if (sort.isFloat()) {
      return Distance.ofFloats(Op.EQ, grids[x], number(x), number(y));
    }
    if (sort.isBool()) {
      double flip = Math.min(Math.abs(number(x)), Math.abs(number(y)));
      return holds(x) == holds(y) ? -flip : flip;
    }
    return Distance.ofWords(Op.EQ, sort, cells[x], cells[y]);
  }

  private static double min(double x, double y, boolean negativeZero) {
    if (x == 0 && y == 0 && Grid.isNegative(x) != Grid.isNegative(y)) {
      return negativeZero ? -0.0 : 0.0;
    }
    return Double.isNaN(x) || y < x ? y : x;
  }

  private long fromInteger(int node, RoundingMode mode, int operand) {
    boolean signed = graph.op(node) == Op.FP_FROM_SBV;
    long n =
        signed ? LongWords.signed(cells[operand], graph.sort(operand).width()) : cells[operand];
    boolean exactAsDouble = n < 1L << 53 && n >= (signed ? -(1L << 53) : 0);
    return exactAsDouble
        ? cell(grids[node].round(mode, (double) n))
        : unbox(Semantics.apply(graph.term(node), operandValues(node), budget));
  }

  private long toInteger(int node, double n, int fallback) {
    int width = graph.sort(node).width();
    boolean signed = graph.op(node) == Op.FP_TO_SBV;
    double limit = Math.scalb(1.0, signed ? width - 1 : width);
    if (n < limit && n >= (signed ? -limit : 0)) {
      return (long) (n >= 0x1p63 ? n - 0x1p64 : n) & LongWords.mask(width);
    }
    return cells[fallback];
  }
}
