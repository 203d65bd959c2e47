package io.github.ulpsat.internal.portfolio;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import java.util.List;

/** Engines that take turns, or race when there are threads to spare. The first verdict wins. */
public final class Portfolio implements Engine {
  /** An engine with its name for the statistics, and its share of the work relative to others. */
  public record Entry(String name, Engine engine, int share) {}

  private final List<Entry> entries;
  private final Options options;

  public Portfolio(List<Entry> entries, Options options) {
    this.entries = List.copyOf(entries);
    this.options = options;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    return new Race(entries, problem, options.get(Options.THREADS), options.statistics())
        .run(budget);
  }
}
