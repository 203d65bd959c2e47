package io.github.ulpsat.internal.optimise;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.session.Objective;
import io.github.ulpsat.internal.session.Session;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One check with objectives. They are taken in order, each among the solutions that are optimal for
 * those before it. The outcome is a solution only if every optimum is proved; otherwise it is
 * unknown, with the best model so far as its candidate.
 */
public final class Optimiser {
  private final Session session;
  private final List<Term> formulas;
  private final Watch watch;
  private final Prober prober;
  private final List<Pursuit> pursuits = new ArrayList<>();
  private volatile Pursuit current;

  /** Prepares a check with at least one objective. */
  public Optimiser(Session session, List<Term> formulas, List<Objective> objectives, Watch watch) {
    this.session = session;
    this.formulas = formulas;
    this.watch = watch;
    prober = new Prober(session, formulas, watch);
    for (Objective objective : objectives) {
      pursuits.add(
          objective instanceof Objective.Extreme extreme
              ? new Bisection(extreme, prober)
              : new CoreRelaxation((Objective.Penalty) objective, prober));
    }
    current = pursuits.get(0);
  }

  /** Runs the check, once. */
  public Outcome run(boolean wantsCore) {
    Outcome solution = session.check(formulas, wantsCore, watch);
    if (solution instanceof Outcome.Unsat || solution instanceof Outcome.Unknown) {
      return solution;
    }
    try {
      for (Pursuit pursuit : pursuits) {
        pursuit.consider(solution);
        current = pursuit;
        Optional<String> obstacle = pursuit.run();
        if (obstacle.isPresent()) {
          return unfinished(obstacle.get());
        }
        solution = pursuit.best;
        prober.hard().addAll(pursuit.optimality());
      }
      return solution;
    } catch (Stopped e) {
      return unfinished(e.reason());
    } catch (LimitExceeded e) {
      return unfinished(e.reason());
    } catch (OutOfMemoryError e) {
      session.forget();
      return unfinished("memout");
    }
  }

  /** The outcome if the check goes no further. For any thread. */
  public Outcome unfinished(String reason) {
    return new Outcome.Unknown(reason, current.best.solution().orElse(null));
  }

  /** What is known of each objective so far. For any thread. */
  public List<Optimum> optima() {
    return pursuits.stream().map(Pursuit::optimum).toList();
  }
}
