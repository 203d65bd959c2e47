package io.github.ulpsat.cli;

import io.github.ulpsat.ErrorAnalysis;
import io.github.ulpsat.Fraction;
import io.github.ulpsat.Solver;
import io.github.ulpsat.cli.report.ErrorFindings;
import io.github.ulpsat.internal.script.Certification;
import io.github.ulpsat.internal.script.Setup;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The files of {@code ulpsat error --certificate}: a script that asks for an error above a bound,
 * and beside it the certificate that there is none.
 */
record BoundCertificate(Path file) {
  /** The last digits of a bound cost most of the cuts, so a looser one may be in reach. */
  private static final List<Double> SLACKS = List.of(1.0, 1.01, 1.1, 2.0);

  Path script() {
    return Path.of(file + ".smt2");
  }

  /**
   * Certifies the bound as it is printed, or else a looser one, with a time limit for each try.
   *
   * @return the bound that is certified; empty if no file is written, which the user is told
   */
  Optional<String> write(
      Solver solver, ErrorAnalysis analysis, double bound, long nanos, Streams streams)
      throws IOException {
    String reason = "no bound is proved";
    for (double slack : SLACKS) {
      if (!Double.isFinite(bound * slack) || (bound == 0 && slack > 1)) {
        break;
      }
      String figure = ErrorFindings.up(bound * slack);
      solver.push();
      solver.add(analysis.exceeds(Fraction.of(new BigDecimal(figure))));
      String text = "; Can the rounding error be above " + figure + "?\n" + solver.toSmtLib();
      solver.pop();
      try (Certification proof = new Certification(Setup.of("auto"))) {
        proof.add(text, nanos);
        if (proof.failure().isEmpty()) {
          Files.writeString(script(), text);
          proof.writeTo(file);
          return Optional.of(figure);
        }
        reason = proof.failure().orElseThrow();
      }
    }
    streams.tell("ulpsat: no certificate is written: " + reason + "\n");
    return Optional.empty();
  }
}
