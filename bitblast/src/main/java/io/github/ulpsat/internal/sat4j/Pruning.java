package io.github.ulpsat.internal.sat4j;

import org.sat4j.core.LiteralsUtils;
import org.sat4j.specs.Constr;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.MandatoryLiteralListener;
import org.sat4j.specs.Propagatable;
import org.sat4j.specs.UnitPropagationListener;

/**
 * Propagates clauses, and consults a {@link Theory} whenever they have nothing more to say. As that
 * happens at every decision level, a conflict involves the current one, which Sat4j relies on.
 */
final class Pruning implements Propagatable {
  private final Search search;
  private final Assignment assignment;
  private final Theory theory;
  private final ClauseView lemma;
  private Constr conflict;

  /** How much of the trail the theory knows, and how much of that still stands. */
  private int told;

  private int standing;

  Pruning(Search search, Theory theory) {
    this.search = search;
    this.theory = theory;
    assignment = search.assignment;
    lemma = new ClauseView(assignment.arena);
    conflict = lemma;
  }

  void trailShrinksTo(int size) {
    standing = Math.min(standing, size);
  }

  int prefer(int literal) {
    synchronise();
    return LiteralsUtils.toInternal(theory.prefer(LiteralsUtils.toDimacs(literal)));
  }

  @Override
  public boolean propagate(UnitPropagationListener solver, int satisfied) {
    if (!assignment.watches.propagate(solver, satisfied)) {
      conflict = assignment.watches.toConstraint();
      return false;
    }
    synchronise();
    int[] culprits = theory.check(search.budget());
    if (culprits != null) {
      conflict = lemma.at(learn(culprits));
    }
    return culprits == null;
  }

  private void synchronise() {
    if (standing < told) {
      theory.backtrack(standing);
    }
    IVecInt trail = search.trail();
    for (told = standing; told < trail.size(); told++) {
      theory.assign(LiteralsUtils.toDimacs(trail.get(told)));
    }
    standing = told;
  }

  /** Stores the clause against the culprits, watching the two that will be unassigned first. */
  private int learn(int[] culprits) {
    int[] clause = new int[culprits.length];
    for (int i = 0; i < clause.length; i++) {
      clause[i] = LiteralsUtils.toInternal(-culprits[i]);
      for (int front = 0; front < Math.min(i, 2); front++) {
        if (assignment.getLevel(clause[i]) > assignment.getLevel(clause[front])) {
          int later = clause[i];
          clause[i] = clause[front];
          clause[front] = later;
        }
      }
    }
    int address = assignment.arena.add(clause, clause.length, clause.length);
    if (clause.length > 1) {
      assignment.watches.attach(address);
    }
    return address;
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
