package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.smtlib.Questions;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Checks a certificate against a script. Every method throws {@link InvalidStep} or succeeds. */
public final class CertificateChecker {
  /** The first line of a certificate, but for the version. */
  public static final String MAGIC = "ulpsat-certificate";

  public static final int VERSION = 1;

  /**
   * What a valid certificate shows.
   *
   * @param refuted the checks that are unsatisfiable, counted from 1
   * @param checks how many the script has
   */
  public record Coverage(List<Integer> refuted, int checks) {}

  private final StepReader in;
  private final BitRule.Observer observer;

  public CertificateChecker(InputStream certificate, BitRule.Observer observer, Budget budget) {
    in = new StepReader(certificate, budget);
    this.observer = observer;
  }

  public CertificateChecker(InputStream certificate, Budget budget) {
    this(certificate, new BitRule.Observer() {}, budget);
  }

  /** Checks a whole certificate. */
  public Coverage check(Questions questions) {
    List<Integer> refuted = new ArrayList<>();
    int checks = 0;
    header();
    for (String step = guarded(in::step); !step.equals("end"); step = guarded(in::step)) {
      in.require(step.equals("check"), "expected check or end");
      int number = in.index();
      in.require(number > checks, "the checks are out of order");
      for (; checks < number; checks++) {
        in.require(questions.advance() != null, "the script has no check " + number);
      }
      Script script = questions.present();
      refutation(script.terms(), script.assertions());
      refuted.add(number);
    }
    in.require(in.atEnd(), "there is more after the end");
    in.require(!refuted.isEmpty(), "the certificate covers no check");
    while (questions.advance() != null) {
      checks++;
    }
    return new Coverage(refuted, checks);
  }

  /** Checks the part of a certificate that is about one check, and nothing else. */
  public void checkPart(TermFactory terms, List<Term> formulas) {
    in.expect("check");
    in.index();
    refutation(terms, formulas);
  }

  private void header() {
    try {
      in.nextLine();
    } catch (InvalidStep unreadable) {
      throw in.fail("this is not a certificate");
    }
    in.require(in.accept(MAGIC), "this is not a certificate");
    int version = in.index();
    in.require(version == VERSION, "this release does not know version " + version);
  }

  private void refutation(TermFactory terms, List<Term> formulas) {
    in.require(in.index() == in.number(terms, formulas), "the certificate is for another script");
    guarded(
        () -> {
          new Derivation(formulas, in, observer).check();
          in.endLine();
          return true;
        });
  }

  /** Whatever a step makes the terms or the arithmetic refuse is a fault of that step. */
  private <T> T guarded(Supplier<T> steps) {
    try {
      return steps.get();
    } catch (InvalidStep | Stopped | UncheckedIOException e) {
      throw e;
    } catch (LimitExceeded | IllegalArgumentException e) {
      throw in.fail(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      throw in.fail("the step does not fit its terms");
    } catch (OutOfMemoryError e) {
      throw in.fail("the step needs more memory than there is");
    }
  }
}
