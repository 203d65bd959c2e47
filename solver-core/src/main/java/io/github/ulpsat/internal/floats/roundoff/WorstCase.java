package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Closes in on the largest error of a computation from both sides: a climb raises the error that is
 * attained, and cuts lower the bound. Both figures are valid wherever the budget stops it.
 */
public final class WorstCase {
  /** The figures have met when they differ by this factor. */
  private static final double CLOSE = 1 + 0x1p-10;

  /** An estimate is checked only if it promises more than its own noise. */
  private static final double PROMISING = 1 + 0x1p-30;

  private static final long MIN_TURN = Budget.MILLISECOND / 4;

  private final Computation computation;
  private final Budget budget;

  private final Subdivision pieces;
  private final Climb climb;
  private final boolean estimating;
  private double attained;
  private double @Nullable [] worst;
  private RealInterval[] highest;

  private WorstCase(Computation computation, RealInterval[] whole, long seed, Budget budget) {
    this.computation = computation;
    this.budget = budget;

    highest = whole;
    estimating = computation.hasEstimates();
    pieces = computation.errorPieces();
    climb = computation.climb(this::score, seed);
  }

  /** Empty if plainly no input meets the assumptions. The budget must be the computation's. */
  public static Optional<WorstCase> of(Computation computation, long seed, Budget budget) {
    return computation.whole().map(box -> new WorstCase(computation, box, seed, budget));
  }

  /** At most the error at {@link #input}; zero while there is none. */
  public double attained() {
    return attained;
  }

  public Optional<Model> input() {
    return worst == null ? Optional.empty() : Optional.of(climb.model(worst));
  }

  /** No input has a larger error. It is negative if no input meets the assumptions. */
  public double bound() {
    return pieces.bound();
  }

  /** The parts of the bound, by the term that causes them, where the bound is highest. */
  public Map<Term, Double> shares() {
    return Double.isFinite(bound()) ? computation.shares(highest) : Map.of();
  }

  /** A random input from the box, which may yet break an assumption. */
  public Model draw(SplittableRandom random) {
    return climb.model(climb.uniform(random));
  }

  /** Does a little more work. False once the figures have met. */
  public boolean improve() {
    long start = budget.spent();
    climb.next(highest);
    long climbed = Math.max(budget.spent() - start, MIN_TURN);
    long end = budget.spent() + (pieces.isStalling() ? climbed / 4 : 2 * climbed);
    while (budget.spent() < end && lower()) {
      highest = pieces.worst().orElse(highest);
    }
    confirm(climb.draw(highest));
    // Estimates are blind where doubles underflow, and that is where landmarks lie.
    confirm(climb.landmark(computation.whole().orElseThrow()));
    return pieces.worst().isPresent() && !(worst != null && bound() <= attained * CLOSE);
  }

  /** Cuts the worst piece; or, if it is a single point, finds its error exactly. */
  private boolean lower() {
    List<double[]> inputs = pieces.worst().map(climb::inputsAt).orElse(List.of());
    if (inputs.isEmpty() || !computation.isDetermined()) {
      return pieces.refine(worst == null ? -Double.MIN_VALUE : attained);
    }
    double error = Subdivision.NOTHING;
    for (double[] input : inputs) {
      if (!computation.excludes(climb.model(input))) {
        error = Math.max(error, confirm(input).orElse(RealInterval.ALL).high());
      }
    }
    pieces.settleWorst(error);
    return true;
  }

  private double score(double[] input) {
    double estimate = computation.estimate(input);
    boolean promising = worst == null || !estimating || estimate > attained * PROMISING;
    if (estimate < 0 || !promising) {
      return estimate;
    }
    return confirm(input).map(RealInterval::low).orElse(Double.NaN);
  }

  private Optional<RealInterval> confirm(double[] input) {
    Optional<RealInterval> error = computation.errorAt(climb.model(input));
    if (error.isPresent() && (worst == null || error.get().low() > attained)) {
      attained = error.get().low();
      worst = input;
    }
    return error;
  }
}
