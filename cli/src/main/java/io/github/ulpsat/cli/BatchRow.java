package io.github.ulpsat.cli;

import io.github.ulpsat.internal.script.Certification;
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
import org.jspecify.annotations.Nullable;

/** What became of one file of a batch. Its responses, and any channels it names, are dropped. */
final class BatchRow implements Console {
  static final String HEADER = "file,outcome,answers,declared,seconds,engine,message";
  static final String ERROR = "error";
  static final String CONTRADICTS = "contradicts";

  private final Path file;
  private final @Nullable BatchProof proof;
  private @Nullable Certification certification;
  private final List<String> answers = new ArrayList<>();
  private final List<String> statuses = new ArrayList<>();
  private String contradiction = "";
  private String error = "";
  private String reason = "";
  private String engine = "";
  private long nanos;

  private BatchRow(Path file, @Nullable BatchProof proof) {
    this.proof = proof;
    this.file = file;
  }

  static BatchRow of(Path file, Setup setup, @Nullable BatchProof proof) {
    BatchRow row = new BatchRow(file, proof);
    long start = System.nanoTime();
    try (InputStream in = Files.newInputStream(file);
        Certification certification = proof == null ? null : new Certification(setup)) {
      row.certification = certification;
      if (!new Interpreter(Source.open(in), setup, row).run()) {
        row.failed(row.reason);
      }
      if (proof != null && certification != null) {
        proof.conclude(file, certification);
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      row.failed(Streams.describe(e));
    }
    row.nanos = System.nanoTime() - start - (proof == null ? 0 : proof.nanos());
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

  @Override
  public Optional<Certification> certification() {
    return Optional.ofNullable(certification);
  }

  /** Whether the file is certified, if it was to be and has an {@code unsat}. */
  Optional<String> certificate() {
    return proof == null ? Optional.empty() : proof.state();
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

  boolean isSolved() {
    return outcome().equals("solved");
  }

  long nanos() {
    return nanos;
  }

  String engine() {
    return engine;
  }

  /** A line for standard error, if something is amiss. */
  Optional<String> complaint() {
    return contradiction.isEmpty() && error.isEmpty()
        ? Optional.empty()
        : Optional.of(file + ": " + message());
  }

  String toCsv() {
    Stream<String> fields =
        Stream.of(
            file.toString(),
            outcome(),
            String.join(" ", answers),
            String.join(" ", statuses),
            seconds(nanos),
            engine,
            message());
    return Stream.concat(fields, proof == null ? Stream.of() : proof.fields())
        .map(BatchRow::field)
        .collect(Collectors.joining(",", "", "\n"));
  }

  static String seconds(long nanos) {
    return String.format(Locale.ROOT, "%.3f", nanos / 1e9);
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
