package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.session.Watch;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * What is decided before a script starts.
 *
 * @param engines makes the engine from the options
 * @param checkNanos the time limit of each check, which a script can lower but not raise
 * @param totalNanos the time after which every check answers {@code unknown}
 * @param initial the values that options of {@code set-option} start with, if not their defaults
 */
public record Setup(
    Function<Options, Engine> engines,
    Options options,
    long checkNanos,
    long totalNanos,
    Set<Flag> flags,
    Map<String, String> initial) {
  /** Changes to what the standard prescribes. */
  public enum Flag {
    /** Print a model after each {@code sat}. */
    PRINT_MODELS,
    /** Turn cores on, and make them minimal. */
    MINIMAL_CORES,
    /** Echo strings without their quotes, as Z3's clients expect. */
    BARE_ECHO,
    /** Answer {@code :reason-unknown} after a verdict with an error, as cvc5's clients expect. */
    STRICT_REASON
  }

  public Setup(
      Function<Options, Engine> engines,
      Options options,
      long checkNanos,
      long totalNanos,
      Set<Flag> flags) {
    this(engines, options, checkNanos, totalNanos, flags, Map.of());
  }

  /** The named engine on one thread, without time limits. */
  public static Setup of(String engine) {
    return new Setup(
        options -> Engines.create(engine, options),
        new Options(),
        Watch.NO_LIMIT,
        Watch.NO_LIMIT,
        Set.of());
  }

  /** The counters and notes of the engines so far, by name. */
  public Map<String, String> statistics() {
    return options.statistics().snapshot();
  }

  /** The response to {@code (get-info :all-statistics)}. */
  public String showStatistics() {
    return Interpreter.show(options.statistics());
  }

  boolean has(Flag flag) {
    return flags.contains(flag);
  }
}
