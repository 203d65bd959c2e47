package io.github.ulpsat.cli;

import io.github.ulpsat.internal.script.Settings;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that choose and tune the engine, shared by the commands that solve. */
final class SolverOptions {
  @Option(
      names = "--engine",
      paramLabel = "NAME",
      completionCandidates = EngineNames.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
  String engine = "auto";

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Count.class,
      description = "How many engines may run at once. Default: the cores; 1 in a batch.")
  int threads;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed; on one thread it reproduces a run. Default: 0.")
  long seed;

  @Mixin private RefinementOptions refinement = new RefinementOptions();

  @Option(
      names = "--dont-care",
      paramLabel = "RULE",
      description = "lazy: input-order, purity, representative (the default) or off.")
  private @Nullable String dontCare;

  @Option(
      names = "--box-strategy",
      paramLabel = "NAME",
      description = "How raSAT chooses boxes: sensitivity (the default) or random.")
  private @Nullable String boxStrategy;

  Settings apply(Settings settings, int defaultThreads, Streams streams) {
    try {
      settings.engine(engine);
    } catch (IllegalArgumentException e) {
      throw UsageError.invalidValue("--engine", e);
    }
    tune(settings, "dont-care", dontCare);
    tune(settings, "box-strategy", boxStrategy);
    refinement.apply(settings, streams);
    return settings.seed(seed).threads(threads > 0 ? threads : defaultThreads);
  }

  /** Hands on the flag of that name, if it was given. */
  static void tune(Settings settings, String name, @Nullable String text) {
    try {
      if (text != null) {
        settings.tune(name, text);
      }
    } catch (IllegalArgumentException e) {
      throw UsageError.invalidValue("--" + name, e);
    }
  }

  /** Lists the engines for the help. */
  static final class EngineNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Settings.engineNames().iterator();
    }
  }

  /** Reads a positive whole number. */
  static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("0*[1-9][0-9]{0,8}")) {
        throw new TypeConversionException("'" + text + "' is not a positive whole number");
      }
      return Integer.valueOf(text);
    }
  }

  /** Reads an amount of time; the flag decides the unit. */
  static final class Time implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      try {
        return time(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  static double time(String text) {
    if (!isTime(text)) {
      throw new IllegalArgumentException("'" + text + "' is not a time, such as 20 or 0.5");
    }
    return Double.parseDouble(text);
  }

  /** Whether the text is digits, with at most one point among them. */
  static boolean isTime(String text) {
    int point = text.indexOf('.');
    return isDigits(point < 0 ? text : text.substring(0, point) + text.substring(point + 1));
  }

  /** Written out because regular expressions would slow a plain start. */
  static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /** A time limit in nanoseconds; 0 seconds stands for none. */
  static long nanos(double seconds) {
    return seconds > 0 ? (long) (seconds * 1e9) : Settings.NO_LIMIT;
  }
}
