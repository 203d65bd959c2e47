package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certify.Certifier;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.smtlib.Script;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Certifies each {@code unsat} of a script as it runs. There is a certificate only if it covers
 * them all.
 */
public final class Certification implements Closeable {
  private final Certifier certifier;
  private int refuted;
  private long nanos;
  private @Nullable String failure;

  public Certification(Setup setup) throws IOException {
    certifier = new Certifier(setup.options());
  }

  /** Proves a verdict again, in what is left of the time of its check. */
  public void add(Refuted check) {
    refuted++;
    if (failure != null) {
      return;
    }
    Watch watch = new Watch(check.remainingNanos());
    Optional<String> reason;
    try {
      reason =
          certifier.add(
              check.check(), check.terms(), check.formulas(), check.core(), new Budget(watch));
    } catch (IOException e) {
      reason = Optional.of(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      reason = Optional.of("internal error: " + e);
    }
    nanos += watch.elapsedNanos();
    reason.ifPresent(why -> failure = "check " + check.check() + " is not certified: " + why);
  }

  /** Proves that the assertions of a script, whose one check comes last, have no model. */
  public void add(String text, long limitNanos) {
    Script script = Script.parse(text);
    add(new Refuted(1, script.terms(), script.assertions(), script.assertions(), limitNanos));
  }

  /** Notes a command that cannot be read. The checker would stop at it. */
  public void spoil() {
    failure = failure == null ? "the script has an error" : failure;
  }

  /** Whether some check has answered {@code unsat}. */
  public boolean isCalledFor() {
    return refuted > 0;
  }

  /** Why there is no certificate, if there is none. */
  public Optional<String> failure() {
    return isCalledFor() ? Optional.ofNullable(failure) : Optional.of("no check answered unsat");
  }

  /** The time spent on proving and on checking the proofs. */
  public long nanos() {
    return nanos;
  }

  /** Writes the certificate, and leaves no part of one if that fails. */
  public void writeTo(Path file) throws IOException {
    OutputStream out = Files.newOutputStream(file);
    try (out) {
      certifier.writeTo(out);
    } catch (IOException e) {
      if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(file);
      }
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    certifier.close();
  }
}
