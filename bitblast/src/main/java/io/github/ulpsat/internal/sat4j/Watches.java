package io.github.ulpsat.internal.sat4j;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.sat4j.specs.Constr;
import org.sat4j.specs.MandatoryLiteralListener;
import org.sat4j.specs.Propagatable;
import org.sat4j.specs.UnitPropagationListener;

/**
 * All clauses as one Sat4j propagator: two watched literals, each with a blocking literal. Sat4j's
 * own clauses are objects that must be fetched at every visit, and most visits only find the clause
 * satisfied; the blocker tells that without leaving the list.
 *
 * <p>A list holds its end at index 0 and then pairs of blocker and address. The address of a binary
 * clause is negated, and its blocker is its other literal.
 */
final class Watches implements Propagatable {
  static final int TICKS_PER_UNIT = 3;

  private static final int[] EMPTY = {1};

  /** Counts the memory accesses of all parts of the search. */
  long ticks;

  private final Assignment assignment;
  private final Arena arena;
  private final ClauseView conflict;
  private int[][] lists = {EMPTY, EMPTY};

  Watches(Assignment assignment, Arena arena) {
    this.assignment = assignment;
    this.arena = arena;
    this.conflict = new ClauseView(arena);
  }

  void reserve(int literals) {
    int old = lists.length;
    lists = Arrays.copyOf(lists, literals);
    Arrays.fill(lists, old, literals, EMPTY);
  }

  /** Forgets all clauses. */
  void clear() {
    Arrays.fill(lists, EMPTY);
    arena.end = Arena.FIRST;
  }

  /** Watches the first two literals of a clause. */
  void attach(int clause) {
    int entry = arena.size(clause) == 2 ? -clause : clause;
    watch(arena.literal(clause, 0), arena.literal(clause, 1), entry);
    watch(arena.literal(clause, 1), arena.literal(clause, 0), entry);
  }

  private void watch(int literal, int blocker, int entry) {
    int[] list = lists[literal];
    int end = list[0];
    if (end == list.length) {
      list = Arrays.copyOf(list, end < 8 ? end + 6 : 2 * end - 1);
      lists[literal] = list;
    }
    list[end] = blocker;
    list[end + 1] = entry;
    list[0] = end + 2;
  }

  /** Goes on to the end of Sat4j's queue, which spares each literal the way through Sat4j. */
  @Override
  public boolean propagate(UnitPropagationListener solver, int satisfied) {
    Search search = (Search) solver;
    for (int literal = satisfied; literal != 0; literal = search.nextToPropagate()) {
      if (!falsify(search, literal ^ 1)) {
        return false;
      }
    }
    return true;
  }

  private boolean falsify(Search search, int falsified) {
    byte[] values = assignment.values;
    int[] list = lists[falsified];
    int end = list[0];
    int kept = 1;
    int read = 1;
    int failed = Arena.NONE;
    while (read < end) {
      int other = list[read];
      int clause = list[read + 1];
      read += 2;
      if (values[other] <= 0 && clause > 0) {
        other = visit(clause, falsified, values);
        if (other == 0) {
          continue;
        }
      }
      list[kept] = other;
      list[kept + 1] = clause;
      kept += 2;
      if (values[other] == 0) {
        search.imply(other, Math.abs(clause));
      } else if (values[other] < 0) {
        failed = Math.abs(clause);
        break;
      }
    }
    if (kept < read) {
      System.arraycopy(list, read, list, kept, end - read);
      list[0] = kept + end - read;
    }
    ticks += 12 + (read >> 1);
    if (failed == Arena.NONE) {
      return true;
    }
    conflict.at(failed);
    return false;
  }

  /**
   * Moves the watch off a false literal and returns 0, or returns a literal on which the clause now
   * depends: a true one, or else the only one that may not be false.
   */
  private int visit(int clause, int falsified, byte[] values) {
    int[] memory = arena.memory;
    int first = clause + Arena.HEADER;
    int other = memory[first] ^ memory[first + 1] ^ falsified;
    ticks += 8;
    if (values[other] > 0) {
      return other;
    }
    int end = first + memory[clause];
    for (int i = first + 2; i < end; i++) {
      int candidate = memory[i];
      if (values[candidate] >= 0) {
        ticks += i - first;
        if (values[candidate] > 0) {
          return candidate;
        }
        memory[first] = other;
        memory[first + 1] = candidate;
        memory[i] = falsified;
        watch(candidate, other, clause);
        return 0;
      }
    }
    ticks += end - first;
    return other;
  }

  /** Removes garbage clauses, none of which may be a reason above level 0, and closes the gaps. */
  void collectGarbage() {
    int start = Arena.FIRST;
    while (start < arena.end && !arena.isGarbage(start)) {
      start = arena.next(start);
    }
    // For a while the flags of each clause that moves make way for its new address.
    int[] memory = arena.memory;
    IntArrayList flags = new IntArrayList();
    int free = start;
    for (int clause = start; clause < arena.end; clause = arena.next(clause)) {
      if (arena.isGarbage(clause)) {
        memory[clause + 1] = Arena.NONE;
      } else {
        flags.add(memory[clause + 1]);
        memory[clause + 1] = free;
        free += Arena.HEADER + arena.size(clause);
      }
    }
    for (int literal = 2; literal < 2 * assignment.nVars() + 2; literal++) {
      forward(lists[literal], start);
      if (assignment.values[literal] > 0 && assignment.reasons[literal >> 1] >= start) {
        int reason = memory[assignment.reasons[literal >> 1] + 1];
        if (reason == Arena.NONE) {
          // The literal would pass for a decision, and a core could miss an assumption.
          throw new IllegalStateException("a clause was deleted while it is a reason");
        }
        assignment.reasons[literal >> 1] = reason;
      }
    }
    for (int clause = start, moved = 0; clause < arena.end; ) {
      int next = arena.next(clause);
      int target = memory[clause + 1];
      if (target != Arena.NONE) {
        System.arraycopy(memory, clause, memory, target, next - clause);
        memory[target + 1] = flags.getInt(moved++);
      }
      clause = next;
    }
    ticks += 2L * arena.end;
    arena.end = free;
  }

  private void forward(int[] list, int start) {
    int kept = 1;
    for (int read = 1; read < list[0]; read += 2) {
      int entry = list[read + 1];
      if (Math.abs(entry) >= start) {
        entry = Integer.signum(entry) * arena.memory[Math.abs(entry) + 1];
      }
      if (entry != Arena.NONE) {
        list[kept++] = list[read];
        list[kept++] = entry;
      }
    }
    if (kept < list[0]) {
      list[0] = kept;
    }
  }

  @Override
  public Constr toConstraint() {
    return conflict;
  }

  @Override
  public boolean propagatePI(MandatoryLiteralListener listener, int literal) {
    throw new UnsupportedOperationException();
  }
}
