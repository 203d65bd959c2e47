package io.github.ulpsat.internal.floats.machine;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Tries every assignment within some ranges. The conjuncts that fit {@link Lanes} weed out nearly
 * all; a {@link Point} decides those that are left.
 */
public final class Sweep {
  /** Fewer assignments than this take no less time. */
  public static final int BATCH = Lanes.WIDTH;

  /**
   * Consecutive values of a variable, and then NaN if asked. They are numbered by rank for a float,
   * and by themselves for a word, which may be negative. False is 0, and a mode is its index.
   */
  public record Values(long first, long count, boolean nan) {
    public long size() {
      return count + (nan ? 1 : 0);
    }
  }

  private final Graph graph;
  private final Budget budget;
  private final Point point;
  private final Lanes lanes;
  private final BitSet filters = new BitSet();

  /** The operations below the filters, operands first. */
  private final int[] program;

  private final long[] alive = new long[Lanes.WIDTH];

  /** The variables must be words, formulas, modes, or floats that have a {@link Grid}. */
  public Sweep(Graph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    point = new Point(graph, new Model(), budget);
    lanes = new Lanes(graph, budget);
    BitSet unfit = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      budget.spend(3);
      unfit.set(
          node,
          !Cells.fits(graph.sort(node))
              || Arrays.stream(graph.operands(node)).anyMatch(unfit::get));
    }
    for (int root : graph.roots()) {
      filters.set(root, !unfit.get(root) && !isBound(root));
    }
    program = cone(filters);
  }

  /** Whether a conjunct compares a variable with a literal, which the ranges will have seen to. */
  private boolean isBound(int root) {
    int atom = graph.op(root) == Op.NOT ? graph.operands(root)[0] : root;
    return switch (graph.op(atom)) {
      case FP_LT, FP_LEQ, BV_ULT, BV_SLT -> {
        Op left = graph.op(graph.operands(atom)[0]);
        Op right = graph.op(graph.operands(atom)[1]);
        yield left == Op.VARIABLE
            ? right == Op.CONSTANT
            : left == Op.CONSTANT && right == Op.VARIABLE;
      }
      default -> false;
    };
  }

  private int[] cone(BitSet tops) {
    BitSet cone = (BitSet) tops.clone();
    for (int node = cone.length() - 1; node >= 0; node = cone.previousSetBit(node - 1)) {
      budget.spend(2);
      Arrays.stream(graph.operands(node)).forEach(cone::set);
    }
    return cone.stream().filter(n -> graph.operands(n).length > 0 || tops.get(n)).toArray();
  }

  /** A model, if there is one with each variable of the graph, in order, among its values. */
  public Optional<Model> search(List<Values> ranges) {
    long total = 1;
    for (Values range : ranges) {
      total = Math.multiplyExact(total, range.size());
    }
    // The last batch runs on into the first assignments again.
    for (long start = 0; start < total; start += Lanes.WIDTH) {
      long period = 1;
      for (int i = 0; i < ranges.size(); i++) {
        fill(graph.variables()[i], ranges.get(i), start, period);
        period *= ranges.get(i).size();
      }
      if (filter()) {
        for (int lane = 0; lane < Math.min(Lanes.WIDTH, total - start); lane++) {
          if (alive[lane] < 0 && confirm(lane)) {
            return Optional.of(point.model());
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Assignments are numbered in mixed radix: this variable moves on once a period. */
  private void fill(int variable, Values range, long start, long period) {
    budget.spend(Lanes.WIDTH / 8);
    long[] cells = lanes.of(variable);
    long size = range.size();
    long index = start / period % size;
    long left = period - start % period;
    for (int lane = 0; lane < Lanes.WIDTH; lane++) {
      cells[lane] = index;
      if (--left == 0) {
        left = period;
        index = index + 1 == size ? 0 : index + 1;
      }
    }
    Sort sort = graph.sort(variable);
    if (sort.isFloat()) {
      Grid grid = point.grid(variable);
      for (int lane = 0; lane < Lanes.WIDTH; lane++) {
        double number =
            cells[lane] < range.count ? grid.fromRank(range.first + cells[lane]) : Double.NaN;
        cells[lane] = Double.doubleToRawLongBits(number);
      }
    } else {
      long mask = sort.isBitVec() && Cells.fits(sort) ? LongWords.mask(sort.width()) : -1;
      for (int lane = 0; lane < Lanes.WIDTH; lane++) {
        long number = range.first + cells[lane];
        cells[lane] = sort.isBool() ? Cells.cell(Distance.of(number > 0)) : number & mask;
      }
    }
  }

  /** Leaves the sign bit in the lanes that pass all filters; false if there are none. */
  private boolean filter() {
    Arrays.fill(alive, -1);
    for (int node : program) {
      if (graph.operands(node).length > 0) {
        lanes.evaluate(node);
      }
      if (filters.get(node)) {
        long[] truths = lanes.of(node);
        long any = 0;
        for (int lane = 0; lane < Lanes.WIDTH; lane++) {
          alive[lane] &= truths[lane];
          any |= alive[lane];
        }
        if (any >= 0) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean confirm(int lane) {
    budget.spend(2 + graph.variables().length + graph.roots().length / 8);
    for (int variable : graph.variables()) {
      long cell = lanes.of(variable)[lane];
      if (point.isBoxed(variable)) {
        point.set(variable, Value.bitVec(graph.sort(variable).width(), BigInteger.valueOf(cell)));
      } else {
        point.setWord(variable, cell);
      }
    }
    point.update();
    point.commit();
    for (int root : graph.roots()) {
      if (!point.holds(root)) {
        return false;
      }
    }
    return true;
  }
}
