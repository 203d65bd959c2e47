package io.github.ulpsat.internal.approximation.reals;

import io.github.ulpsat.internal.approximation.events.Round;
import io.github.ulpsat.internal.approximation.refine.Approximation;
import io.github.ulpsat.internal.approximation.refine.EqualitiesAsAssignments;
import io.github.ulpsat.internal.approximation.refine.ModelRefinement;
import io.github.ulpsat.internal.approximation.refine.PrecisionDomain;
import io.github.ulpsat.internal.approximation.refine.ProofRefinement;
import io.github.ulpsat.internal.approximation.refine.RefinementLoop;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;

/**
 * Approximates float operations by real ones, which never round. There is only that one precision,
 * so the loop hands over to exact solving if a single round settles nothing.
 */
public final class Reals {
  /** Real arithmetic is not decided in any bounded time, and the exact engine must get its turn. */
  private static final long MOST_WORK = 3000 * Budget.MILLISECOND;

  private Reals() {}

  /** The back end among the helpers must solve real arithmetic. */
  public static Engine engine(RefinementLoop.Helpers helpers, Options options) {
    Engine bounded =
        (problem, budget) ->
            budget
                .attempt(MOST_WORK, part -> helpers.backEnd().get().solve(problem, part))
                .orElse(Outcome.incomplete());
    return new RefinementLoop(
        subterms -> approximation(),
        new RefinementLoop.Helpers(() -> bounded, helpers.exact(), helpers.repair()),
        options);
  }

  public static Approximation<Sort> approximation() {
    return new Approximation<>(
        "reals",
        new OnlyReal(),
        new RealCodec(),
        new EqualitiesAsAssignments(),
        ModelRefinement.everything(),
        ProofRefinement.everything());
  }

  private static final class OnlyReal implements PrecisionDomain<Sort> {
    @Override
    public Sort start(Term term) {
      return Sort.REAL;
    }

    @Override
    public Sort next(Term term, Sort precision) {
      return precision;
    }

    @Override
    public Sort join(Sort first, Sort second) {
      return first;
    }

    @Override
    public Round.Precision describe(Term term, Sort precision) {
      return new Round.Precision(precision.toString(), 0);
    }
  }
}
