package io.github.ulpsat.internal.proof;

import io.github.ulpsat.internal.budget.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Unit propagation that prefers the clauses which a refutation needs anyway, so that few others
 * join them. Each kind has its own watches: a list holds its end at index 0, then pairs of a
 * blocking literal and a clause. A watch that no longer belongs is dropped when it is next visited.
 */
final class Propagator {
  private static final int[] EMPTY = {1};

  final IntArrayList trail = new IntArrayList();

  /** By variable: the clause that implied it, and its place on the trail. */
  final int[] reasons;

  final int[] places;

  private final ClauseStore store;
  private final Budget budget;
  private final byte[] values;
  private final int[][] neededWatches;
  private final int[][] otherWatches;
  private int neededHead;
  private int otherHead;

  Propagator(ClauseStore store, int variables, Budget budget) {
    this.store = store;
    this.budget = budget;
    reasons = new int[variables + 1];
    places = new int[variables + 1];
    values = new byte[2 * variables + 2];
    neededWatches = new int[values.length][];
    otherWatches = new int[values.length][];
    detachAll();
  }

  void detachAll() {
    Arrays.fill(neededWatches, EMPTY);
    Arrays.fill(otherWatches, EMPTY);
  }

  /** 1 if a literal is true, -1 if it is false, and else 0. */
  int value(int literal) {
    return values[literal];
  }

  void assign(int literal, int reason) {
    values[literal] = 1;
    values[literal ^ 1] = -1;
    reasons[literal >> 1] = reason;
    places[literal >> 1] = trail.size();
    trail.add(literal);
  }

  /** Returns to a state in which nothing was left to propagate. */
  void shrinkTo(int size) {
    while (trail.size() > size) {
      int literal = trail.popInt();
      values[literal] = 0;
      values[literal ^ 1] = 0;
    }
    neededHead = size;
    otherHead = size;
  }

  /** Moves the two literals that were false last, or never, to the front, and watches them. */
  void attach(int clause) {
    int[] memory = store.memory;
    int first = clause + ClauseStore.HEADER;
    int end = first + store.size(clause);
    budget.spend(4 + store.size(clause));
    if (end - first < 2) {
      return;
    }
    for (int front = first; front < first + 2; front++) {
      for (int i = front + 1; i < end && values[memory[front]] < 0; i++) {
        int literal = memory[i];
        if (values[literal] >= 0 || places[literal >> 1] > places[memory[front] >> 1]) {
          memory[i] = memory[front];
          memory[front] = literal;
        }
      }
    }
    int[][] watches = store.isNeeded(clause) ? neededWatches : otherWatches;
    watch(watches, memory[first], memory[first + 1], clause);
    watch(watches, memory[first + 1], memory[first], clause);
  }

  /** Propagates to a fixed point, or returns a clause that is false. */
  int propagate() {
    int conflict = ClauseStore.NONE;
    while (conflict == ClauseStore.NONE && otherHead < trail.size()) {
      boolean needed = neededHead < trail.size();
      conflict = visit(trail.getInt(needed ? neededHead++ : otherHead++) ^ 1, needed);
    }
    return conflict;
  }

  private int visit(int falsified, boolean needed) {
    int[][] watches = needed ? neededWatches : otherWatches;
    int[] list = watches[falsified];
    int end = list[0];
    int kept = 1;
    int conflict = ClauseStore.NONE;
    budget.spend(2 + end / 2);
    for (int read = 1; read < end; read += 2) {
      int other = list[read];
      int clause = list[read + 1];
      if (values[other] <= 0 && conflict == ClauseStore.NONE) {
        other = store.isLive(clause, needed) ? moveWatch(watches, clause, falsified) : 0;
        if (other == 0) {
          continue;
        } else if (values[other] == 0) {
          assign(other, clause);
        } else if (values[other] < 0) {
          conflict = clause;
        }
      }
      list[kept++] = other;
      list[kept++] = clause;
    }
    if (kept < end) {
      list[0] = kept;
    }
    return conflict;
  }

  /** Returns 0 if the watch has moved, and else the clause's other watched literal. */
  private int moveWatch(int[][] watches, int clause, int falsified) {
    int[] memory = store.memory;
    int first = clause + ClauseStore.HEADER;
    int other = memory[first] ^ memory[first + 1] ^ falsified;
    for (int i = first + 2, end = first + memory[clause]; values[other] <= 0 && i < end; i++) {
      int candidate = memory[i];
      if (values[candidate] >= 0) {
        memory[first] = other;
        memory[first + 1] = candidate;
        memory[i] = falsified;
        watch(watches, candidate, other, clause);
        return 0;
      }
    }
    return other;
  }

  private static void watch(int[][] watches, int literal, int blocker, int clause) {
    int end = watches[literal][0];
    if (end == watches[literal].length) {
      watches[literal] = Arrays.copyOf(watches[literal], 2 * end + 3);
    }
    int[] list = watches[literal];
    list[end] = blocker;
    list[end + 1] = clause;
    list[0] = end + 2;
  }
}
