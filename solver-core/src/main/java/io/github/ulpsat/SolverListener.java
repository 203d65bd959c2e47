package io.github.ulpsat;

/**
 * Hears what a solver does; see {@link SolverBuilder#listener}. It is called during a check, on the
 * thread of the engine concerned, which waits for it. It must not call the solver, except to
 * cancel.
 */
@FunctionalInterface
public interface SolverListener {
  /** A round of the refinement loop is over. */
  void roundFinished(Round round);
}
