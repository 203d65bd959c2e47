package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.arithmetic.LazyEngine.Style;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Puts the arithmetic engines together. They are handed a source of engines for floats and bits.
 */
public final class Arithmetic {
  private static final long FIRST_TURN = 200 * Budget.MILLISECOND;

  private Arithmetic() {}

  /** The loop of ABsolver, as in the paper. */
  public static Engine lazy(Options options, Supplier<Engine> bits) {
    List<Engine> helpers = List.of(linearisation(options, bits), new FixedWidthEngine(bits));
    Engine loop = new LazyEngine(Style.PLAIN, bits, helpers, options);
    return inTurns(List.of(loop, when(Features::bits, new FixedWidthEngine(bits))));
  }

  /** Engines that are best run side by side, by name. Those that do not fit give up at once. */
  public static Map<String, Engine> team(Options options, Supplier<Engine> bits) {
    Map<String, Engine> team = new LinkedHashMap<>();
    team.put("lazy", new LazyEngine(Style.PRUNING, bits, List.of(), options));
    team.put("linearisation", when(Features::nonlinear, linearisation(options, bits)));
    team.put(
        "fixed-width",
        when(f -> f.bits() || f.nonlinear() || !f.reals(), new FixedWidthEngine(bits)));
    return team;
  }

  private static Engine linearisation(Options options, Supplier<Engine> bits) {
    // The calls of this loop would blur the statistics of the main one.
    Options quiet = new Options().with(Options.SEED, options.seed());
    return new LazyEngine(Style.LINEARISING, bits, List.of(), quiet);
  }

  private static Engine when(Predicate<Features> fits, Engine engine) {
    return (problem, budget) ->
        fits.test(Features.of(problem.conjuncts(), budget))
            ? engine.solve(problem, budget)
            : Outcome.incomplete();
  }

  private static Engine inTurns(List<Engine> engines) {
    return (problem, budget) -> takeTurns(new ArrayList<>(engines), problem, budget);
  }

  /** Starts each engine afresh with ever more work, until one is left or has a verdict. */
  private static Outcome takeTurns(List<Engine> engines, Problem problem, Budget budget) {
    for (long work = FIRST_TURN; engines.size() > 1; work *= 3) {
      for (Iterator<Engine> turns = engines.iterator(); turns.hasNext(); ) {
        Engine engine = turns.next();
        Optional<Outcome> outcome = budget.attempt(work, part -> engine.solve(problem, part));
        if (outcome.isPresent() && !(outcome.get() instanceof Outcome.Unknown)) {
          return outcome.get();
        }
        outcome.ifPresent(unknown -> turns.remove());
      }
    }
    return engines.isEmpty() ? Outcome.incomplete() : engines.get(0).solve(problem, budget);
  }
}
