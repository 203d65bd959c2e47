package io.github.ulpsat.internal.optimise;

import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.term.Term;
import java.util.List;
import java.util.Optional;

/** The search for the optimum of one objective. Other threads may look at how far it has come. */
abstract class Pursuit {
  /** The solution that does best, rational or not. */
  volatile Outcome best = Outcome.incomplete();

  abstract Optimum optimum();

  /** Takes note of a solution of the hard formulas. */
  abstract void consider(Outcome solution);

  /** Goes on until the optimum is proved, or else says why it cannot. */
  abstract Optional<String> run();

  /** Once it is proved, what holds in the optimal solutions alone; nothing if there are none. */
  abstract List<Term> optimality();
}
