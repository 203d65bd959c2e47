package io.github.ulpsat.internal.sat4j;

import org.sat4j.minisat.core.RestartStrategy;
import org.sat4j.minisat.core.SearchParams;
import org.sat4j.minisat.core.SolverStats;
import org.sat4j.specs.Constr;

/**
 * Alternates two modes. Focused mode restarts whenever recent clauses are worse than usual, which
 * finds proofs; stable mode restarts rarely, which finds models. It gets half as much work, since
 * other engines look for models too.
 */
@SuppressWarnings("serial") // Sat4j's parts are Serializable; ours are never serialised.
final class Restarts implements RestartStrategy {
  private static final int FIRST_MODE_CONFLICTS = 1000;
  private static final int LUBY_UNIT = 512;
  private static final int REPHASE_UNIT = 1000;
  private static final double MARGIN = 1.1;

  private final Search search;
  private final Assignment assignment;
  private final Decisions decisions;
  private long conflicts;
  private long lastRestart;
  private double recentGlue;
  private double usualGlue;
  private long lubyIndex = 1;
  private long lubyValue = 1;
  private long modeUnit;
  private long modeEnd;
  private long switches;
  private long rephases;
  private long nextRephase = REPHASE_UNIT;

  Restarts(Search search, Assignment assignment, Decisions decisions) {
    this.search = search;
    this.assignment = assignment;
    this.decisions = decisions;
  }

  @Override
  public void newLearnedClause(Constr learnt, int trailSize) {
    conflicts++;
    int glue = assignment.arena.glue(((ClauseView) learnt).address());
    recentGlue += (glue - recentGlue) / Math.min(conflicts, 32);
    usualGlue += (glue - usualGlue) / Math.min(conflicts, 8192);
  }

  /** Sat4j would undo all decisions, so restarts that keep a part of them happen right here. */
  @Override
  public boolean shouldRestart() {
    long ticks = assignment.watches.ticks;
    if (switches == 0 ? conflicts >= FIRST_MODE_CONFLICTS : ticks >= modeEnd) {
      modeUnit = switches == 0 ? ticks : modeUnit;
      long round = ++switches / 2 + 1;
      modeEnd = ticks + modeUnit * round * round / (decisions.isStable() ? 1 : 2);
      search.backtrackToAssumptions();
      decisions.switchMode();
      lubyIndex = 1;
      lubyValue = 1;
    } else if (conflicts >= nextRephase) {
      nextRephase = conflicts + REPHASE_UNIT * (++rephases + 1);
      search.backtrackToAssumptions();
      decisions.phases.reset();
    } else if (isDue()) {
      lastRestart = conflicts;
      search.restartReusingTrail();
    }
    return false;
  }

  private boolean isDue() {
    if (!decisions.isStable()) {
      return conflicts >= lastRestart + 2 && recentGlue > MARGIN * usualGlue;
    }
    if (conflicts < lastRestart + LUBY_UNIT * lubyValue) {
      return false;
    }
    // Knuth's reluctant doubling yields the Luby sequence.
    if ((lubyIndex & -lubyIndex) == lubyValue) {
      lubyIndex++;
      lubyValue = 1;
    } else {
      lubyValue *= 2;
    }
    return true;
  }

  @Deprecated
  @Override
  public long nextRestartNumberOfConflict() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void init(SearchParams parameters, SolverStats statistics) {}

  @Override
  public void onRestart() {}

  @Override
  public void onBackjumpToRootLevel() {}

  @Override
  public void reset() {}

  @Override
  public void newConflict() {}
}
