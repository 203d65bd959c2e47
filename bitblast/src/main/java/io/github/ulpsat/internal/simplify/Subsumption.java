package io.github.ulpsat.internal.simplify;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Removes clauses that contain another. If a clause contains another but for one negated literal,
 * resolving the two drops that literal (self-subsumption).
 */
final class Subsumption {
  private static final int MAX_OCCURRENCES = 400;

  private final Formula formula;
  private final boolean[] marked;

  /** Pairs of a clause and the literal that it loses, or 0 if it goes altogether. */
  private final IntArrayList found = new IntArrayList();

  Subsumption(Formula formula) {
    this.formula = formula;
    marked = new boolean[2 * formula.variables + 2];
  }

  /** Tries each fresh clause against the rest. */
  void run() {
    formula.propagate();
    while (!formula.fresh.isEmpty() && !formula.isContradictory()) {
      subsumeWith(formula.fresh.popInt());
      formula.propagate();
    }
  }

  private void subsumeWith(int clause) {
    int[] literals = formula.clause(clause);
    int rarest = 0;
    int fewest = MAX_OCCURRENCES;
    for (int literal : literals) {
      int count = formula.count(literal) + formula.count(literal ^ 1);
      if (count < fewest) {
        fewest = count;
        rarest = literal;
      }
    }
    if (rarest == 0) {
      return;
    }
    formula.budget.spend(6 + fewest / 2);
    mark(literals, true);
    collect(clause, rarest);
    collect(clause, rarest ^ 1);
    mark(literals, false);
    for (int i = 0; i < found.size(); i += 2) {
      if (found.getInt(i + 1) == 0) {
        formula.remove(found.getInt(i));
      } else {
        formula.strengthen(found.getInt(i), found.getInt(i + 1));
      }
    }
    found.clear();
  }

  private void collect(int clause, int shared) {
    int[] candidates = formula.occurrences(shared);
    long signature = formula.signature(clause);
    for (int i = formula.count(shared) - 1; i >= 0; i--) {
      int candidate = candidates[i];
      if ((signature & ~formula.signature(candidate)) != 0 || candidate == clause) {
        continue;
      }
      int missing = formula.clause(clause).length;
      int negated = 0;
      for (int literal : formula.clause(candidate)) {
        if (marked[literal]) {
          missing--;
        } else if (marked[literal ^ 1] && negated == 0) {
          negated = literal;
          missing--;
        }
      }
      if (missing == 0) {
        found.add(candidate);
        found.add(negated);
      }
    }
  }

  private void mark(int[] literals, boolean value) {
    for (int literal : literals) {
      marked[literal] = value;
    }
  }
}
