package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.approximation.events.Finding;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Tries what an approximation suggests, a model or a core, on the problem at its declared
 * precision. Each try is a gamble, so its stake is tied to the work that the loop has done anyway.
 */
final class Referee {
  private static final long SEARCH_WORK = 300 * Budget.MILLISECOND;
  private static final long SEARCH_WORK_A_TERM = 4 * Budget.MILLISECOND;
  private static final long LEAST_CORE_WORK = 500 * Budget.MILLISECOND;
  private static final long MOST_CORE_ODDS = 4096;

  private final Problem problem;
  private final List<Term> subterms;
  private final RefinementLoop.Helpers helpers;
  private final Options options;
  private final boolean shortcuts;
  private final Budget budget;
  private final List<Set<Term>> satisfiableCores = new ArrayList<>();

  /** The work that was not the loop's own: before it began, and on gambles. */
  private long otherWork;

  private int searches;

  /**
   * A core that is hard at full precision is mostly a true one, and then further rounds are hard
   * too, and in vain. So its check gets several times their work, and more after each failure.
   */
  private long coreOdds = 8;

  Referee(
      Problem problem,
      List<Term> subterms,
      RefinementLoop.Helpers helpers,
      Options options,
      Budget budget) {
    this.problem = problem;
    this.subterms = subterms;
    this.helpers = helpers;
    this.options = options;
    this.shortcuts = options.get(RefinementLoop.SHORTCUTS);
    this.budget = budget;
    this.otherWork = budget.spent();
  }

  /** The exact value of every term. */
  Map<Term, Value> evaluate(Model model) {
    Evaluator evaluator = new Evaluator(model, budget);
    Map<Term, Value> values = new LinkedHashMap<>();
    for (Term term : subterms) {
      values.put(term, evaluator.evaluate(term));
    }
    return values;
  }

  boolean allHold(Map<Term, Value> values) {
    return problem.conjuncts().stream().map(values::get).allMatch(Value.TRUE::equals);
  }

  /** The verdict for a model of the problem, whose values the finding then shows. */
  Ruling satisfied(Finding finding, Model model) {
    return new Ruling(
        finding.withValues(finding.approximate(), evaluate(model)), new Outcome.Sat(model));
  }

  /** A model of the problem near one that fails. */
  Optional<Model> repair(Model failed) {
    if (search(problem.withHint(failed)) instanceof Outcome.Sat sat) {
      options.statistics().add("refine-repaired-models", 1);
      return Optional.of(sat.model());
    }
    return Optional.empty();
  }

  /** Decides a core of the approximation by itself, at full precision and with no blocking. */
  Ruling checkAlone(List<Term> core) {
    for (Set<Term> seen : satisfiableCores) {
      if (seen.containsAll(core)) {
        return Ruling.open(Finding.ofCore(Finding.Kind.CORE_SEEN_BEFORE, core));
      }
    }
    options.statistics().add("refine-core-checks", 1);
    // A search finds the model of a spurious core long before the bit level does.
    Problem alone = problem.withConjuncts(core);
    Outcome outcome = search(alone);
    if (!(outcome instanceof Outcome.Sat)) {
      long stake = shortcuts ? (LEAST_CORE_WORK + loopWork()) * coreOdds : Long.MAX_VALUE;
      outcome = gamble(helpers.exact(), alone, stake);
    }
    if (outcome instanceof Outcome.Unsat) {
      return new Ruling(Finding.ofCore(Finding.Kind.CORE_CONFIRMED, core), outcome);
    }
    if (!(outcome instanceof Outcome.Sat sat)) {
      coreOdds = Math.min(4 * coreOdds, MOST_CORE_ODDS);
      return Ruling.open(Finding.ofCore(Finding.Kind.CORE_UNDECIDED, core));
    }
    satisfiableCores.add(new HashSet<>(core));
    Optional<Model> whole = shortcuts ? extend(sat.model()) : Optional.empty();
    return whole.isPresent()
        ? satisfied(Finding.ofCore(Finding.Kind.CORE_GAVE_MODEL, core), whole.get())
        : Ruling.open(Finding.ofCore(Finding.Kind.CORE_SATISFIABLE, core));
  }

  /** A model of the problem at or near that of a core. */
  private Optional<Model> extend(Model ofCore) {
    return allHold(evaluate(ofCore)) ? Optional.of(ofCore) : repair(ofCore);
  }

  /** Each search gets less work than the last, as it grows likelier that there is no model. */
  private Outcome search(Problem question) {
    long stake = Math.min(SEARCH_WORK_A_TERM * subterms.size(), SEARCH_WORK) + loopWork();
    return options.get(RefinementLoop.REPAIR)
        ? gamble(helpers.repair(), question, stake / ++searches)
        : Outcome.incomplete();
  }

  private long loopWork() {
    return budget.spent() - otherWork;
  }

  private Outcome gamble(Engine engine, Problem question, long stake) {
    long start = budget.spent();
    try {
      return budget
          .attempt(stake, part -> engine.solve(question, part))
          .orElse(Outcome.incomplete());
    } catch (LimitExceeded tooLarge) {
      // What is too large at full precision may still have a model in the next round.
      return Outcome.incomplete();
    } finally {
      otherWork += budget.spent() - start;
    }
  }
}
