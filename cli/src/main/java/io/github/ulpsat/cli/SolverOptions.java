package io.github.ulpsat.cli;

import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.script.Setup;
import io.github.ulpsat.internal.session.Watch;
import java.util.Iterator;
import java.util.Set;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that choose and tune the engine, shared by the commands that solve. */
final class SolverOptions {
  @Option(
      names = "--engine",
      paramLabel = "NAME",
      converter = EngineName.class,
      completionCandidates = EngineName.class,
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
  @Mixin private ArithmeticOptions arithmetic = new ArithmeticOptions();

  /** A fresh setup, with statistics of its own. */
  Setup setup(
      int defaultThreads,
      long checkNanos,
      long totalNanos,
      Set<Setup.Flag> flags,
      Streams streams) {
    Options options =
        new Options()
            .with(Options.SEED, seed)
            .with(Options.THREADS, threads > 0 ? threads : defaultThreads);
    return new Setup(
        o -> Engines.create(engine, o),
        refinement.apply(arithmetic.apply(options), streams),
        checkNanos,
        totalNanos,
        flags);
  }

  /** Checks the name of an engine, and lists them for the help. */
  static final class EngineName implements ITypeConverter<String>, Iterable<String> {
    @Override
    public String convert(String name) {
      if (!Engines.NAMES.contains(name)) {
        throw new TypeConversionException(
            "'" + name + "' is none of " + String.join(", ", Engines.NAMES));
      }
      return name;
    }

    @Override
    public Iterator<String> iterator() {
      return Engines.NAMES.iterator();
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
      if (!text.matches("[0-9]+\\.?[0-9]*|\\.[0-9]+")) {
        throw new TypeConversionException("'" + text + "' is not a time, such as 20 or 0.5");
      }
      return Double.valueOf(text);
    }
  }

  /** A time limit in nanoseconds; 0 seconds stands for none. */
  static long nanos(double seconds) {
    return seconds > 0 ? (long) (seconds * 1e9) : Watch.NO_LIMIT;
  }
}
