package io.github.ulpsat.internal.simplify;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Finds, among the clauses of a variable, some that make it the output of an AND or ITE gate. */
final class GateFinder {
  private static final int MAX_ITE_CLAUSES = 12;

  private final Formula formula;
  private final IntArrayList gate = new IntArrayList();

  /** By literal: one more than the binary clause by which the output implies it, or 0. */
  private final int[] impliedBy;

  GateFinder(Formula formula) {
    this.formula = formula;
    impliedBy = new int[2 * formula.variables + 2];
  }

  /** Looks for a definition, given the clauses with a literal and those with its negation. */
  boolean find(int output, int[] positive, int[] negative) {
    return findAnd(output, positive, negative)
        || findAnd(output ^ 1, negative, positive)
        || findIte(output, positive, negative);
  }

  /** Whether a clause belongs to the definition just found. */
  boolean contains(int clause) {
    return gate.contains(clause);
  }

  private boolean findAnd(int output, int[] positive, int[] negative) {
    noteImplications(output, negative, true);
    boolean found = false;
    for (int i = 0; i < positive.length && !found; i++) {
      gate.clear();
      found = true;
      for (int literal : formula.clause(positive[i])) {
        int clause = literal == output ? positive[i] : impliedBy[literal ^ 1] - 1;
        if (clause < 0) {
          found = false;
          break;
        }
        gate.add(clause);
      }
    }
    noteImplications(output, negative, false);
    return found;
  }

  private void noteImplications(int output, int[] negative, boolean present) {
    for (int clause : negative) {
      int[] literals = formula.clause(clause);
      if (literals.length == 2) {
        impliedBy[literals[0] ^ literals[1] ^ output ^ 1] = present ? clause + 1 : 0;
      }
    }
  }

  /** Two pairs (o, g, x) and (-o, g, -x) with opposite guards g; XOR is a special case. */
  private boolean findIte(int output, int[] positive, int[] negative) {
    if (positive.length > MAX_ITE_CLAUSES || negative.length > MAX_ITE_CLAUSES) {
      return false;
    }
    IntArrayList branches = new IntArrayList();
    for (int clause : positive) {
      int[] literals = formula.clause(clause);
      for (int i = 0; literals.length == 3 && i < 3; i++) {
        int guard = literals[i];
        int value = literals[0] ^ literals[1] ^ literals[2] ^ output ^ guard;
        int partner = guard == output ? -1 : ternaryWith(negative, guard, value ^ 1);
        if (partner < 0) {
          continue;
        }
        for (int j = 0; j < branches.size(); j += 3) {
          if (branches.getInt(j) == (guard ^ 1)) {
            gate.clear();
            gate.addElements(
                0, new int[] {clause, partner, branches.getInt(j + 1), branches.getInt(j + 2)});
            return true;
          }
        }
        branches.addElements(branches.size(), new int[] {guard, clause, partner});
      }
    }
    return false;
  }

  private int ternaryWith(int[] clauses, int a, int b) {
    for (int clause : clauses) {
      int[] literals = formula.clause(clause);
      if (literals.length == 3 && has(literals, a) && has(literals, b)) {
        return clause;
      }
    }
    return -1;
  }

  private static boolean has(int[] ternary, int literal) {
    return ternary[0] == literal || ternary[1] == literal || ternary[2] == literal;
  }
}
