package io.github.ulpsat.internal.arithmetic.linear;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.arithmetic.linear.Tableau.Column;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Depth-first search for an integer point of a simplex. A branch counts as a premise, so a conflict
 * that does not mention it skips its other side, and the final one mentions only real premises.
 */
final class BranchAndBound {
  /** Real premises are numbered below this. */
  private static final int FIRST_BRANCH = 1 << 30;

  /** With cuts, one is tried at every node up to this depth. */
  private static final int CUT_DEPTH = 8;

  private static final int ROOT_CUTS = 8;

  /** The side of a split that has not been tried yet, and where the simplex stood before it. */
  private record Branch(int mark, Bound other) {}

  private final Simplex simplex;
  private final boolean cutting;
  private final Budget budget;
  private final List<Branch> open = new ArrayList<>();

  BranchAndBound(Simplex simplex, boolean cutting, Budget budget) {
    this.simplex = simplex;
    this.cutting = cutting;
    this.budget = budget;
  }

  /** Searches a limited number of nodes, and leaves the bounds of the simplex as they were. */
  Verdict search(long nodes) {
    int start = simplex.mark();
    Verdict verdict = explore(nodes);
    simplex.retract(start);
    return verdict;
  }

  private Verdict explore(long nodes) {
    Reasons conflict = null;
    for (long node = 0; node < nodes; node++) {
      conflict = conflict != null ? conflict : simplex.check(budget);
      if (conflict != null) {
        while (!open.isEmpty() && !conflict.contains(FIRST_BRANCH + open.size() - 1)) {
          open.remove(open.size() - 1);
        }
        if (open.isEmpty()) {
          return new Verdict.Refuted(conflict);
        }
        Branch branch = open.remove(open.size() - 1);
        simplex.retract(branch.mark);
        Reasons why = conflict.without(FIRST_BRANCH + open.size());
        conflict = simplex.add(branch.other.because(why), budget);
        continue;
      }
      Column column = fractional(node);
      if (column == null) {
        return new Verdict.Solved(simplex.solution(budget));
      }
      boolean cuts = cutting && open.size() <= CUT_DEPTH && (node < ROOT_CUTS || node % 2 == 0);
      Constraint cut = cuts && column.row != null ? Cuts.gomory(simplex, column, budget) : null;
      conflict = cut == null ? split(column) : simplex.add(cut, budget);
    }
    return Verdict.Open.UNFINISHED;
  }

  /** Tries the side nearer to zero first, since the other may lead away for ever. */
  private @Nullable Reasons split(Column column) {
    Rational floor = column.value.floor();
    Reasons premise = Reasons.of(FIRST_BRANCH + open.size());
    Bound down = new Bound(column, true, Delta.of(floor), premise);
    Bound up = new Bound(column, false, Delta.of(floor.add(Rational.ONE)), premise);
    open.add(new Branch(simplex.mark(), floor.signum() < 0 ? down : up));
    return simplex.add(floor.signum() < 0 ? up : down, budget);
  }

  /** The column with the narrowest range; without ranges, each has its turn. */
  private @Nullable Column fractional(long node) {
    List<Column> unbounded = new ArrayList<>();
    Column best = null;
    Rational narrowest = null;
    budget.spend(20 + simplex.tableau.size());
    for (int i = 0; i < simplex.tableau.size(); i++) {
      Column column = simplex.tableau.get(i);
      if (!column.integer || column.definition != null || column.value.isInteger()) {
        continue;
      }
      if (column.lower == null || column.upper == null) {
        unbounded.add(column);
        continue;
      }
      Rational range = column.upper.limit().real().subtract(column.lower.limit().real());
      if (narrowest == null || range.compareTo(narrowest) < 0) {
        best = column;
        narrowest = range;
      }
    }
    if (best != null || unbounded.isEmpty()) {
      return best;
    }
    long scrambled = (node * 0x9E3779B97F4A7C15L) >>> 33;
    return unbounded.get((int) (scrambled % unbounded.size()));
  }
}
