package io.github.ulpsat.cli;

import io.github.ulpsat.internal.script.Console;
import io.github.ulpsat.internal.script.Interpreter;
import io.github.ulpsat.internal.script.Setup;
import io.github.ulpsat.internal.smtlib.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What became of one file of a batch. Its responses, and any channels it names, are dropped. */
final class BatchRow implements Console {
  static final String HEADER = "file,outcome,answers,declared,seconds,engine,message\n";
  static final String ERROR = "error";
  static final String CONTRADICTS = "contradicts";

  private final Path file;
  private final List<String> answers = new ArrayList<>();
  private final List<String> statuses = new ArrayList<>();
  private String contradiction = "";
  private String error = "";
  private String reason = "";
  private String engine = "";
  private long nanos;

  private BatchRow(Path file) {
    this.file = file;
  }

  static BatchRow of(Path file, Setup setup) {
    BatchRow row = new BatchRow(file);
    long start = System.nanoTime();
    try (InputStream in = Files.newInputStream(file)) {
      if (!new Interpreter(Source.open(in), setup, row).run()) {
        row.failed(row.reason);
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      row.failed(Streams.describe(e));
    }
    row.nanos = System.nanoTime() - start;
    row.engine = setup.statistics().getOrDefault("engine", "");
    return row;
  }

  @Override
  public void print(String channel, String line) {}

  @Override
  public void checked(String verdict, String why, String declared) {
    answers.add(verdict);
    statuses.add(declared.isEmpty() ? "unknown" : declared);
    reason = reason.isEmpty() ? why : reason;
    boolean opposed =
        (verdict.equals("sat") && declared.equals("unsat"))
            || (verdict.equals("unsat") && declared.equals("sat"));
    if (opposed && contradiction.isEmpty()) {
      contradiction =
          "check " + answers.size() + " answered " + verdict + " but its status is " + declared;
    }
  }

  @Override
  public void failed(String message) {
    error = error.isEmpty() ? message : error;
  }

  String outcome() {
    if (!contradiction.isEmpty() || !error.isEmpty()) {
      return contradiction.isEmpty() ? ERROR : CONTRADICTS;
    }
    if (!reason.isEmpty()) {
      return reason.equals("timeout") ? "timeout" : "unknown";
    }
    return answers.isEmpty() ? "no-check" : "solved";
  }

  /** A line for standard error, if something is amiss. */
  Optional<String> complaint() {
    return contradiction.isEmpty() && error.isEmpty()
        ? Optional.empty()
        : Optional.of(file + ": " + message());
  }

  String toCsv() {
    return Stream.of(
            file.toString(),
            outcome(),
            String.join(" ", answers),
            String.join(" ", statuses),
            String.format(Locale.ROOT, "%.3f", nanos / 1e9),
            engine,
            message())
        .map(BatchRow::field)
        .collect(Collectors.joining(",", "", "\n"));
  }

  private String message() {
    return !contradiction.isEmpty() ? contradiction : !error.isEmpty() ? error : reason;
  }

  /** Quotes as RFC 4180 does, and keeps a spreadsheet from running a name as a formula. */
  private static String field(String text) {
    String inert = text.matches("(?s)[=+@\t\r-].*") ? "'" + text : text;
    return inert.matches("[^,\"\r\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }
}
