package io.github.ulpsat;

import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.floats.roundoff.Computation;
import io.github.ulpsat.internal.floats.roundoff.WorstCase;
import io.github.ulpsat.internal.outward.RealInterval;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link ErrorAnalysis} found. The largest error lies between {@link #attained} and {@link
 * #bound}. Figures are doubles, each rounded to its safe side.
 */
public final class ErrorReport {
  /** What can take an operation on finite inputs out of the finite floats. */
  public enum Hazard {
    /** A rounded result is beyond the largest float, whether or not it becomes infinite. */
    OVERFLOW,
    /** A result is NaN. */
    NAN,
    /** A finite number is divided by zero. */
    DIVISION_BY_ZERO
  }

  /** An input, and the error there, found by exact arithmetic. */
  public record Sample(Model input, double error) {}

  private static final int DRAWS_PER_SAMPLE = 10;

  private final Context context;
  private final Computation computation;
  private final @Nullable WorstCase search;
  private final RealInterval range;
  private final Map<Hazard, Outcome> hazards;

  ErrorReport(
      Context context,
      Computation computation,
      @Nullable WorstCase search,
      RealInterval range,
      Map<Hazard, Outcome> hazards) {
    this.context = context;
    this.computation = computation;
    this.search = search;
    this.range = range;
    this.hazards = hazards;
  }

  /** Whether it was shown that no input meets the assumptions. */
  public boolean isVacuous() {
    return search == null || search.bound() < 0;
  }

  /** The largest error met where both the result and its reference are finite; or zero. */
  public double attained() {
    return search == null ? 0 : search.attained();
  }

  /** The input with that error; empty if no such input was met. */
  public Optional<Model> input() {
    return search == null ? Optional.empty() : search.input().map(this::model);
  }

  /**
   * A proved bound on the error, or infinity. If it is finite, then so are the result and its
   * reference, for every input.
   */
  public double bound() {
    return search == null ? 0 : Math.max(0, search.bound());
  }

  /** No result but NaN is below this. */
  public double low() {
    return range.low();
  }

  /** No result but NaN is above this. */
  public double high() {
    return range.high();
  }

  /** Whether a hazard can happen in a branch that is taken: {@link Result#SAT} if it can. */
  public Result check(Hazard hazard) {
    Outcome outcome = hazards.get(hazard);
    if (outcome == null || outcome instanceof Outcome.Unknown) {
      return Result.UNKNOWN;
    }
    return outcome instanceof Outcome.Unsat ? Result.UNSAT : Result.SAT;
  }

  /** An input for which a hazard happens, if one was found. */
  public Optional<Model> input(Hazard hazard) {
    return hazards.get(hazard) instanceof Outcome.Sat sat
        ? Optional.of(model(sat.model()))
        : Optional.empty();
  }

  /**
   * Each operation's or literal's part of the error, from 0 to 1 and largest first, on the inputs
   * where the bound is highest. Those that are exact there are left out, and all are if there is no
   * bound.
   */
  public Map<Term, Double> shares() {
    Map<Term, Double> shares = new LinkedHashMap<>();
    if (search != null) {
      search.shares().forEach((term, share) -> shares.put(context.wrap(term), share));
    }
    return shares;
  }

  /** The errors at up to so many inputs, drawn uniformly from those that have one. */
  public List<Sample> sample(int count) {
    List<Sample> samples = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(0);
    long draws = (long) DRAWS_PER_SAMPLE * count;
    for (long i = 0; search != null && i < draws && samples.size() < count; i++) {
      var input = search.draw(random);
      Context.withinLimits(() -> computation.errorAt(input))
          .ifPresent(error -> samples.add(new Sample(model(input), error.low())));
    }
    return samples;
  }

  private Model model(io.github.ulpsat.internal.term.eval.Model values) {
    return new Model(context, values);
  }
}
