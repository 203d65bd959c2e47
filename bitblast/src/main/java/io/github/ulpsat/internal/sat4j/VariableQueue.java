package io.github.ulpsat.internal.sat4j;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Variables in the order of their last conflict (VMTF): every operation takes constant time. */
final class VariableQueue {
  private final Assignment assignment;
  private int[] older = new int[1];
  private int[] newer = new int[1];
  private int[] stamps = new int[1];
  private long[] keys = {};
  private int clock;
  private int newest;

  /** No variable newer than this one is open. */
  private int cursor;

  VariableQueue(Assignment assignment) {
    this.assignment = assignment;
  }

  void add(int variable) {
    if (variable >= stamps.length) {
      older = Arrays.copyOf(older, 2 * variable);
      newer = Arrays.copyOf(newer, 2 * variable);
      stamps = Arrays.copyOf(stamps, 2 * variable);
    }
    append(variable);
  }

  /** Moves variables to the front, keeping their order. */
  void bump(IntArrayList variables) {
    int count = variables.size();
    if (keys.length < count) {
      keys = new long[2 * count];
    }
    for (int i = 0; i < count; i++) {
      keys[i] = (long) stamps[variables.getInt(i)] << 32 | variables.getInt(i);
    }
    Arrays.sort(keys, 0, count);
    for (int i = 0; i < count; i++) {
      int variable = (int) keys[i];
      if (variable != newest) {
        if (cursor == variable) {
          cursor = newer[variable];
        }
        older[newer[variable]] = older[variable];
        newer[older[variable]] = newer[variable];
        append(variable);
      }
    }
  }

  private void append(int variable) {
    if (clock == Integer.MAX_VALUE) {
      clock = assignment.nVars();
      for (int v = newest, stamp = clock; v != 0; v = older[v]) {
        stamps[v] = stamp--;
      }
    }
    older[variable] = newest;
    newer[newest] = variable;
    newest = variable;
    stamps[variable] = ++clock;
    if (assignment.isOpen(variable)) {
      cursor = variable;
    }
  }

  void reopen(int variable) {
    if (stamps[variable] > stamps[cursor]) {
      cursor = variable;
    }
  }

  void reopenAll() {
    cursor = newest;
  }

  int priority(int variable) {
    return stamps[variable];
  }

  /** The newest open variable; there must be one. */
  int best() {
    int steps = 0;
    while (!assignment.isOpen(cursor)) {
      cursor = older[cursor];
      steps++;
    }
    assignment.watches.ticks += 2L * steps;
    return cursor;
  }
}
