package io.github.ulpsat.cli;

import io.github.ulpsat.internal.script.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the refinement loop and its approximations. */
final class RefinementOptions {
  @Option(names = "--no-cores", description = "Refine without unsat cores.")
  private boolean noCores;

  @Option(names = "--no-blocking", description = "Refine without blocking clauses.")
  private boolean noBlocking;

  @Option(names = "--no-repair", description = "Refine without searching near failed models.")
  private boolean noRepair;

  @Option(
      names = "--paper",
      description = "Refine as published: no search, no shortcuts, smallfloat from e3s3.")
  private boolean paper;

  @Option(
      names = "--start-precision",
      paramLabel = "FORMAT",
      description = "smallfloat: the first format, such as e5s4. Default: fitted to the literals.")
  private @Nullable String start;

  @Option(
      names = "--precision-step",
      paramLabel = "PERCENT",
      description = "smallfloat: how much of the full width a step adds. Default: 20.")
  private @Nullable String step;

  @Option(
      names = "--refinement",
      paramLabel = "NAME",
      description = "fixed-point: constant, uniform, median or compositional (the default).")
  private @Nullable String strategy;

  @Option(
      names = "--max-precision",
      paramLabel = "I,F",
      description =
          "fixed-point: the most integral and fractional bits. Default: 16,40; 25,25 if constant.")
  private @Nullable String greatest;

  @Option(
      names = {"-v", "--verbose"},
      description = "Print a line for each round of refinement on standard error.")
  private boolean verbose;

  /** Sets only what was asked for, so that a plain run loads none of the loop's classes. */
  void apply(Settings settings, Streams streams) {
    SolverOptions.tune(settings, "paper", paper ? "" : null);
    SolverOptions.tune(settings, "no-cores", noCores ? "" : null);
    SolverOptions.tune(settings, "no-blocking", noBlocking ? "" : null);
    SolverOptions.tune(settings, "no-repair", noRepair ? "" : null);
    SolverOptions.tune(settings, "start-precision", start);
    SolverOptions.tune(settings, "precision-step", step);
    SolverOptions.tune(settings, "refinement", strategy);
    SolverOptions.tune(settings, "max-precision", greatest);
    if (verbose) {
      settings.narrate(line -> streams.tell("; " + line + "\n"));
    }
  }
}
