package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.smtlib.Source;
import io.github.ulpsat.internal.term.eval.Model;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Set;

/**
 * Any bytes give responses or errors, never an exception. Jazzer drives this from {@code
 * .ci/checks/fuzz-reader}. Inputs of odd length get an engine that proposes the empty model, which
 * reaches the exact check and the printers at no cost; the others get preprocessing and a real
 * engine. Checks are limited by work, not time, so that a seed repeats a run.
 */
public final class FuzzTarget {
  /** A budget reports about four times in a millisecond. */
  private static final int REPORTS_A_CHECK = 8;

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    boolean guessing = input.length % 2 == 1;
    Engine guess = (problem, budget) -> new Outcome.Sat(new Model());
    Setup setup =
        new Setup(
            options -> guessing ? guess : Engines.create("lazy", options),
            new Options(),
            Watch.NO_LIMIT,
            Watch.NO_LIMIT,
            Set.of());
    Console console =
        new Console() {
          private int reports;

          @Override
          public void print(String channel, String line) {}

          @Override
          public void checking() {
            if (++reports > REPORTS_A_CHECK) {
              throw new Stopped("work limit");
            }
          }

          @Override
          public void checked(String verdict, String reason, String declared) {
            reports = 0;
            if (reason.startsWith("internal error")
                || (!guessing && reason.contains("model failed"))) {
              throw new AssertionError(reason);
            }
          }
        };
    try {
      new Interpreter(Source.open(new ByteArrayInputStream(input)), setup, console).run();
    } catch (IOException e) {
      if (input[0] != 0x1f) {
        throw new AssertionError("only a damaged gzip file may be unreadable", e);
      }
    }
  }
}
