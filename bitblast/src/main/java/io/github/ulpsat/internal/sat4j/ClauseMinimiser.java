package io.github.ulpsat.internal.sat4j;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.sat4j.specs.IVecInt;

/**
 * Drops the literals of a learnt clause that the others imply. Unlike Sat4j's own minimiser it
 * remembers failures and gives up at levels that the clause does not touch, which matters on the
 * long implication chains of circuits.
 */
final class ClauseMinimiser {
  private static final byte IMPLIED = 1;
  private static final byte NEEDED = 2;
  private static final int MAX_DEPTH = 200;

  private final Assignment assignment;
  private final IntArrayList marked = new IntArrayList();
  private byte[] marks = {};
  private int[] literalsAtLevel = {};

  ClauseMinimiser(Assignment assignment) {
    this.assignment = assignment;
  }

  void simplify(IVecInt clause) {
    if (marks.length < assignment.levels.length) {
      marks = Arrays.copyOf(marks, assignment.levels.length);
      literalsAtLevel = new int[marks.length + 1];
    }
    int size = clause.size();
    for (int i = 1; i < size; i++) {
      mark(clause.get(i) >> 1, IMPLIED);
      literalsAtLevel[assignment.getLevel(clause.get(i))]++;
    }
    int kept = 1;
    for (int i = 1; i < size; i++) {
      int literal = clause.get(i);
      if (literalsAtLevel[assignment.getLevel(literal)] == 1 || !followsFromRest(literal >> 1, 0)) {
        clause.set(kept++, literal);
      }
    }
    clause.shrinkTo(kept);
    assignment.watches.ticks += 12L * marked.size();
    for (int i = 0; i < marked.size(); i++) {
      marks[marked.getInt(i)] = 0;
      literalsAtLevel[assignment.levels[marked.getInt(i)]] = 0;
    }
    marked.clear();
  }

  private boolean followsFromRest(int variable, int depth) {
    int reason = assignment.reasons[variable];
    if (reason == Arena.NONE || depth > MAX_DEPTH) {
      return false;
    }
    int[] memory = assignment.arena.memory;
    for (int i = reason + Arena.HEADER, end = i + memory[reason]; i < end; i++) {
      int cause = memory[i] >> 1;
      int level = assignment.levels[cause];
      if (cause == variable || level == 0) {
        continue;
      }
      if (marks[cause] == 0) {
        boolean implied = literalsAtLevel[level] > 0 && followsFromRest(cause, depth + 1);
        mark(cause, implied ? IMPLIED : NEEDED);
      }
      if (marks[cause] == NEEDED) {
        return false;
      }
    }
    return true;
  }

  private void mark(int variable, byte mark) {
    marks[variable] = mark;
    marked.add(variable);
  }
}
