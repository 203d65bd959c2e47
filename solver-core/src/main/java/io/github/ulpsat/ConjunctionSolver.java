package io.github.ulpsat;

/**
 * A decision procedure for a theory of your own; see {@link SolverBuilder#conjunctionSolver}. The
 * solver takes care of the Boolean structure, and asks only about conjunctions of literals.
 *
 * <p>The symbols of a theory are functions from {@link Solver#declareFunction}, to which this gives
 * a meaning. It must accept every atom in which they occur. It had best also accept the atoms that
 * share variables with those: otherwise the built-in engines have to make do with the values that
 * it chooses, and the answer is unknown if they cannot.
 */
public interface ConjunctionSolver {
  /** Whether an atom, which is a formula without a connective on top, belongs to this theory. */
  boolean accepts(BoolTerm atom);

  /**
   * Decides a conjunction. Before it returns {@code SAT} it assigns values, which are then checked;
   * before {@code UNSAT} it may name the literals to blame. {@code UNKNOWN} is always allowed, and
   * never leads to {@code UNSAT}.
   */
  Result solve(Conjunction conjunction);
}
