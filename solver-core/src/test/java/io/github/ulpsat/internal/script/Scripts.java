package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.smtlib.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Runs scripts for tests. */
public final class Scripts {
  private Scripts() {}

  /** The responses on the regular channel, a line each. */
  public static String run(String script) {
    return run(script, Setup.of("auto"));
  }

  public static String run(String script, Setup setup) {
    return run(script.getBytes(StandardCharsets.UTF_8), setup);
  }

  public static String run(byte[] script, Setup setup) {
    List<String> lines = new ArrayList<>();
    Console console =
        (channel, line) -> {
          if (channel.equals("stdout")) {
            lines.add(line);
          }
        };
    try {
      new Interpreter(Source.open(new ByteArrayInputStream(script)), setup, console).run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return String.join("\n", lines);
  }

  /** A setup with another engine. */
  public static Setup with(Engine engine, Setup.Flag... flags) {
    return new Setup(
        options -> engine, new Options(), Watch.NO_LIMIT, Watch.NO_LIMIT, Set.of(flags));
  }
}
