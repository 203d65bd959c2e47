package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.portfolio.Tuning;
import io.github.ulpsat.internal.session.Watch;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The door through which a front end chooses and tunes the solver, by names and numbers alone. A
 * wrong value throws {@link IllegalArgumentException}, with a message for the user.
 */
public final class Settings {
  /** Stands for no time limit. */
  public static final long NO_LIMIT = Watch.NO_LIMIT;

  private final Set<Setup.Flag> flags = new HashSet<>();
  private final Map<String, String> initial = new HashMap<>();
  private Options options = new Options();
  private String engine = "auto";
  private long checkNanos = NO_LIMIT;
  private long totalNanos = NO_LIMIT;

  public static List<String> engineNames() {
    return Engines.NAMES;
  }

  public Settings engine(String name) {
    if (!Engines.NAMES.contains(name)) {
      throw new IllegalArgumentException(
          "'" + name + "' is none of " + String.join(", ", Engines.NAMES));
    }
    engine = name;
    return this;
  }

  public Settings threads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a solver needs at least 1 thread");
    }
    options = options.with(Options.THREADS, count);
    return this;
  }

  public Settings seed(long seed) {
    options = options.with(Options.SEED, seed);
    return this;
  }

  /** The time limit of each check, and the time after which every check is out of time. */
  public Settings limits(long checkNanos, long totalNanos) {
    this.checkNanos = checkNanos;
    this.totalNanos = totalNanos;
    return this;
  }

  public Settings flag(Setup.Flag flag) {
    flags.add(flag);
    return this;
  }

  /** Changes an option of one engine, as {@link Tuning} names it. A later change prevails. */
  public Settings tune(String name, String text) {
    options = Tuning.apply(options, name, text);
    return this;
  }

  /** Reports each round of refinement in a line. */
  public Settings narrate(Consumer<String> lines) {
    options = Tuning.narrated(options, lines);
    return this;
  }

  /**
   * Gives an option of {@code set-option}, such as {@code :print-success}, the value with which
   * scripts start, and to which {@code reset} returns. False if that is unsupported.
   */
  public boolean option(String keyword, String value) {
    boolean supported = new ScriptOptions(setup()).set(keyword, value);
    if (supported && keyword.equals(ScriptOptions.SEED)) {
      seed(Long.parseLong(value));
    } else if (supported) {
      initial.put(keyword, value);
    }
    return supported;
  }

  /** The setup of one run, with statistics of its own. Later changes do not reach it. */
  public Setup setup() {
    String name = engine;
    return new Setup(
        chosen -> Engines.create(name, chosen),
        options.withNewStatistics(),
        checkNanos,
        totalNanos,
        Set.copyOf(flags),
        Map.copyOf(initial));
  }
}
