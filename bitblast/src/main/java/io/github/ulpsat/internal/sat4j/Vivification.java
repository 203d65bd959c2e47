package io.github.ulpsat.internal.sat4j;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sat4j.specs.Constr;

/**
 * Shortens clauses by assuming their literals false, one after another. Once propagation fails, or
 * makes one true, the assumptions that it used are a clause by themselves (Piette, Hamadi and Saïs;
 * Luo and others). Frequent literals go first, so that neighbouring clauses share assumptions.
 */
final class Vivification {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Candidate(int clause, int[] literals) {}

  private final Search search;
  private final Assignment assignment;
  private final Arena arena;
  private final IntArrayList assumed = new IntArrayList();
  private final IntArrayList cone = new IntArrayList();
  private final boolean[] inCone;

  Vivification(Search search) {
    this.search = search;
    assignment = search.assignment;
    arena = assignment.arena;
    inCone = new boolean[assignment.nVars() + 1];
  }

  /** Works on learnt clauses of low glue, or on the formula, for so many ticks. At level 0. */
  void run(boolean learnt, long ticks) {
    long end = assignment.watches.ticks + ticks;
    for (Candidate candidate : candidates(learnt)) {
      if (assignment.watches.ticks > end || search.isContradictory()) {
        break;
      }
      arena.markVivified(candidate.clause);
      vivify(candidate);
    }
    backtrack(0);
  }

  private List<Candidate> candidates(boolean learnt) {
    List<Candidate> candidates = new ArrayList<>();
    int[] counts = new int[2 * inCone.length];
    for (int clause = Arena.FIRST; clause < arena.end; clause = arena.next(clause)) {
      if (arena.isLearnt(clause) == learnt
          && arena.glue(clause) <= ClauseDeletion.MIDDLE_GLUE
          && arena.size(clause) > 2
          && !arena.isVivified(clause)) {
        candidates.add(new Candidate(clause, arena.literals(clause)));
        for (int i = 0; i < arena.size(clause); i++) {
          counts[arena.literal(clause, i)]++;
        }
        assignment.watches.ticks += 20L * arena.size(clause);
      }
    }
    IntComparator frequentFirst = (a, b) -> counts[a] != counts[b] ? counts[b] - counts[a] : a - b;
    candidates.forEach(candidate -> IntArrays.unstableSort(candidate.literals, frequentFirst));
    candidates.sort(
        (a, b) -> {
          int at = Arrays.mismatch(a.literals, b.literals);
          return at < 0 || at == Math.min(a.literals.length, b.literals.length)
              ? a.literals.length - b.literals.length
              : frequentFirst.compare(a.literals[at], b.literals[at]);
        });
    return candidates;
  }

  private void vivify(Candidate candidate) {
    int level = 0;
    for (int literal : candidate.literals) {
      if (level < assumed.size() && assumed.getInt(level) == literal) {
        level++;
        continue;
      }
      if (assignment.isUnassigned(literal) || assignment.getLevel(literal) > level) {
        backtrack(level++);
        assumed.add(literal);
        search.assume(literal ^ 1);
        Constr conflict = search.propagate();
        if (conflict != null) {
          int[] shorter = assumptionsBehind(((ClauseView) conflict).address(), 0);
          backtrack(level - 1);
          replace(candidate, shorter);
          return;
        }
      } else if (assignment.isSatisfied(literal)) {
        if (assignment.getLevel(literal) > 0) {
          implied(candidate, literal);
        }
        return;
      }
    }
  }

  /** A learnt clause that the others propagate anyway is of no use. */
  private void implied(Candidate candidate, int literal) {
    int reason = assignment.reasons[literal >> 1];
    if (reason == Arena.NONE) {
      return;
    }
    int[] shorter = assumptionsBehind(reason, literal);
    boolean covered = true;
    for (int member : shorter) {
      covered &= IntArrayList.wrap(candidate.literals).contains(member);
    }
    if (reason != candidate.clause
        && arena.isLearnt(candidate.clause)
        && arena.glue(candidate.clause) > ClauseDeletion.BEST_GLUE) {
      arena.markGarbage(candidate.clause);
    } else if (covered) {
      replace(candidate, shorter);
    }
  }

  /** The assumed literals that make a clause false, but for one true literal (or 0), and that. */
  private int[] assumptionsBehind(int clause, int spared) {
    IntArrayList found = new IntArrayList();
    if (spared != 0) {
      found.add(spared);
      inCone[spared >> 1] = true;
    }
    addCauses(clause);
    for (int i = 0; i < cone.size(); i++) {
      int reason = assignment.reasons[cone.getInt(i) >> 1];
      if (reason == Arena.NONE) {
        found.add(cone.getInt(i));
      } else {
        addCauses(reason);
      }
    }
    assignment.watches.ticks += 12L * cone.size();
    cone.forEach(literal -> inCone[literal >> 1] = false);
    inCone[spared >> 1] = false;
    cone.clear();
    return found.toIntArray();
  }

  private void addCauses(int clause) {
    for (int i = 0; i < arena.size(clause); i++) {
      int literal = arena.literal(clause, i);
      if (!inCone[literal >> 1] && assignment.getLevel(literal) > 0) {
        inCone[literal >> 1] = true;
        cone.add(literal);
      }
    }
  }

  private void replace(Candidate candidate, int[] shorter) {
    if (shorter.length < candidate.literals.length) {
      backtrack(0);
      int address = arena.end;
      search.add(shorter, Math.min(arena.glue(candidate.clause), Math.max(1, shorter.length - 1)));
      if (address < arena.end) {
        arena.markVivified(address);
        arena.setGrace(address, arena.grace(candidate.clause));
      }
      arena.markGarbage(candidate.clause);
      search.propagateFacts();
    }
  }

  private void backtrack(int level) {
    search.backtrackTo(level);
    assumed.size(level);
  }
}
