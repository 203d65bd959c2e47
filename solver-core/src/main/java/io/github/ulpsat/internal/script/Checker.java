package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.optimise.Optimiser;
import io.github.ulpsat.internal.optimise.Optimum;
import io.github.ulpsat.internal.session.Objective;
import io.github.ulpsat.internal.session.Session;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.List;

/** Runs the checks of a script so that each ends in time and with an outcome, come what may. */
final class Checker {
  /**
   * What a check found.
   *
   * @param faulty whether it ended in an internal error
   */
  record Checked(Outcome outcome, List<Optimum> optima, boolean faulty) {}

  private Session session;
  private long nanos;

  Checker(TermFactory terms, Setup setup) {
    session = new Session(terms, setup.engines(), setup.options());
  }

  Session session() {
    return session;
  }

  Checked check(List<Term> formulas, List<Objective> objectives, boolean wantsCore, Watch watch) {
    Session current = session;
    Optimiser optimiser =
        objectives.isEmpty() ? null : new Optimiser(current, formulas, objectives, watch);
    Outcome outcome;
    boolean faulty = false;
    try {
      outcome =
          Backstop.run(
              () ->
                  optimiser == null
                      ? current.check(formulas, wantsCore, watch)
                      : optimiser.run(wantsCore),
              watch);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      faulty = true;
      outcome = new Outcome.Unknown(internalError(e));
    }
    if (outcome == null) {
      session = current.successor();
      String reason = watch.remainingNanos() > 0 ? "canceled" : "timeout";
      outcome =
          optimiser == null
              ? new Outcome.Unknown(reason, current.candidate())
              : optimiser.unfinished(reason);
    }
    long counted = nanos / 1_000_000;
    nanos += watch.elapsedNanos();
    session.statistics().add("check-milliseconds", nanos / 1_000_000 - counted);
    return new Checked(outcome, optimiser == null ? List.of() : optimiser.optima(), faulty);
  }

  private static String internalError(Throwable e) {
    StackTraceElement[] trace = e.getStackTrace();
    return "internal error: " + e + (trace.length == 0 ? "" : " in " + trace[0]);
  }
}
