package io.github.ulpsat.internal.simplify;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Replaces the clauses of a variable by all their resolvents when those are not more (Eén and
 * Biere). Most variables of a circuit only name a gate, and each one gone is one less to propagate.
 * If some of the clauses define the variable, only resolvents between those and the rest are
 * needed.
 */
final class VariableElimination {
  private static final int MAX_PAIRS = 2000;
  private static final int MAX_RESOLVENT = 24;
  private static final int ROUNDS = 4;

  private final Formula formula;
  private final Subsumption subsumption;
  private final GateFinder definitions;
  private final int growth;
  private final boolean[] marked;
  private final List<int[]> resolvents = new ArrayList<>();
  private final IntArrayList scratch = new IntArrayList();

  /** An elimination may add up to {@code growth} more clauses than it removes. */
  VariableElimination(Formula formula, Subsumption subsumption, int growth) {
    this.formula = formula;
    this.subsumption = subsumption;
    this.growth = growth;
    definitions = new GateFinder(formula);
    marked = new boolean[2 * formula.variables + 2];
  }

  void run() {
    for (int round = 0; round < ROUNDS; round++) {
      for (long candidate : cheapestFirst()) {
        int variable = (int) candidate;
        formula.touched.clear(variable);
        if (!formula.isContradictory() && isCandidate(variable) && resolveAll(variable)) {
          replace(variable);
          subsumption.run();
        }
      }
    }
  }

  private boolean isCandidate(int variable) {
    return formula.mayEliminate(variable) && pairs(variable) <= MAX_PAIRS;
  }

  private long pairs(int variable) {
    return (long) formula.count(2 * variable) * formula.count(2 * variable + 1);
  }

  private long[] cheapestFirst() {
    LongArrayList candidates = new LongArrayList();
    for (int v = formula.touched.nextSetBit(0); v >= 0; v = formula.touched.nextSetBit(v + 1)) {
      if (isCandidate(v)) {
        candidates.add(pairs(v) << 32 | v);
      }
    }
    long[] sorted = candidates.toLongArray();
    Arrays.sort(sorted);
    formula.budget.spend(10L * sorted.length);
    return sorted;
  }

  /** Collects the resolvents on a variable, unless they are too many or too long. */
  private boolean resolveAll(int variable) {
    int pivot = 2 * variable;
    int[] positive = formula.copyOccurrences(pivot);
    int[] negative = formula.copyOccurrences(pivot ^ 1);
    boolean defined = definitions.find(pivot, positive, negative);
    int allowed = positive.length + negative.length + growth;
    formula.budget.spend(20 + 4L * allowed + 2 * pairs(variable));
    resolvents.clear();
    boolean cheap = true;
    for (int i = 0; i < positive.length && cheap; i++) {
      int[] first = formula.clause(positive[i]);
      mark(first, true);
      for (int j = 0; j < negative.length && cheap; j++) {
        if (!defined || definitions.contains(positive[i]) != definitions.contains(negative[j])) {
          cheap =
              resolve(first, formula.clause(negative[j]), pivot) && resolvents.size() <= allowed;
        }
      }
      mark(first, false);
    }
    return cheap;
  }

  /** Keeps the resolvent of a marked clause with another; false if it is too long. */
  private boolean resolve(int[] first, int[] second, int pivot) {
    scratch.clear();
    for (int literal : second) {
      if (literal != (pivot ^ 1) && !marked[literal]) {
        if (marked[literal ^ 1]) {
          return true;
        }
        scratch.add(literal);
      }
    }
    for (int literal : first) {
      if (literal != pivot) {
        scratch.add(literal);
      }
    }
    resolvents.add(scratch.toIntArray());
    return scratch.size() <= MAX_RESOLVENT;
  }

  private void replace(int variable) {
    scratch.clear();
    for (int literal = 2 * variable; literal <= 2 * variable + 1; literal++) {
      for (int clause : formula.copyOccurrences(literal)) {
        scratch.addElements(scratch.size(), formula.clause(clause));
        scratch.add(0);
        formula.remove(clause);
      }
    }
    formula.eliminations.add(variable, scratch.toIntArray());
    for (int[] resolvent : resolvents) {
      formula.add(resolvent);
    }
  }

  private void mark(int[] literals, boolean value) {
    for (int literal : literals) {
      marked[literal] = value;
    }
  }
}
