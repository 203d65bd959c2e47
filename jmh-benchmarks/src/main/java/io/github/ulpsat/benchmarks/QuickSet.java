package io.github.ulpsat.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs the benchmarks with short iterations and writes {@code results.csv} and {@code sizes.svg}
 * into the folder named by the first argument. Further arguments are JMH's, and take precedence.
 */
public final class QuickSet {
  private static final TimeValue ITERATION = TimeValue.milliseconds(250);
  private static final List<String> PARAMETERS = List.of("operation", "format", "mode");

  private QuickSet() {}

  public static void main(String[] args) throws IOException {
    try {
      if (args.length == 0 || args[0].startsWith("-")) {
        throw new CommandLineOptionException(
            "usage: java -jar benchmarks.jar FOLDER [JMH OPTION...]");
      }
      CommandLineOptions given = new CommandLineOptions(Arrays.copyOfRange(args, 1, args.length));
      Path folder = Files.createDirectories(Path.of(args[0]));
      Collection<RunResult> results = new Runner(quick(given).build()).run();
      Files.writeString(folder.resolve("results.csv"), csv(results));
      Files.writeString(folder.resolve("sizes.svg"), plot(results).svg());
    } catch (CommandLineOptionException | RunnerException e) {
      System.err.println(e.getMessage() == null ? "no benchmark matches" : e.getMessage());
      System.exit(2);
    }
  }

  private static ChainedOptionsBuilder quick(CommandLineOptions given) {
    return new OptionsBuilder()
        .parent(given)
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MICROSECONDS)
        .shouldFailOnError(true)
        .forks(given.getForkCount().orElse(1))
        .warmupIterations(given.getWarmupIterations().orElse(4))
        .warmupTime(given.getWarmupTime().orElse(ITERATION))
        .measurementIterations(given.getMeasurementIterations().orElse(3))
        .measurementTime(given.getMeasurementTime().orElse(ITERATION))
        .addProfiler(SizeProfiler.class)
        .addProfiler(GCProfiler.class);
  }

  private static String csv(Collection<RunResult> results) {
    StringBuilder csv =
        new StringBuilder(
            "benchmark,operation,format,mode,microseconds,bytes,gates,variables,clauses\n");
    for (RunResult result : results) {
      BenchmarkParams benchmark = result.getParams();
      csv.append(benchmark.getBenchmark().substring(benchmark.getBenchmark().lastIndexOf('.') + 1));
      for (String parameter : PARAMETERS) {
        csv.append(',').append(Objects.requireNonNullElse(benchmark.getParam(parameter), ""));
      }
      csv.append(String.format(Locale.ROOT, ",%.1f", result.getPrimaryResult().getScore()));
      for (String column : List.of("gc.alloc.rate.norm", "gates", "variables", "clauses")) {
        csv.append(',').append(secondary(result, column).map(String::valueOf).orElse(""));
      }
      csv.append('\n');
    }
    return csv.toString();
  }

  private static SizePlot plot(Collection<RunResult> results) {
    SizePlot plot = new SizePlot();
    for (RunResult result : results) {
      BenchmarkParams benchmark = result.getParams();
      if ("RNE".equals(benchmark.getParam("mode"))) {
        List<Integer> widths = EncodingBenchmark.format(benchmark.getParam("format")).indices();
        int width = widths.get(0) + widths.get(1);
        long clauses = secondary(result, "clauses").orElseThrow();
        plot.add(benchmark.getParam("operation"), width, (double) clauses);
      }
    }
    return plot;
  }

  private static Optional<Long> secondary(RunResult result, String name) {
    return Optional.ofNullable(result.getSecondaryResults().get(name))
        .map(found -> Math.round(found.getScore()));
  }
}
