package io.github.ulpsat.benchmarks;

import io.github.ulpsat.internal.arithmetic.lazy.DontCare;
import io.github.ulpsat.internal.arithmetic.polynomial.PolynomialSolver;
import io.github.ulpsat.internal.arithmetic.rasat.BoxStrategy;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Statistics;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.session.Session;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.smtlib.Script;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Prints a Markdown table that compares the settings of the lazy engine. Arguments: {@code
 * dont-care} or {@code box-strategy}, the seconds for each run, and files with one check each.
 */
public final class ArithmeticTables {
  private record Run(boolean solved, double seconds, Statistics statistics) {}

  /** For each setting, its run on each file. */
  private final Map<String, List<Run>> runs = new LinkedHashMap<>();

  private ArithmeticTables() {}

  public static void main(String[] args) throws IOException {
    boolean dontCare = args[0].equals("dont-care");
    Enum<?>[] settings = dontCare ? DontCare.values() : BoxStrategy.values();
    ArithmeticTables table = new ArithmeticTables();
    for (int file = 2; file < args.length; file++) {
      for (int i = 0; i < settings.length; i++) {
        // Taking turns at going first spreads the warm-up of the JVM evenly.
        Enum<?> setting = settings[(i + file - 2) % settings.length];
        String name = setting.name().toLowerCase(Locale.ROOT).replace('_', '-');
        table
            .runs
            .computeIfAbsent(name, n -> new ArrayList<>())
            .add(run(Path.of(args[file]), options(setting), Double.parseDouble(args[1])));
      }
    }
    table.print(args[0], dontCare, args.length - 2);
  }

  private static Options options(Enum<?> setting) {
    return setting instanceof DontCare rule
        ? new Options().with(DontCare.KEY, rule)
        : new Options()
            .with(BoxStrategy.KEY, (BoxStrategy) setting)
            .with(PolynomialSolver.ONLY, "rasat");
  }

  private static Run run(Path file, Options options, double seconds) throws IOException {
    Script script = Script.read(file);
    Session session = new Session(script.terms(), o -> Engines.create("lazy", o), options);
    long start = System.nanoTime();
    Outcome outcome = session.check(script.assertions(), false, new Watch((long) (seconds * 1e9)));
    double elapsed = (System.nanoTime() - start) / 1e9;
    return new Run(!(outcome instanceof Outcome.Unknown), elapsed, options.statistics());
  }

  private void print(String flag, boolean dontCare, int files) {
    String counts = dontCare ? "solver calls | literals a call" : "boxes";
    System.out.println("| `--" + flag + "` | solved of " + files + " | " + counts + " | seconds |");
    System.out.println("| --- ".repeat(dontCare ? 5 : 4) + "|");
    runs.forEach(
        (name, own) -> {
          double calls = sum(own, run -> run.statistics.count("lazy-solver-calls"));
          double literals = sum(own, run -> run.statistics.count("lazy-literals"));
          double boxes = sum(own, run -> run.statistics.count("rasat-boxes"));
          System.out.printf(
              Locale.ROOT,
              "| `%s` | %d | %s | %.1f |%n",
              name,
              own.stream().filter(Run::solved).count(),
              dontCare
                  ? String.format(Locale.ROOT, "%.0f | %.0f", calls, literals / calls)
                  : String.format(Locale.ROOT, "%.0f", boxes),
              sum(own, Run::seconds));
        });
    long common = Math.round(sum(runs.values().iterator().next(), run -> 1));
    System.out.println("\nCounts and seconds are over the " + common + " files that all solve.");
  }

  private double sum(List<Run> own, ToDoubleFunction<Run> measure) {
    double sum = 0;
    for (int i = 0; i < own.size(); i++) {
      int file = i;
      if (runs.values().stream().allMatch(other -> other.get(file).solved)) {
        sum += measure.applyAsDouble(own.get(file));
      }
    }
    return sum;
  }
}
