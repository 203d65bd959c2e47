package io.github.ulpsat.internal.export;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certificate.BitRule;
import io.github.ulpsat.internal.certificate.CertificateChecker;
import io.github.ulpsat.internal.certificate.InvalidStep;
import io.github.ulpsat.internal.cnf.Cnf;
import io.github.ulpsat.internal.smtlib.Questions;
import io.github.ulpsat.internal.smtlib.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** One bit-level step of a certificate, as the two files that any checker of LRAT takes. */
public final class BitStep {
  /** A clause that the proof derives. */
  @SuppressWarnings("ArrayRecordComponent") // Clauses are int arrays throughout.
  private record Derived(int number, int[] literals, int[] hints) {}

  private final List<Derived> proof = new ArrayList<>();
  private Cnf formula = new Cnf();
  private int seen;

  private BitStep() {}

  /**
   * The step with some number, counted from 1.
   *
   * @throws IllegalArgumentException if the certificate is invalid, or has no such step
   */
  public static BitStep find(InputStream script, InputStream certificate, int wanted)
      throws IOException {
    BitStep step = new BitStep();
    try {
      new CertificateChecker(certificate, step.observer(wanted), Budget.unlimited())
          .check(new Questions(Source.open(script)));
    } catch (InvalidStep e) {
      throw new IllegalArgumentException("the certificate is invalid: " + e.description(), e);
    }
    if (step.seen < wanted) {
      throw new IllegalArgumentException(
          "there is no bit-level step " + wanted + ": the certificate has " + step.seen);
    }
    return step;
  }

  private BitRule.Observer observer(int wanted) {
    return new BitRule.Observer() {
      @Override
      public void formula(Cnf clauses) {
        formula = ++seen == wanted ? clauses : formula;
      }

      @Override
      public void derived(int number, int[] literals, int[] hints) {
        if (seen == wanted) {
          proof.add(new Derived(number, literals, hints));
        }
      }
    };
  }

  public void writeDimacs(Writer out) throws IOException {
    DimacsWriter.write(formula, out);
  }

  public void writeLrat(Writer out) throws IOException {
    for (Derived clause : proof) {
      out.write(clause.number() + list(clause.literals()) + list(clause.hints()) + "\n");
    }
  }

  private static String list(int[] numbers) {
    StringBuilder text = new StringBuilder();
    for (int number : numbers) {
      text.append(' ').append(number);
    }
    return text + " 0";
  }
}
