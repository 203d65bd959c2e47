package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.approximation.events.Finding;
import io.github.ulpsat.internal.approximation.events.Round;
import io.github.ulpsat.internal.approximation.events.RoundListener;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides a problem through cheaper approximations of it (Zeljić, Wintersteiger and Rümmer, "An
 * Approximation Framework for Solvers and Decision Procedures").
 *
 * <p>Each round lifts the problem to the present precisions and solves that. A model is
 * reconstructed and checked exactly; a core is checked at full precision. If neither settles the
 * matter, the approximation raises precisions, and when it cannot, exact solving takes over. An
 * approximation is neither weaker nor stronger than the problem, so its own verdicts count for
 * nothing.
 */
public final class RefinementLoop implements Engine {
  /** Whether an approximation without a model is asked for a core. */
  public static final Options.Key<Boolean> CORES = new Options.Key<>(Boolean.class, true);

  /** Whether rounds get a {@link BlockingClause}. */
  public static final Options.Key<Boolean> BLOCKING = new Options.Key<>(Boolean.class, true);

  /** Whether a failed model goes to the repair engine before precision is added. */
  public static final Options.Key<Boolean> REPAIR = new Options.Key<>(Boolean.class, true);

  /**
   * Whether the loop takes the shortcuts that the paper lacks: it solves {@link BoundsFirst},
   * limits the work of a core check, tries a core's model on the whole problem, and blames no
   * operation that only passes error on.
   */
  public static final Options.Key<Boolean> SHORTCUTS = new Options.Key<>(Boolean.class, true);

  private static final Options.Key<Boolean> SCOUT = new Options.Key<>(Boolean.class, false);

  /**
   * The engines that the loop works with.
   *
   * @param backEnd makes a solver of images; a new one each round, since rounds share few terms
   * @param exact decides cores and, in the end, the problem itself
   * @param repair looks for a model near {@link Problem#hint}; it need never give up
   */
  public record Helpers(Supplier<Engine> backEnd, Engine exact, Engine repair) {}

  private final Approximation.Source source;
  private final Helpers helpers;
  private final Options options;

  public RefinementLoop(Approximation.Source source, Helpers helpers, Options options) {
    this.source = source;
    this.helpers = helpers;
    this.options = options;
  }

  /**
   * The setting for a loop that runs beside other engines, and gives up rather than repeat their
   * work: it repairs nothing, never hands over, and ends at a core that is most of the problem.
   */
  public static Options asScout(Options options) {
    return options.with(SCOUT, true).with(REPAIR, false);
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    List<Term> subterms = Terms.postOrder(problem.conjuncts(), budget);
    Referee referee = new Referee(problem, subterms, helpers, options, budget);
    return new Rounds<>(source.fit(subterms), problem, subterms, referee, budget).run();
  }

  /** A core, and the precisions at which it had no model. */
  private record Refutation<P>(List<Term> core, Precisions<P> precisions) {}

  /** The loop at work on one problem. */
  private final class Rounds<P> {
    private final Approximation<P> approximation;
    private final Problem problem;
    private final List<Term> subterms;
    private final Referee referee;
    private final Budget budget;
    private Precisions<P> precisions;
    private @Nullable Refutation<P> refuted;
    private int number;

    Rounds(
        Approximation<P> approximation,
        Problem problem,
        List<Term> subterms,
        Referee referee,
        Budget budget) {
      this.approximation = approximation;
      this.problem = problem;
      this.subterms = subterms;
      this.referee = referee;
      this.budget = budget;
      this.precisions = Precisions.start(approximation.domain(), subterms, budget);
    }

    Outcome run() {
      while (true) {
        Lifting<P> lifting;
        try {
          lifting =
              Lifting.of(problem.terms(), subterms, approximation.codec(), precisions, budget);
        } catch (Inexpressible | LimitExceeded refused) {
          Finding finding = Finding.of(Finding.Kind.INEXPRESSIBLE);
          Query asItIs = Query.of(problem, budget);
          report(precisions.describe(), asItIs, finding, List.of());
          return handOver(asItIs);
        }
        Query query = Query.of(problem, lifting, blockingClause(lifting), budget);
        if (lifting.isExact(problem.conjuncts())) {
          return handOver(query);
        }
        Precisions<P> before = precisions;
        Ruling verdict = approximate(lifting, query);
        List<Term> raised = precisions.changedSince(before);
        report(before.describe(), query, verdict.finding(), raised);
        if (verdict.isFinal()) {
          return verdict.outcome();
        }
        if (raised.isEmpty()) {
          return handOver(Query.of(problem, budget));
        }
      }
    }

    private Optional<BlockingClause> blockingClause(Lifting<P> lifting) {
      return refuted == null || !options.get(BLOCKING)
          ? Optional.empty()
          : BlockingClause.of(refuted.core(), refuted.precisions(), lifting, budget);
    }

    /** Solves the approximation, and refines the precisions unless that settles the problem. */
    private Ruling approximate(Lifting<P> lifting, Query query) {
      boolean cores = options.get(CORES);
      Engine backEnd =
          options.get(SHORTCUTS) ? new BoundsFirst(helpers.backEnd()) : helpers.backEnd().get();
      Outcome outcome;
      try {
        outcome = query.solve(backEnd, cores, options.statistics(), budget);
      } catch (LimitExceeded tooLarge) {
        // Wide fixed-point images can outgrow the floats that they stand for.
        outcome = Outcome.incomplete();
      }
      if (outcome instanceof Outcome.Sat sat) {
        Map<Term, Value> values = lifting.decode(sat.model(), budget);
        return followModel(new ApproximateModel(problem.conjuncts(), values, budget));
      }
      if (outcome instanceof Outcome.Unsat unsat) {
        return followProof(cores ? unsat.core() : problem.conjuncts(), lifting);
      }
      return Ruling.open(Finding.of(Finding.Kind.UNDECIDED));
    }

    private Ruling followModel(ApproximateModel approximate) {
      Model model = approximation.reconstruction().reconstruct(approximate, budget);
      Map<Term, Value> exact = referee.evaluate(model);
      if (referee.allHold(exact)) {
        Finding holds = Finding.of(Finding.Kind.MODEL_HOLDS);
        return new Ruling(holds.withValues(approximate.values(), exact), new Outcome.Sat(model));
      }
      FailedModel failure =
          new FailedModel(problem, approximate, exact, options.get(SHORTCUTS), budget);
      Optional<Model> repaired = referee.repair(model);
      if (repaired.isPresent()) {
        return referee.satisfied(failure.finding(Finding.Kind.MODEL_REPAIRED), repaired.get());
      }
      precisions = approximation.modelGuided().refine(precisions, failure);
      return Ruling.open(failure.finding(Finding.Kind.MODEL_FAILS));
    }

    private Ruling followProof(List<Term> core, Lifting<P> lifting) {
      if (lifting.isExact(core)) {
        Finding finding = Finding.ofCore(Finding.Kind.CORE_AT_FULL_PRECISION, core);
        return new Ruling(finding, new Outcome.Unsat(core));
      }
      List<Term> below = Terms.postOrder(core, budget);
      if (options.get(SCOUT) && 3 * below.size() > 2 * subterms.size()) {
        return Ruling.open(Finding.of(Finding.Kind.NO_APPROXIMATE_MODEL));
      }
      Ruling verdict =
          options.get(CORES)
              ? referee.checkAlone(core)
              : Ruling.open(Finding.of(Finding.Kind.NO_APPROXIMATE_MODEL));
      if (!verdict.isFinal()) {
        refuted = new Refutation<>(core, precisions);
        precisions = approximation.proofGuided().refine(precisions, below);
      }
      return verdict;
    }

    private Outcome handOver(Query query) {
      if (options.get(SCOUT)) {
        return Outcome.incomplete();
      }
      options.statistics().add("refine-greatest-precision", 1);
      Outcome outcome =
          query.solve(helpers.exact(), problem.wantsCore(), options.statistics(), budget);
      Finding finding = Finding.of(Finding.Kind.UNDECIDED);
      if (outcome instanceof Outcome.Sat sat) {
        finding = referee.satisfied(Finding.of(Finding.Kind.EXACT_SAT), sat.model()).finding();
      } else if (outcome instanceof Outcome.Unsat unsat) {
        finding = Finding.ofCore(Finding.Kind.EXACT_UNSAT, unsat.core());
      }
      Map<Term, Round.Precision> declared = new LinkedHashMap<>();
      for (Term term : precisions.terms()) {
        budget.spend(20);
        declared.put(term, Round.Precision.of(term.sort().format(), 1));
      }
      report(declared, query, finding, List.of());
      return outcome;
    }

    private void report(
        Map<Term, Round.Precision> described, Query query, Finding finding, List<Term> raised) {
      options.statistics().add("refine-rounds", 1);
      options.statistics().add("refine-blocking-clauses", query.blocked().isEmpty() ? 0 : 1);
      options
          .get(RoundListener.KEY)
          .finished(
              new Round(
                  approximation.name(),
                  ++number,
                  problem.conjuncts(),
                  described,
                  query.blocked(),
                  query.size(),
                  finding,
                  raised));
    }
  }
}
