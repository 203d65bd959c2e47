package io.github.ulpsat.internal.session;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.engine.Statistics;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the user and an engine. No {@code sat} gets past it without an exact check against
 * the formulas as the user gave them, and a time limit or a lack of memory becomes {@code unknown}.
 * Related questions often share an answer, so the last model and the last core are tried first.
 */
public final class Session {
  /** Off when functions have a meaning that a model records only at the points it was asked for. */
  public static final Options.Key<Boolean> REUSE_MODELS = new Options.Key<>(Boolean.class, true);

  private final TermFactory terms;
  private final Function<Options, Engine> engines;
  private Options options;
  private @Nullable Engine engine;

  /** The evaluator outlives a check, so its budget reports to whichever check is running. */
  private Budget.Governor running = work -> {};

  private final Budget checking = new Budget(work -> running.charge(work));
  private Census census = new Census();
  private Model lastModel = new Model();
  private @Nullable Evaluator lastValues;
  private @Nullable List<Term> lastCore;
  private boolean lastCoreWasWanted;
  private volatile @Nullable Model candidate;

  public Session(TermFactory terms, Function<Options, Engine> engines, Options options) {
    this.terms = terms;
    this.engines = engines;
    this.options = options;
  }

  public TermFactory terms() {
    return terms;
  }

  public Statistics statistics() {
    return options.statistics();
  }

  /** Whether declared functions mean no more than the formulas say. */
  public boolean hasFreeFunctions() {
    return options.get(REUSE_MODELS);
  }

  public void reseed(long seed) {
    options = options.with(Options.SEED, seed);
    engine = null;
  }

  /** A session with the same settings that shares no engine with this one. */
  public Session successor() {
    return new Session(terms, engines, options);
  }

  /** Lets go of all that was learnt. */
  public void forget() {
    engine = null;
    lastModel = new Model();
    lastValues = null;
    lastCore = null;
    candidate = null;
    census = new Census();
  }

  public Outcome check(List<Term> formulas, boolean wantsCore, Budget.Governor watch) {
    statistics().add("checks", 1);
    running = watch;
    candidate = null;
    try {
      watch.charge(0);
      Budget budget = new Budget(watch);
      return decide(Terms.distinct(formulas, budget), wantsCore, budget);
    } catch (Stopped e) {
      return new Outcome.Unknown(e.reason(), candidate);
    } catch (LimitExceeded e) {
      return new Outcome.Unknown(e.reason(), candidate);
    } catch (OutOfMemoryError e) {
      forget();
      return new Outcome.Unknown("memout");
    } catch (RuntimeException | Error e) {
      forget();
      throw e;
    } finally {
      running = work -> {};
    }
  }

  /** The last model that the latest check put forward, right or wrong. For any thread. */
  public @Nullable Model candidate() {
    return candidate;
  }

  /** The candidates in a core, but for those that the background holds anyway. */
  public static Set<Term> blamed(List<Term> core, List<Term> background, List<Term> candidates) {
    Set<Term> blamed = new LinkedHashSet<>(candidates);
    blamed.retainAll(new HashSet<>(core));
    for (Term formula : background) {
      blamed.remove(formula);
    }
    return blamed;
  }

  /**
   * Shrinks a set that contradicts the background until no member can be left out. A member stays
   * if the check without it gives {@code unknown}.
   */
  public Set<Term> minimize(List<Term> background, Set<Term> core, Budget.Governor watch) {
    Set<Term> kept = new LinkedHashSet<>(core);
    for (Term member : core) {
      if (kept.contains(member)) {
        List<Term> others = new ArrayList<>(kept);
        others.remove(member);
        List<Term> trial = new ArrayList<>(background);
        trial.addAll(others);
        if (check(trial, true, watch) instanceof Outcome.Unsat unsat) {
          kept = blamed(unsat.core(), background, others);
        }
      }
    }
    return kept;
  }

  private Outcome decide(List<Term> conjuncts, boolean wantsCore, Budget budget) {
    if (lastCore != null
        && (lastCoreWasWanted || !wantsCore)
        && TermSet.of(conjuncts, budget).containsAll(lastCore, budget)) {
      return reused("last-core", new Outcome.Unsat(lastCore));
    }
    census.add(conjuncts, budget);
    // Evaluating a quantifier is a solve of its own.
    boolean reusable = hasFreeFunctions() && !census.hasBinders();
    if (reusable && lastModelSatisfies(conjuncts)) {
      Outcome outcome = reused("last-model", new Outcome.Sat(lastModel));
      if (census.hasDoubled()) {
        shedDeadWeight(conjuncts, budget);
      }
      return outcome;
    }
    if (engine != null) {
      shedDeadWeight(conjuncts, budget);
    }
    if (engine == null) {
      engine = engines.apply(options);
    }
    Problem problem =
        new Problem(terms, conjuncts, lastModel, wantsCore, model -> candidate = model);
    Outcome outcome = engine.solve(problem, budget);
    if (outcome instanceof Outcome.Sat sat) {
      candidate = sat.model();
      Evaluator values = new Evaluator(sat.model(), checking);
      if (!values.holds(conjuncts)) {
        return rejected();
      }
      lastModel = sat.model();
      lastValues = values;
    } else if (outcome instanceof Outcome.Enclosed enclosed) {
      return new Evaluator(enclosed.model(), budget).holds(conjuncts) ? outcome : rejected();
    } else if (outcome instanceof Outcome.Unsat unsat) {
      lastCore = unsat.core();
      lastCoreWasWanted = wantsCore;
    } else if (outcome instanceof Outcome.Unknown unknown && unknown.candidate() == null) {
      return new Outcome.Unknown(unknown.reason(), candidate);
    }
    return outcome;
  }

  private void shedDeadWeight(List<Term> conjuncts, Budget budget) {
    if (census.isMostlyDead(conjuncts, budget)) {
      forget();
      census.add(conjuncts, budget);
      statistics().add("fresh-starts", 1);
    }
  }

  private boolean lastModelSatisfies(List<Term> conjuncts) {
    try {
      return lastValues != null && lastValues.holds(conjuncts);
    } catch (LimitExceeded e) {
      return false;
    }
  }

  private Outcome reused(String source, Outcome outcome) {
    statistics().add("reused-answers", 1);
    statistics().note("engine", source);
    return outcome;
  }

  private Outcome rejected() {
    statistics().add("rejected-models", 1);
    return new Outcome.Unknown("a model failed the exact check");
  }
}
