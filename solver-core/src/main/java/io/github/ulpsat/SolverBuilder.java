package io.github.ulpsat;

import io.github.ulpsat.internal.approximation.events.RoundListener;
import io.github.ulpsat.internal.arithmetic.lazy.Extension;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.session.Session;
import io.github.ulpsat.internal.session.Watch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link Solver}. One builder can make any number of independent solvers. */
public final class SolverBuilder {
  private String engine = "auto";
  private @Nullable Approximation approximation;
  private long seed;
  private int threads = 1;
  private long limitNanos = Watch.NO_LIMIT;
  private final List<BiFunction<Context, Options, Options>> changes = new ArrayList<>();
  private final List<BiFunction<Context, Engine, Engine>> decorations = new ArrayList<>();
  private final List<ConjunctionSolver> theories = new ArrayList<>();

  SolverBuilder() {}

  /** The engine, by its name on the command line. The default is {@code auto}. */
  public SolverBuilder engine(String name) {
    if (!Engines.NAMES.contains(name)) {
      throw new IllegalArgumentException("'" + name + "' is none of " + Engines.NAMES);
    }
    engine = name;
    approximation = null;
    return this;
  }

  /** Solves by the refinement loop over this approximation, in place of a named engine. */
  public SolverBuilder approximation(Approximation supplied) {
    approximation = Objects.requireNonNull(supplied);
    return this;
  }

  /** Adds a listener. Listeners are called in the order in which they were added. */
  public SolverBuilder listener(SolverListener listener) {
    Objects.requireNonNull(listener);
    return configure(
        (context, options) ->
            options.with(
                RoundListener.KEY,
                round -> {
                  options.get(RoundListener.KEY).finished(round);
                  listener.roundFinished(new Round(context, round));
                }));
  }

  /** How many engines may run at once. The default is 1, with which they take turns. */
  public SolverBuilder threads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a solver needs at least 1 thread");
    }
    threads = count;
    return this;
  }

  /** The random seed. With one thread, the same seed and calls give the same answers and models. */
  public SolverBuilder seed(long value) {
    seed = value;
    return this;
  }

  /** The time limit of each check that names none, and of finding a core. The default is none. */
  public SolverBuilder timeLimit(Duration limit) {
    limitNanos = nanos(limit);
    return this;
  }

  /**
   * Adds a theory of your own. Its solver gets the atoms that it accepts, and the engine gets the
   * rest. Of several that accept an atom, the one added last has it.
   */
  public SolverBuilder conjunctionSolver(ConjunctionSolver solver) {
    theories.add(Objects.requireNonNull(solver));
    return configure((context, options) -> options.with(Session.REUSE_MODELS, false));
  }

  /** A new solver without assertions. */
  public Solver build() {
    Context context = new Context();
    Options options = new Options().with(Options.SEED, seed).with(Options.THREADS, threads);
    for (BiFunction<Context, Options, Options> change : changes) {
      options = change.apply(context, options);
    }
    return new Solver(context, new Session(context.terms, engines(context), options), limitNanos);
  }

  /** Adds a change to the options of the engines. */
  SolverBuilder configure(BiFunction<Context, Options, Options> change) {
    changes.add(change);
    return this;
  }

  /** Adds a wrapper around the whole engine. */
  SolverBuilder decorate(BiFunction<Context, Engine, Engine> decoration) {
    decorations.add(decoration);
    return this;
  }

  static long nanos(Duration limit) {
    if (limit.isNegative()) {
      throw new IllegalArgumentException("a time limit cannot be negative");
    }
    return TimeUnit.NANOSECONDS.convert(limit);
  }

  /** Works on copies, so that later changes to this builder do not reach the solver. */
  private Function<Options, Engine> engines(Context context) {
    String name = engine;
    Approximation supplied = approximation;
    List<BiFunction<Context, Engine, Engine>> wrappers = List.copyOf(decorations);
    List<ConjunctionSolver> custom = List.copyOf(theories);
    return options -> {
      Engine result =
          supplied == null
              ? Engines.create(name, options)
              : Engines.refining(new SuppliedApproximation(context, supplied).parts(), options);
      for (BiFunction<Context, Engine, Engine> wrapper : wrappers) {
        result = wrapper.apply(context, result);
      }
      for (ConjunctionSolver solver : custom) {
        result = new Extension(Conjunction.adapt(solver, context), result, options);
      }
      return result;
    };
  }
}
