package io.github.ulpsat;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.floats.roundoff.Computation;
import io.github.ulpsat.internal.floats.roundoff.ErrorScale;
import io.github.ulpsat.internal.floats.roundoff.Mishap;
import io.github.ulpsat.internal.floats.roundoff.RealTwin;
import io.github.ulpsat.internal.floats.roundoff.WorstCase;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.session.Session;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.eval.Evaluator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Asks how far a float term can be from the same formula in exact arithmetic. The inputs are the
 * variables; a float variable is any finite float that meets the assumptions. A float literal is
 * taken as it is; see {@link #literal} for one that is rounded from a number such as 0.1.
 *
 * <p>The term may use the four basic operations, square root, fma, conversions to floats, abs, min,
 * max, and choices by comparisons. The solver's assertions play no part.
 */
public final class ErrorAnalysis {
  /** The unit of an error. */
  public enum Measure {
    /** The distance from the exact result. */
    ABSOLUTE,
    /** That distance over the magnitude of the exact result. */
    RELATIVE,
    /** That distance over the spacing of floats at the exact result. */
    ULPS
  }

  /** What part of the time left the solver may take to decide one hazard. */
  private static final int HAZARD_SHARE = 3;

  private static final Budget.Governor IDLE = work -> {};

  private final FloatTerm result;
  private final Context context;
  private final List<BoolTerm> assumptions = new ArrayList<>();
  private Measure measure = Measure.ABSOLUTE;
  private long limitNanos = Duration.ofSeconds(3).toNanos();
  private long seed;
  private BiConsumer<Double, Double> progress = (attained, bound) -> {};

  private ErrorAnalysis(FloatTerm result) {
    this.result = result;
    context = result.context;
  }

  /** An analysis of the absolute error, for three seconds, with no assumptions. */
  public static ErrorAnalysis of(FloatTerm result) {
    return new ErrorAnalysis(result);
  }

  /**
   * A number that is rounded in the computation and exact in the reference. {@link
   * RealTerm#toFloat} would give a float literal, which has forgotten the number.
   */
  public static FloatTerm literal(RealTerm number, Sort<FloatTerm> format, Rounding mode) {
    Context owner = number.context;
    var direction = owner.unwrap(owner.mode(mode));
    return owner.build(
        () -> owner.terms.convert(Op.FP_FROM_REAL, format.sort, direction, number.node));
  }

  /** Adds conditions on the inputs, such as their ranges. */
  public ErrorAnalysis assuming(BoolTerm... formulas) {
    context.unwrap(List.of(formulas));
    assumptions.addAll(List.of(formulas));
    return this;
  }

  /** Sets the unit of the figures. */
  public ErrorAnalysis measure(Measure unit) {
    measure = Objects.requireNonNull(unit);
    return this;
  }

  /** Sets how long {@link #run} goes on if the figures do not meet. */
  public ErrorAnalysis timeLimit(Duration limit) {
    limitNanos = SolverBuilder.nanos(limit);
    return this;
  }

  /** Sets the seed of the search for bad inputs. */
  public ErrorAnalysis seed(long value) {
    seed = value;
    return this;
  }

  /** Has the error attained and the bound reported many times a second, on the caller's thread. */
  public ErrorAnalysis onProgress(BiConsumer<Double, Double> listener) {
    progress = Objects.requireNonNull(listener);
    return this;
  }

  /**
   * The inputs for which the assumptions state no lower or no upper end.
   *
   * @throws IllegalArgumentException as {@link #run} does
   */
  public List<Term> unboundedInputs() {
    return computation(Budget.unlimited()).unbounded().stream().map(context::wrap).toList();
  }

  /**
   * A formula for the solver, which holds if the assumptions do and the error is above a bound or
   * the result is not finite. It declares a Real constant for each square root.
   *
   * @throws IllegalStateException if the measure is ulps
   */
  public BoolTerm exceeds(Fraction bound) {
    if (measure == Measure.ULPS) {
      throw new IllegalStateException("an error in ulps cannot be stated as a formula");
    }
    Budget budget = Budget.unlimited();
    var formulas = new ArrayList<>(computation(budget).assumptions());
    formulas.addAll(
        Context.withinLimits(
            () ->
                new RealTwin(context.terms, result.node, () -> newRoot().node, budget)
                    .exceeds(result.node, bound.value, measure == Measure.RELATIVE)));
    return new BoolTerm(context, context.terms.and(formulas));
  }

  /**
   * Works until the figures are within 0.1% of each other, the time is up, or the thread is
   * interrupted.
   *
   * @throws IllegalArgumentException if the term has an operation that reals have not, or is too
   *     large
   */
  public ErrorReport run() {
    Watch watch = new Watch(limitNanos);
    boolean[] timed = {false};
    Budget budget = new Budget(work -> (timed[0] ? watch : IDLE).charge(work));
    Computation computation = computation(budget);
    Optional<WorstCase> search = WorstCase.of(computation, seed, budget);
    Map<ErrorReport.Hazard, Outcome> hazards = new EnumMap<>(ErrorReport.Hazard.class);
    RealInterval range = RealInterval.ALL;
    try {
      timed[0] = true;
      boolean open = search.isPresent() && search.get().improve();
      range = computation.range(seed);

      for (ErrorReport.Hazard hazard : ErrorReport.Hazard.values()) {
        search.ifPresent(this::report);
        hazards.put(hazard, ask(Mishap.valueOf(hazard.name()), computation, watch));
      }
      while (open) {
        open = search.get().improve();
        report(search.get());
      }
    } catch (Stopped | LimitExceeded e) {
      // The figures so far are valid.
    } finally {
      timed[0] = false;
    }
    return new ErrorReport(context, computation, search.orElse(null), range, hazards);
  }

  private void report(WorstCase search) {
    progress.accept(search.attained(), Math.max(0, search.bound()));
  }

  private Outcome ask(Mishap mishap, Computation computation, Watch watch) {
    var suspects = computation.suspects(mishap, seed);
    if (suspects.isEmpty()) {
      return new Outcome.Unsat(List.of());
    }
    Budget budget = new Budget(watch);
    var formulas = new ArrayList<>(computation.assumptions());
    formulas.add(mishap.in(context.terms, result.node, budget));
    for (var suspect : suspects) {
      if (new Evaluator(suspect, budget).holds(formulas)) {
        return new Outcome.Sat(suspect);
      }
    }
    Options options = new Options().with(Options.SEED, seed);
    return new Session(context.terms, chosen -> Engines.create("auto", chosen), options)
        .check(formulas, false, new Watch(watch.remainingNanos() / HAZARD_SHARE));
  }

  private Computation computation(Budget budget) {
    ErrorScale scale = ErrorScale.valueOf(measure.name());
    return Context.withinLimits(
        () ->
            new Computation(
                context.terms, result.node, context.unwrap(assumptions), scale, budget));
  }

  private RealTerm newRoot() {
    int number = 1;
    while (context.scope.objectionTo("root" + number).isPresent()) {
      number++;
    }
    var symbol = context.declare("root" + number, List.of(), Sort.REAL);
    return new RealTerm(context, context.terms.apply(symbol, List.of()));
  }
}
