package io.github.ulpsat.internal.sat4j;

import io.github.ulpsat.internal.budget.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sat4j.specs.Constr;

/**
 * Shortens good learnt clauses (Luo and others). The literals of a clause are assumed false one by
 * one; once propagation fails, or makes one of them true, only the assumptions behind that are
 * needed. Clauses are sorted so that neighbours share their first assumptions.
 */
final class Vivifier {
  private final Search search;
  private final Assignment assignment;
  private final Arena arena;

  /** The literals that are assumed false, by level. */
  private final IntArrayList denied = new IntArrayList();

  private final IntArrayList visited = new IntArrayList();
  private final boolean[] isVisited;

  @SuppressWarnings("ArrayRecordComponent") // Only ever compared by content.
  private record Candidate(int clause, int[] literals) {}

  Vivifier(Search search) {
    this.search = search;
    assignment = search.assignment;
    arena = assignment.arena;
    isVisited = new boolean[assignment.nVars() + 1];
  }

  /** Runs between searches, for about so many ticks. */
  void run(long ticks, Budget budget) {
    long limit = assignment.watches.ticks + ticks;
    search.decisionOrder.setSavingPhases(false);
    try {
      for (Candidate candidate : candidates()) {
        if (assignment.watches.ticks > limit || (denied.isEmpty() && !search.propagateFacts())) {
          break;
        }
        vivify(candidate);
        budget.spend(search.takeWork());
      }
    } finally {
      backtrack(0);
      assignment.watches.collectGarbage();
      search.decisionOrder.setSavingPhases(true);
    }
  }

  /** The untried clauses of low glue, each with its most common literals first. */
  private List<Candidate> candidates() {
    int[] counts = new int[2 * assignment.nVars() + 2];
    List<Candidate> candidates = new ArrayList<>();
    for (int clause = Arena.FIRST; clause < arena.end; clause = arena.next(clause)) {
      if (arena.isLearnt(clause)
          && arena.size(clause) > 2
          && arena.glue(clause) <= ClauseDeletion.MIDDLE_GLUE
          && !arena.isVivified(clause)
          && !arena.isGarbage(clause)) {
        int[] literals = arena.literals(clause);
        candidates.add(new Candidate(clause, literals));
        for (int literal : literals) {
          counts[literal]++;
        }
      }
    }
    IntComparator commonFirst = (a, b) -> counts[a] != counts[b] ? counts[b] - counts[a] : a - b;
    for (Candidate candidate : candidates) {
      IntArrays.unstableSort(candidate.literals(), commonFirst);
    }
    candidates.sort(
        (a, b) -> {
          int at = Arrays.mismatch(a.literals(), b.literals());
          return at < 0 || at == a.literals().length || at == b.literals().length
              ? a.literals().length - b.literals().length
              : commonFirst.compare(a.literals()[at], b.literals()[at]);
        });
    assignment.watches.ticks += arena.end + 200L * candidates.size();
    return candidates;
  }

  private void vivify(Candidate candidate) {
    int clause = candidate.clause();
    arena.markVivified(clause);
    int level = 0;
    int cause = clause;
    int satisfied = 0;
    for (int literal : candidate.literals()) {
      if (level < denied.size() && denied.getInt(level) == literal) {
        level++;
        continue;
      }
      if (assignment.isUnassigned(literal) || assignment.getLevel(literal) > level) {
        backtrack(level++);
        denied.add(literal);
        search.assume(literal ^ 1);
        Constr conflict = search.propagate();
        if (conflict != null) {
          cause = ((ClauseView) conflict).address();
          break;
        }
      } else if (assignment.isSatisfied(literal)) {
        if (assignment.getLevel(literal) == 0) {
          arena.markGarbage(clause);
          return;
        }
        satisfied = literal;
        cause = assignment.reasons[literal >> 1];
        break;
      }
    }
    int[] shorter = neededLiterals(cause, satisfied);
    if (shorter.length < arena.size(clause)) {
      backtrack(0);
      arena.markGarbage(clause);
      int address = arena.end;
      search.add(shorter, Math.max(1, Math.min(arena.glue(clause), shorter.length - 1)));
      if (address < arena.end) {
        arena.markVivified(address);
        arena.setGrace(address, 2);
      }
    } else if (satisfied == 0) {
      // The last level may hold a conflict, which the next clause must not build on.
      backtrack(level - 1);
    }
  }

  /** The denied literals that falsify a clause but for one satisfied literal, and that one. */
  private int[] neededLiterals(int clause, int satisfied) {
    IntArrayList needed = new IntArrayList();
    if (satisfied != 0) {
      needed.add(satisfied);
    }
    visitFalseLiterals(clause);
    for (int i = 0; i < visited.size(); i++) {
      int reason = assignment.reasons[visited.getInt(i) >> 1];
      if (reason == Arena.NONE) {
        needed.add(visited.getInt(i));
      } else {
        visitFalseLiterals(reason);
      }
    }
    assignment.watches.ticks += 16L * visited.size();
    while (!visited.isEmpty()) {
      isVisited[visited.popInt() >> 1] = false;
    }
    return needed.toIntArray();
  }

  private void visitFalseLiterals(int clause) {
    for (int i = 0; i < arena.size(clause); i++) {
      int literal = arena.literal(clause, i);
      if (assignment.isFalsified(literal)
          && assignment.getLevel(literal) > 0
          && !isVisited[literal >> 1]) {
        isVisited[literal >> 1] = true;
        visited.add(literal);
      }
    }
  }

  private void backtrack(int level) {
    search.backtrackTo(level);
    denied.size(Math.min(level, denied.size()));
  }
}
