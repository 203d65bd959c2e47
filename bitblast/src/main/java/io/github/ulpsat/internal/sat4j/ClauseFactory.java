package io.github.ulpsat.internal.sat4j;

import org.sat4j.minisat.constraints.AbstractDataStructureFactory;
import org.sat4j.minisat.core.ILits;
import org.sat4j.specs.Constr;
import org.sat4j.specs.IVecInt;

/** The data structures that Sat4j is built with: it puts the clauses it learns into the arena. */
@SuppressWarnings("serial") // Sat4j's parts are Serializable; ours are never serialised.
final class ClauseFactory extends AbstractDataStructureFactory {
  final Assignment assignment = (Assignment) lits;

  private final ClauseView learnt = new ClauseView(assignment.arena);

  @Override
  protected ILits createLits() {
    return new Assignment();
  }

  /** Stores a learnt clause with the asserted literal first and the latest of the rest second. */
  @Override
  public Constr createUnregisteredClause(IVecInt literals) {
    int[] clause = literals.toArray();
    for (int i = 2; i < literals.size(); i++) {
      if (assignment.getLevel(clause[i]) > assignment.getLevel(clause[1])) {
        int later = clause[i];
        clause[i] = clause[1];
        clause[1] = later;
      }
    }
    return learnt.at(assignment.arena.add(clause, literals.size(), literals.size()));
  }

  @Override
  public void learnConstraint(Constr constraint) {
    assignment.watches.attach(((ClauseView) constraint).address());
  }

  @Override
  public Constr createClause(IVecInt literals) {
    throw new UnsupportedOperationException("clauses are added by Search.add");
  }
}
