package io.github.ulpsat.internal.simplify;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.proof.ClauseLog;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Clauses under simplification, known by number and indexed by literal. No clause repeats a
 * variable. Removed clauses leave the index only when it is next read.
 */
final class Formula {
  private static final int[] REMOVED = {};

  final int variables;
  final Budget budget;
  final Eliminations eliminations = new Eliminations();

  /** Clauses that are new or shorter, and so may subsume others. */
  final IntArrayList fresh = new IntArrayList();

  /** Variables that have lost a clause, and so may have become cheap to eliminate. */
  final BitSet touched = new BitSet();

  private final BitSet frozen;
  private final @Nullable ClauseLog log;
  private final int[][] occurrences;
  private final int[] listed;
  private final int[] counts;
  private final boolean[] holds;
  private final IntArrayList units = new IntArrayList();
  private int propagated;
  private int[][] clauses = new int[1024][];
  private long[] signatures = new long[1024];
  private int size;
  private boolean contradictory;

  Formula(int variables, BitSet frozen, @Nullable ClauseLog log, Budget budget) {
    this.log = log;
    this.variables = variables;
    this.frozen = frozen;
    this.budget = budget;
    occurrences = new int[2 * variables + 2][];
    Arrays.fill(occurrences, IntArrays.EMPTY_ARRAY);
    listed = new int[occurrences.length];
    counts = new int[occurrences.length];
    holds = new boolean[occurrences.length];
    touched.set(1, variables + 1);
  }

  boolean isContradictory() {
    return contradictory;
  }

  boolean mayEliminate(int variable) {
    return !frozen.get(variable)
        && !holds[2 * variable]
        && !holds[2 * variable + 1]
        && counts[2 * variable] + counts[2 * variable + 1] > 0;
  }

  boolean isFrozen(int variable) {
    return frozen.get(variable);
  }

  /** The literals of a clause; none if it was removed. */
  int[] clause(int clause) {
    return clauses[clause];
  }

  /** A bit for each variable modulo 64: a clause can only subsume one that has all its bits. */
  long signature(int clause) {
    return signatures[clause];
  }

  int count(int literal) {
    return counts[literal];
  }

  /**
   * The clauses with a literal, in the first {@link #count} places; valid until the next change.
   */
  int[] occurrences(int literal) {
    int[] list = occurrences[literal];
    if (listed[literal] != counts[literal]) {
      int kept = 0;
      for (int i = 0; i < listed[literal]; i++) {
        if (clauses[list[i]].length > 0) {
          list[kept++] = list[i];
        }
      }
      listed[literal] = kept;
    }
    return list;
  }

  int[] copyOccurrences(int literal) {
    return Arrays.copyOf(occurrences(literal), counts[literal]);
  }

  /** Tells the log of a clause. What is removed stays in the log until the whole run is over. */
  void note(int... literals) {
    if (log != null) {
      log.add(literals, literals.length);
    }
  }

  void add(int[] literals) {
    note(literals);
    budget.spend(4 + 3L * literals.length);
    if (literals.length == 0) {
      contradictory = true;
    } else if (literals.length == 1) {
      assign(literals[0]);
    } else {
      if (size == clauses.length) {
        clauses = Arrays.copyOf(clauses, 2 * size);
        signatures = Arrays.copyOf(signatures, 2 * size);
      }
      for (int literal : literals) {
        signatures[size] |= 1L << (literal >> 1);
        if (listed[literal] == occurrences[literal].length) {
          occurrences[literal] = Arrays.copyOf(occurrences[literal], 2 * listed[literal] + 6);
        }
        occurrences[literal][listed[literal]++] = size;
        counts[literal]++;
      }
      fresh.add(size);
      clauses[size++] = literals;
    }
  }

  void remove(int clause) {
    for (int literal : clauses[clause]) {
      counts[literal]--;
      touched.set(literal >> 1);
    }
    clauses[clause] = REMOVED;
  }

  /** Replaces a clause by one without one of its literals. */
  void strengthen(int clause, int dropped) {
    int[] shorter = new int[clauses[clause].length - 1];
    int length = 0;
    for (int literal : clauses[clause]) {
      if (literal != dropped) {
        shorter[length++] = literal;
      }
    }
    remove(clause);
    add(shorter);
  }

  private void assign(int literal) {
    contradictory |= holds[literal ^ 1];
    if (!holds[literal]) {
      holds[literal] = true;
      units.add(literal);
    }
  }

  /** Takes the variables of unit clauses out of all other clauses. */
  void propagate() {
    while (propagated < units.size() && !contradictory) {
      int literal = units.getInt(propagated++);
      for (int clause : copyOccurrences(literal)) {
        remove(clause);
      }
      for (int clause : copyOccurrences(literal ^ 1)) {
        strengthen(clause, literal ^ 1);
      }
    }
  }

  /** The clauses that are left, units first. */
  List<int[]> remaining() {
    List<int[]> remaining = new ArrayList<>();
    if (contradictory) {
      remaining.add(new int[0]);
    }
    for (int i = 0; i < units.size(); i++) {
      remaining.add(new int[] {units.getInt(i)});
    }
    for (int clause = 0; clause < size; clause++) {
      if (clauses[clause].length > 0) {
        remaining.add(clauses[clause]);
      }
    }
    return remaining;
  }
}
