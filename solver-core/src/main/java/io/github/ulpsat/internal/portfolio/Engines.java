package io.github.ulpsat.internal.portfolio;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import java.util.List;

/** The one place that knows every engine, and how each is wrapped in preprocessing. */
public final class Engines {
  public static final List<String> NAMES =
      List.of("auto", "exact", "smallfloat", "fixed-point", "reals", "search", "interval", "lazy");

  private Engines() {}

  /** The named engine with its preprocessing; it takes any terms. */
  public static Engine create(String name, Options options) {
    return (problem, budget) -> Outcome.incomplete();
  }
}
