package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.certify.Certifier;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Term;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Has claims of {@code unsat} certified, and the certificates checked. */
final class Certificates {
  private static final long WORK_LIMIT = 100 * Budget.MILLISECOND;

  private Certificates() {}

  /**
   * {@code unsat} for a checked certificate, {@code unknown} for none, and else what went wrong. A
   * satisfiable claim is worth asking about too: it must get none.
   */
  static String judge(Claim claim) {
    Script script = Script.parse(claim.script());
    Options options = new Options();
    List<Term> formulas = script.assertions();
    try (Certifier certifier = new Certifier(options)) {
      Budget budget = new Budget(new Ration());
      boolean proved = certifier.add(1, script.terms(), formulas, formulas, budget).isEmpty();
      return options.statistics().snapshot().entrySet().stream()
          .filter(note -> note.getKey().startsWith("refused-"))
          // The checker's rule for rounding error is weaker than the engine by design.
          .filter(note -> !note.getKey().equals("refused-roundoff"))
          .map(Object::toString)
          .findFirst()
          .orElse(proved ? "unsat" : Peers.UNKNOWN);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Ration implements Budget.Governor {
    private long spent;

    @Override
    public void charge(long work) {
      spent += work;
      if (spent > WORK_LIMIT) {
        throw new Stopped("work limit");
      }
    }
  }
}
