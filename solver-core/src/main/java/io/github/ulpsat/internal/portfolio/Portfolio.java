package io.github.ulpsat.internal.portfolio;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Engines that take turns, or race when there are threads to spare. The first verdict wins. */
public final class Portfolio implements Engine {
  /** When an engine tends to answer, if it ever does. */
  public enum Pace {
    /** At any time. */
    STEADY,
    /** Soon: its share halves once it has had a third of a second, and goes on shrinking. */
    EARLY,
    /** Only on hard problems, so easy ones are spared its start. */
    LATE
  }

  /** An engine with its name for the statistics, and its share of the work relative to others. */
  public record Entry(String name, Engine engine, int share, Pace pace) {
    public Entry(String name, Engine engine, int share) {
      this(name, engine, share, Pace.STEADY);
    }

    /** How far ahead the engine is after some work. The one that is least ahead runs next. */
    double lead(long work) {
      return switch (pace) {
            case STEADY -> (double) work;
            case EARLY -> work * (1 + work / (300.0 * Budget.MILLISECOND));
            case LATE -> work + 5.0 * Budget.MILLISECOND;
          }
          / share;
    }
  }

  private final List<Entry> entries;
  private final Options options;

  /** Queries in a row tend to be alike, so the engine that answered the last gets a head start. */
  private @Nullable Entry favourite;

  public Portfolio(List<Entry> entries, Options options) {
    this.entries = List.copyOf(entries);
    this.options = options;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Race race = new Race(entries, favourite, problem, options);
    Outcome outcome = race.run(budget);
    favourite = race.winner();
    return outcome;
  }
}
