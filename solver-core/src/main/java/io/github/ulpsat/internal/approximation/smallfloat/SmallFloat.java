package io.github.ulpsat.internal.approximation.smallfloat;

import io.github.ulpsat.internal.approximation.refine.Approximation;
import io.github.ulpsat.internal.approximation.refine.EqualitiesAsAssignments;
import io.github.ulpsat.internal.approximation.refine.FailedModel;
import io.github.ulpsat.internal.approximation.refine.ModelRefinement;
import io.github.ulpsat.internal.approximation.refine.Precisions;
import io.github.ulpsat.internal.approximation.refine.ProofRefinement;
import io.github.ulpsat.internal.approximation.refine.RefinementLoop;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import java.util.List;

/** Approximates each float operation by the same one in a smaller format. */
public final class SmallFloat {
  /** The format that every term starts in, as far as its own reaches. */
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

  /** Turns off every departure from the paper but that of the blocking clause, which must stay. */
  public static Options asInThePaper(Options options) {
    return options
        .with(START, subterms -> new FloatFormat(3, 3))
        .with(RefinementLoop.REPAIR, false)
        .with(RefinementLoop.SHORTCUTS, false);
  }

  public static Engine engine(RefinementLoop.Helpers helpers, Options options) {
    ModelRefinement<Integer> modelGuided =
        options.get(RefinementLoop.SHORTCUTS)
            ? SmallFloat::byErrorAndThroughSigns
            : ModelRefinement.byError();
    return new RefinementLoop(
        subterms ->
            approximation(options.get(START).format(subterms), options.get(STEP), modelGuided),
        helpers,
        options);
  }

  /** Precisions are percentages: 0 is the starting format and 100 the declared one. */
  public static Approximation<Integer> approximation(
      FloatFormat start, int step, ModelRefinement<Integer> modelGuided) {
    FormatScale scale = new FormatScale(start, step);

    return new Approximation<>(
        "smallfloat",
        scale,
        new SmallFloatCodec(scale),
        new EqualitiesAsAssignments(),
        modelGuided,
        ProofRefinement.everything());
  }

  /** A change of sign should not round what its operand has gained. */
  private static Precisions<Integer> byErrorAndThroughSigns(
      Precisions<Integer> precisions, FailedModel failure) {
    return ModelRefinement.<Integer>byError()
        .refine(precisions, failure)
        .propagateUpward(term -> term.is(Op.FP_NEG) || term.is(Op.FP_ABS));
  }
}
