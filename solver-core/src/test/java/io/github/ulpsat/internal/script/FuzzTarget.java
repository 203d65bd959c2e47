package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.eval.Model;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.smtlib.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Set;

/**
 * Any bytes give responses or errors, never an exception. Jazzer drives this from {@code
 * .ci/checks/fuzz-reader}. The engine proposes the empty model, so that the exact check and the
 * printers are reached but no time goes into solving.
 */
public final class FuzzTarget {
  private static final long LIMIT_NANOS = 200_000_000;

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Engine guess = (problem, budget) -> new Outcome.Sat(new Model());
    Setup setup = new Setup(options -> guess, new Options(), LIMIT_NANOS, Watch.NO_LIMIT, Set.of());
    Console console =
        new Console() {
          @Override
          public void print(String channel, String line) {}

          @Override
          public void checked(String verdict, String reason, String declared) {
            if (reason.startsWith("internal error")) {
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
