package io.github.ulpsat.internal.optimise;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.session.Session;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Checks the hard formulas together with others, on a limited effort. The end of the effort is an
 * outcome; the end of the time throws {@link Stopped}.
 */
final class Prober {
  static final long FIRST_EFFORT = 100 * Budget.MILLISECOND;
  static final long ANY_EFFORT = Long.MAX_VALUE;

  private static final String TOO_HARD = "effort";

  private final Session session;
  private final List<Term> hard;
  private final Watch watch;
  private final Budget budget;
  private long spent;

  Prober(Session session, List<Term> hard, Watch watch) {
    this.session = session;
    this.hard = new ArrayList<>(hard);
    this.watch = watch;
    budget = new Budget(watch);
  }

  /** Whether more effort may bring a verdict. */
  static boolean isTooHard(Outcome outcome) {
    return outcome instanceof Outcome.Unknown unknown && unknown.reason().equals(TOO_HARD);
  }

  TermFactory terms() {
    return session.terms();
  }

  /** Whether a model may give a function any values. */
  boolean hasFreeFunctions() {
    return session.hasFreeFunctions();
  }

  List<Term> hard() {
    return hard;
  }

  /** For work between checks. */
  Budget budget() {
    return budget;
  }

  /** The work of all checks so far. */
  long spent() {
    return spent;
  }

  Evaluator evaluator(Model model) {
    return new Evaluator(model, budget);
  }

  Outcome ask(List<Term> further, boolean wantsCore, long effort) {
    List<Term> formulas = new ArrayList<>(hard);
    formulas.addAll(further);
    session.statistics().add("optimisation-probes", 1);
    Outcome outcome = session.check(formulas, wantsCore, limit(effort));
    if (outcome instanceof Outcome.Unknown) {
      watch.charge(0);
    }
    return outcome;
  }

  /** Leaves out of a core what the effort shows to be needless. */
  Set<Term> shrink(Set<Term> core, long effort) {
    return core.size() == 1 ? core : session.minimize(hard, core, limit(effort));
  }

  private Budget.Governor limit(long effort) {
    long start = spent;
    return work -> {
      spent += work;
      watch.charge(work);
      if (spent - start > effort) {
        throw new Stopped(TOO_HARD);
      }
    };
  }
}
