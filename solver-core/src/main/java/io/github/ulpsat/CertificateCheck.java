package io.github.ulpsat;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certificate.CertificateChecker;
import io.github.ulpsat.internal.certificate.InvalidStep;
import io.github.ulpsat.internal.smtlib.Questions;
import io.github.ulpsat.internal.smtlib.ScriptError;
import io.github.ulpsat.internal.smtlib.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The result of checking a certificate of {@code unsat}. The checker does no search, and uses none
 * of the solver's engines.
 */
public final class CertificateCheck {
  private final List<Integer> refuted;
  private final int checks;
  private final @Nullable String failure;

  private CertificateCheck(List<Integer> refuted, int checks, @Nullable String failure) {
    this.refuted = List.copyOf(refuted);
    this.checks = checks;
    this.failure = failure;
  }

  /**
   * Checks a certificate against an SMT-LIB script, which may be gzipped. Neither stream is closed.
   *
   * @throws SmtLibException if the script has an error
   */
  public static CertificateCheck of(InputStream script, InputStream certificate)
      throws IOException {
    try {
      CertificateChecker.Coverage coverage =
          new CertificateChecker(certificate, Budget.unlimited())
              .check(new Questions(Source.open(script)));
      return new CertificateCheck(coverage.refuted(), coverage.checks(), null);
    } catch (ScriptError e) {
      throw new SmtLibException(e);
    } catch (InvalidStep e) {
      return new CertificateCheck(List.of(), 0, e.description());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Whether every step holds. */
  public boolean isValid() {
    return failure == null;
  }

  /** The first step that fails, by its line and a reason; empty if the certificate is valid. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  /** The checks of the script that are shown to be unsatisfiable, counted from 1. */
  public List<Integer> refutedChecks() {
    return refuted;
  }

  /** {@code valid}, with the checks if the script has several; or {@code invalid} and why. */
  @Override
  public String toString() {
    if (failure != null) {
      return "invalid: " + failure;
    }
    String numbers = refuted.stream().map(String::valueOf).collect(Collectors.joining(", "));
    return checks == 1 ? "valid" : "valid: of " + checks + " checks, these are unsat: " + numbers;
  }
}
