package io.github.ulpsat.cli;

import io.github.ulpsat.SmtLibException;
import io.github.ulpsat.internal.script.Certification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The certificate of one file of a batch: written, and then checked as by {@code ulpsat check}. */
final class BatchProof {
  static final String HEADER = ",certificate,bytes,certify_seconds,check_seconds,obstacle";
  static final String UNCERTIFIED = "uncertified";

  private final @Nullable Path kept;
  private boolean calledFor;
  private String obstacle = "";
  private long bytes;
  private long certifyNanos;
  private long checkNanos;

  /** Without a place to keep it, the certificate is deleted once it is checked. */
  BatchProof(@Nullable Path kept) {
    this.kept = kept;
  }

  void conclude(Path script, Certification certification) {
    calledFor = certification.isCalledFor();
    certifyNanos = certification.nanos();
    obstacle = calledFor ? certification.failure().orElse("") : "";
    if (calledFor && obstacle.isEmpty()) {
      try {
        writeAndCheck(script, certification);
      } catch (IOException | SmtLibException e) {
        obstacle = Streams.describe(e);
      }
    }
  }

  private void writeAndCheck(Path script, Certification certification) throws IOException {
    Path file = kept == null ? Files.createTempFile("ulpsat", ".ulp") : kept;
    try {
      certification.writeTo(file);
      bytes = Files.size(file);
      long start = System.nanoTime();
      obstacle = CheckCommand.check(script, file).failure().orElse("");
      checkNanos = System.nanoTime() - start;
    } finally {
      if (kept == null || !obstacle.isEmpty()) {
        Files.deleteIfExists(file);
      }
    }
  }

  long nanos() {
    return certifyNanos + checkNanos;
  }

  /** Empty if no check answered {@code unsat}. */
  Optional<String> state() {
    return calledFor
        ? Optional.of(obstacle.isEmpty() ? "certified" : UNCERTIFIED)
        : Optional.empty();
  }

  Stream<String> fields() {
    return Stream.of(
        state().orElse(""),
        Long.toString(bytes),
        BatchRow.seconds(certifyNanos),
        BatchRow.seconds(checkNanos),
        obstacle);
  }
}
