package io.github.ulpsat.internal.floats.machine;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/**
 * One {@code long} for each node of a graph, and the operators on them. A cell holds the bits of a
 * double for a float or a {@link Distance}, the word itself for a bit-vector, and the index of a
 * rounding mode.
 */
final class Cells {
  private static final Grid FLOAT64 = new Grid(FloatFormat.FLOAT64);

  private final Graph graph;
  private final Budget budget;
  private final Grid[] grids;
  private final long[] cells;

  Cells(Graph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    grids = new Grid[graph.size()];
    cells = new long[graph.size()];
    Map<Sort, Grid> known = new HashMap<>();
    for (int node = 0; node < cells.length; node++) {
      budget.spend(3);
      Sort sort = graph.sort(node);
      boolean machineFloat = sort.isFloat() && fits(sort);
      grids[node] = machineFloat ? known.computeIfAbsent(sort, s -> new Grid(s.format())) : FLOAT64;
    }
  }

  /** Whether a cell can hold every value of a sort. */
  static boolean fits(Sort sort) {
    return sort.isBitVec()
        ? sort.width() <= Long.SIZE
        : sort.isFloat() ? Grid.fits(sort.format()) : !sort.isNumeric();
  }

  static long cell(double number) {
    return Double.doubleToLongBits(number);
  }

  static long cell(Value value) {
    return switch (value.sort().kind()) {
      case BOOL -> cell(Distance.of(value.asBoolean()));
      case MODE -> Modes.indexOf(value.asMode());
      case FLOAT -> cell(value.asFloat().toDouble());
      default -> value.asUnsigned().longValue();
    };
  }

  long get(int node) {
    return cells[node];
  }

  void set(int node, long cell) {
    cells[node] = cell;
  }

  Grid grid(int node) {
    return grids[node];
  }

  double number(int node) {
    return Double.longBitsToDouble(cells[node]);
  }

  boolean holds(int node) {
    return cells[node] < 0;
  }

  RoundingMode mode(int node) {
    return Modes.at((int) cells[node]);
  }

  Value value(int node) {
    Sort sort = graph.sort(node);
    return switch (sort.kind()) {
      case BOOL -> Value.of(holds(node));
      case MODE -> Value.of(mode(node));
      case FLOAT -> Value.of(grids[node].toValue(number(node)));
      default -> Value.bitVec(sort.width(), BigInteger.valueOf(cells[node]));
    };
  }

  /** The cell of an operation, from those of its operands. */
  long evaluate(int node) {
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
    Grid grid = grids[node];
    if (exactAsDouble) {
      return cell(grid.round(mode, (double) n));
    }
    budget.spend(20);
    BigInteger wide =
        signed ? BigInteger.valueOf(n) : Value.bitVec(64, BigInteger.valueOf(n)).asUnsigned();
    return cell(FloatConversions.fromInteger(grid.format(), mode, wide).toDouble());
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
