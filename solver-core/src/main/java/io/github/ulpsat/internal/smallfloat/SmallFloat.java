package io.github.ulpsat.internal.smallfloat;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.refine.Approximation;
import io.github.ulpsat.internal.refine.EqualitiesAsAssignments;
import io.github.ulpsat.internal.refine.ModelRefinement;
import io.github.ulpsat.internal.refine.ProofRefinement;
import io.github.ulpsat.internal.refine.RefinementLoop;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import java.util.List;

/** Approximates each float operation by the same one in a smaller format. */
public final class SmallFloat {
  /** The format that every term starts in, as far as its own reaches; by default none is set. */
  public static final Options.Key<Start> START = new Options.Key<>(Start.class, Start.FITTED);

  /** The percentage of the way from the starting to the declared format that a step covers. */
  public static final Options.Key<Integer> STEP = new Options.Key<>(Integer.class, 20);

  /** Chooses the starting format for a problem with the given terms. */
  @FunctionalInterface
  public interface Start {
    /** A format fitted to the problem's literals. */
    Start FITTED = FormatScale::fittedTo;

    FloatFormat format(List<Term> subterms);
  }

  private SmallFloat() {}

  public static Engine engine(RefinementLoop.Helpers helpers, Options options) {
    return new RefinementLoop(
        subterms -> approximation(options.get(START).format(subterms), options.get(STEP)),
        helpers,
        options);
  }

  /** Precisions are percentages: 0 is the starting format and 100 the declared one. */
  public static Approximation<Integer> approximation(FloatFormat start, int step) {
    FormatScale scale = new FormatScale(start, step);
    ModelRefinement<Integer> byError = ModelRefinement.byError();
    return new Approximation<>(
        "smallfloat",
        scale,
        new SmallFloatCodec(scale),
        new EqualitiesAsAssignments(),
        // A change of sign should not round what its operand has gained.
        (precisions, failure) ->
            byError
                .refine(precisions, failure)
                .propagateUpward(term -> term.is(Op.FP_NEG) || term.is(Op.FP_ABS)),
        ProofRefinement.everything());
  }
}
