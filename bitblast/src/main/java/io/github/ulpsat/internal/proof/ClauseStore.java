package io.github.ulpsat.internal.proof;

import java.util.Arrays;

/** Clauses in one array, each known by the address of its header. None is ever moved. */
final class ClauseStore {
  static final int NONE = 0;
  static final int HEADER = 3;

  /** The offsets of a header's fields, after the size. */
  private static final int STATE = 1;

  private static final int NUMBER = 2;

  private static final int NEEDED = 1;
  private static final int DELETED = 2;

  int[] memory = new int[1024];
  private int end = 1;

  int add(int[] literals, int size) {
    if (end + HEADER + size > memory.length) {
      memory = Arrays.copyOf(memory, Math.addExact(end + HEADER + size, end / 2));
    }
    int clause = end;
    memory[clause] = size;
    System.arraycopy(literals, 0, memory, clause + HEADER, size);
    end += HEADER + size;
    return clause;
  }

  int size(int clause) {
    return memory[clause];
  }

  int literal(int clause, int index) {
    return memory[clause + HEADER + index];
  }

  /** Whether the refutation uses the clause. */
  boolean isNeeded(int clause) {
    return (memory[clause + STATE] & NEEDED) != 0;
  }

  void markNeeded(int clause) {
    memory[clause + STATE] |= NEEDED;
  }

  /** Whether a clause is in force, and needed or not as stated. */
  boolean isLive(int clause, boolean needed) {
    return memory[clause + STATE] == (needed ? NEEDED : 0);
  }

  boolean isDeleted(int clause) {
    return (memory[clause + STATE] & DELETED) != 0;
  }

  void setDeleted(int clause, boolean deleted) {
    memory[clause + STATE] = (memory[clause + STATE] & NEEDED) | (deleted ? DELETED : 0);
  }

  /** The clause's number in the refutation, counted from 1; 0 until it has one. */
  int number(int clause) {
    return memory[clause + NUMBER];
  }

  void setNumber(int clause, int number) {
    memory[clause + NUMBER] = number;
  }
}
