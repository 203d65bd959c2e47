package io.github.ulpsat.internal.approximation.fixedpoint;

import io.github.ulpsat.internal.approximation.refine.Approximation;
import io.github.ulpsat.internal.approximation.refine.EqualitiesAsAssignments;
import io.github.ulpsat.internal.approximation.refine.FailedModel;
import io.github.ulpsat.internal.approximation.refine.ModelRefinement;
import io.github.ulpsat.internal.approximation.refine.Precisions;
import io.github.ulpsat.internal.approximation.refine.ProofRefinement;
import io.github.ulpsat.internal.approximation.refine.RefinementLoop;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Approximates floats by two's-complement fixed-point numbers, which need no alignment and no
 * normalisation.
 */
public final class FixedPoint {
  public static final Options.Key<Strategy> STRATEGY =
      new Options.Key<>(Strategy.class, Strategy.COMPOSITIONAL);

  private static final Widths UNSET = new Widths(0, 0);

  /** The greatest widths; by default 25+25 for the constant strategy, and 16+40 for the others. */
  public static final Options.Key<Widths> GREATEST = new Options.Key<>(Widths.class, UNSET);

  /** How widths grow after a failed model. */
  public enum Strategy {
    /** All terms by 4+4. */
    CONSTANT,
    /** All terms to the most that any value of the failed model needs. */
    UNIFORM,
    /** All terms to the median of those needs. */
    MEDIAN,
    /** The terms that add most error to what their own values need, and those above them. */
    COMPOSITIONAL
  }

  private FixedPoint() {}

  public static Engine engine(RefinementLoop.Helpers helpers, Options options) {
    Strategy strategy = options.get(STRATEGY);
    Widths greatest = options.get(GREATEST);
    if (greatest.equals(UNSET)) {
      greatest = strategy == Strategy.CONSTANT ? new Widths(25, 25) : new Widths(16, 40);
    }
    Approximation<Widths> approximation = approximation(strategy, greatest);
    return new RefinementLoop(subterms -> approximation, helpers, options);
  }

  public static Approximation<Widths> approximation(Strategy strategy, Widths greatest) {
    ModelRefinement<Widths> modelGuided =
        switch (strategy) {
          case CONSTANT -> ModelRefinement.everything();
          case UNIFORM -> uniformly(1);
          case MEDIAN -> uniformly(0.5);
          case COMPOSITIONAL -> FixedPoint::termByTerm;
        };
    return new Approximation<>(
        "fixed-point",
        new WidthScale(greatest),
        new FixedPointCodec(),
        new EqualitiesAsAssignments(),
        modelGuided,
        ProofRefinement.everything());
  }

  /** Raises every term to a quantile of the integral needs, and of the fractional ones. */
  private static ModelRefinement<Widths> uniformly(double quantile) {
    return (precisions, failure) -> {
      List<Widths> needs = new ArrayList<>();
      for (Term term : precisions.terms()) {
        needs.add(need(term, failure));
      }
      Widths need =
          new Widths(
              quantile(needs, Widths::integral, quantile),
              quantile(needs, Widths::fractional, quantile));
      return precisions.raise(precisions.terms(), term -> need);
    };
  }

  private static int quantile(List<Widths> needs, ToIntFunction<Widths> part, double quantile) {
    int[] sorted = needs.stream().mapToInt(part).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(int) Math.ceil(quantile * (sorted.length - 1))];
  }

  private static Precisions<Widths> termByTerm(Precisions<Widths> precisions, FailedModel failure) {
    return precisions
        .raise(failure.culprits(precisions), term -> need(term, failure))
        .propagateUpward(term -> true);
  }

  private static Widths need(Term term, FailedModel failure) {
    return Widths.neededBy(failure.exact(term).asFloat());
  }
}
