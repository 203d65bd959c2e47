package io.github.ulpsat.internal.sat4j;

import java.util.Arrays;

/**
 * All clauses in one array, so that visiting one costs a single cache miss. A clause is known by
 * its address, where its size, its flags and its literals lie in this order.
 */
final class Arena {
  static final int NONE = 0;
  static final int FIRST = 1;
  static final int HEADER = 2;

  private static final int LEARNT = 1;
  private static final int GARBAGE = 2;

  private static final int GRACE_SHIFT = 2;
  private static final int GRACE_MASK = 3 << GRACE_SHIFT;
  private static final int VIVIFIED = 16;
  private static final int GLUE_SHIFT = 5;

  int[] memory = new int[1024];

  /** The address after the last clause. */
  int end = FIRST;

  /** Stores a clause; a glue of 0 makes it part of the formula, any other a learnt one. */
  int add(int[] literals, int size, int glue) {
    if (end + HEADER + size > memory.length) {
      memory = Arrays.copyOf(memory, Math.addExact(end + HEADER + size, end / 2));
    }
    int clause = end;
    memory[clause] = size;
    memory[clause + 1] = glue == 0 ? 0 : glue << GLUE_SHIFT | LEARNT;
    System.arraycopy(literals, 0, memory, clause + HEADER, size);
    end += HEADER + size;
    return clause;
  }

  int next(int clause) {
    return clause + HEADER + memory[clause];
  }

  int size(int clause) {
    return memory[clause];
  }

  int literal(int clause, int index) {
    return memory[clause + HEADER + index];
  }

  int[] literals(int clause) {
    return Arrays.copyOfRange(memory, clause + HEADER, next(clause));
  }

  boolean isLearnt(int clause) {
    return (memory[clause + 1] & LEARNT) != 0;
  }

  boolean isGarbage(int clause) {
    return (memory[clause + 1] & GARBAGE) != 0;
  }

  void markGarbage(int clause) {
    memory[clause + 1] |= GARBAGE;
  }

  boolean isVivified(int clause) {
    return (memory[clause + 1] & VIVIFIED) != 0;
  }

  void markVivified(int clause) {
    memory[clause + 1] |= VIVIFIED;
  }

  /** The fewest decision levels that a learnt clause was seen to span (its LBD). */
  int glue(int clause) {
    return memory[clause + 1] >>> GLUE_SHIFT;
  }

  void setGlue(int clause, int glue) {
    memory[clause + 1] = glue << GLUE_SHIFT | (memory[clause + 1] & ((1 << GLUE_SHIFT) - 1));
  }

  /** How many more rounds of deletion a learnt clause survives without being used; at most 3. */
  int grace(int clause) {
    return (memory[clause + 1] & GRACE_MASK) >> GRACE_SHIFT;
  }

  void setGrace(int clause, int rounds) {
    memory[clause + 1] = rounds << GRACE_SHIFT | (memory[clause + 1] & ~GRACE_MASK);
  }
}
