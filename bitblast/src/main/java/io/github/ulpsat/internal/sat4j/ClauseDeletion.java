package io.github.ulpsat.internal.sat4j;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.sat4j.minisat.core.ConflictTimer;
import org.sat4j.minisat.core.LearnedConstraintsDeletionStrategy;
import org.sat4j.specs.Constr;
import org.sat4j.specs.IVec;

/**
 * Keeps learnt clauses in three tiers by glue: the best for ever, the middle ones while they are
 * used now and then, and the rest only if they were used since the last round.
 */
@SuppressWarnings("serial") // Sat4j's parts are Serializable; ours are never serialised.
final class ClauseDeletion implements LearnedConstraintsDeletionStrategy, ConflictTimer {
  static final int BEST_GLUE = 2;
  static final int MIDDLE_GLUE = 6;

  private final Search search;
  private final Assignment assignment;
  private final Arena arena;
  private long[] levelStamps = {};
  private long stamp;
  private long conflicts;
  private long nextRound = 1000;

  ClauseDeletion(Search search, Assignment assignment) {
    this.search = search;
    this.assignment = assignment;
    this.arena = assignment.arena;
  }

  @Override
  public void newConflict() {
    if (++conflicts >= nextRound) {
      search.setNeedToReduceDB(true);
    }
  }

  @Override
  public void onClauseLearning(Constr learnt) {
    int clause = ((ClauseView) learnt).address();
    refresh(clause, glue(clause));
  }

  /** Notes that a clause took part in a conflict. */
  void noteUse(int clause) {
    assignment.watches.ticks += 16 + 4L * arena.size(clause);
    if (arena.isLearnt(clause) && arena.glue(clause) > BEST_GLUE) {
      refresh(clause, Math.min(arena.glue(clause), glue(clause)));
    }
  }

  private void refresh(int clause, int glue) {
    arena.setGlue(clause, glue);
    arena.setGrace(clause, glue <= MIDDLE_GLUE ? 2 : 1);
  }

  /** Counts the levels of decisions; those of assumptions are the same throughout a search. */
  private int glue(int clause) {
    if (levelStamps.length <= search.decisionLevel()) {
      levelStamps = Arrays.copyOf(levelStamps, 2 * search.decisionLevel() + 1);
    }
    stamp++;
    int glue = 0;
    int assumed = search.assumptionLevels();
    for (int i = 0; i < arena.size(clause); i++) {
      int level = assignment.getLevel(arena.literal(clause, i));
      if (level > assumed && levelStamps[level] != stamp) {
        levelStamps[level] = stamp;
        glue++;
      }
    }
    return Math.max(1, glue);
  }

  @Override
  public void reduce(IVec<Constr> unused) {
    LongArrayList candidates = new LongArrayList();
    for (int clause = Arena.FIRST; clause < arena.end; clause = arena.next(clause)) {
      if (!arena.isLearnt(clause) || arena.glue(clause) <= BEST_GLUE) {
        continue;
      }
      if (arena.grace(clause) > 0) {
        arena.setGrace(clause, arena.grace(clause) - 1);
      } else if (!isReason(clause)) {
        long rank =
            (long) Math.min(arena.glue(clause), 0x7FFF) << 16
                | Math.min(arena.size(clause), 0xFFFF);
        candidates.add(rank << 32 | clause);
      }
    }
    long[] ranked = candidates.toLongArray();
    Arrays.sort(ranked);
    for (int i = ranked.length / 4; i < ranked.length; i++) {
      arena.markGarbage((int) ranked[i]);
    }
    search.collectGarbage();
    nextRound = conflicts + 300 + (long) (15 * Math.sqrt((double) conflicts));
  }

  private boolean isReason(int clause) {
    return implies(clause, arena.literal(clause, 0)) || implies(clause, arena.literal(clause, 1));
  }

  private boolean implies(int clause, int literal) {
    return assignment.isSatisfied(literal) && assignment.reasons[literal >> 1] == clause;
  }

  @Override
  public ConflictTimer getTimer() {
    return this;
  }

  @Override
  public void onConflictAnalysis(Constr reason) {}

  @Override
  public void init() {}

  @Override
  public void reset() {}

  @Override
  public void onPropagation(Constr reason, int literal) {}
}
