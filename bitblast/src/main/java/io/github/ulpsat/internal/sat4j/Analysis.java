package io.github.ulpsat.internal.sat4j;

import org.sat4j.core.VecInt;
import org.sat4j.specs.IVecInt;

/**
 * Resolves a conflict back to the first unique implication point. Unlike Sat4j's own analysis it
 * reads the arena directly, and clears only the marks that it set.
 */
final class Analysis {
  private final Assignment assignment;
  private final Decisions decisions;
  private final ClauseDeletion deletion;
  private final ClauseMinimiser minimiser;
  private final IVecInt learnt = new VecInt();

  Analysis(Assignment assignment, Decisions decisions, ClauseDeletion deletion) {
    this.assignment = assignment;
    this.decisions = decisions;
    this.deletion = deletion;
    minimiser = new ClauseMinimiser(assignment);
  }

  /** The clause to learn, its asserted literal first; valid until the next call. */
  IVecInt learn(int conflict, IVecInt trail, int level) {
    int[] memory = assignment.arena.memory;
    int[] levels = assignment.levels;
    int[] literals = trail.toArray();
    int position = trail.size();
    int open = 0;
    learnt.clear();
    learnt.push(0);
    for (int clause = conflict; ; clause = assignment.reasons[literals[position] >> 1]) {
      deletion.noteUse(clause);
      for (int i = clause + Arena.HEADER, end = i + memory[clause]; i < end; i++) {
        int variable = memory[i] >> 1;
        if (levels[variable] > 0 && decisions.involve(variable)) {
          if (levels[variable] == level) {
            open++;
          } else {
            learnt.push(memory[i]);
          }
        }
      }
      do {
        position--;
      } while (!decisions.isInvolved(literals[position] >> 1));
      if (--open <= 0) {
        break;
      }
    }
    learnt.set(0, literals[position] ^ 1);
    minimiser.simplify(learnt);
    if (decisions.isStable()) {
      involveReasons();
    }
    return learnt;
  }

  /** What implied the literals of the clause is about to matter too. */
  private void involveReasons() {
    int[] memory = assignment.arena.memory;
    for (int k = 1; k < learnt.size(); k++) {
      int reason = assignment.reasons[learnt.get(k) >> 1];
      for (int i = reason + Arena.HEADER, end = i + memory[reason]; i < end; i++) {
        if (assignment.levels[memory[i] >> 1] > 0) {
          decisions.involve(memory[i] >> 1);
        }
      }
    }
  }
}
