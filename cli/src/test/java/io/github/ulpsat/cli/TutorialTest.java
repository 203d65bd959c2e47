package io.github.ulpsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the tutorial's commands, and looks for the lines that it shows, in order. */
class TutorialTest {
  /** Shared, since one command may read what an earlier one wrote. */
  @TempDir static Path folder;

  static List<String> sessions() throws IOException {
    return Pattern.compile(
            "^\\$ \\./ulpsat (.*?)\n(?=\\$ |```)", Pattern.MULTILINE | Pattern.DOTALL)
        .matcher(Files.readString(Path.of("../docs/tutorial.md")))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @ParameterizedTest(name = "command {index}")
  @MethodSource("sessions")
  void printsWhatTheTutorialShows(String session) {
    List<String> shown = session.lines().toList();
    String[] args = Invocation.words(shown.get(0).replace("testdata/", "../testdata/"));
    Arrays.setAll(
        args, i -> args[i].matches(".*\\.(html|ulp).*") ? folder.resolve(args[i]) + "" : args[i]);
    Invocation run = Invocation.of("", args);
    assertEquals(0, run.status(), run.err());

    Deque<String> printed = new ArrayDeque<>(run.out().lines().toList());
    for (String line : shown.subList(1, shown.size())) {
      String pattern = Pattern.quote(line).replace("...", "\\E.*\\Q");
      boolean found = line.equals("...");
      while (!found && !printed.isEmpty()) {
        found = printed.remove().matches(pattern);
      }
      assertTrue(found, shown.get(0) + " does not print\n" + line + "\nin\n" + run.out());
    }
  }
}
