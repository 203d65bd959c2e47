package io.github.ulpsat.internal.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SessionTest {
  private final TermFactory terms = new TermFactory();
  private final Term p = terms.variable("p", Sort.BOOL);
  private final Term q = terms.variable("q", Sort.BOOL);
  private final List<Problem> asked = new ArrayList<>();

  private Session session(Engine engine) {
    Engine recorded =
        (problem, budget) -> {
          asked.add(problem);
          return engine.solve(problem, budget);
        };
    return new Session(terms, options -> recorded, new Options());
  }

  private static Outcome check(Session session, Term... formulas) {
    return session.check(List.of(formulas), false, new Watch(Watch.NO_LIMIT));
  }

  @Test
  void aWrongModelOrEnclosureIsNeverSat() {
    Outcome wrongModel = new Outcome.Sat(new Model());
    Outcome wrongBox = new Outcome.Enclosed(new Model());
    for (Outcome wrong : List.of(wrongModel, wrongBox)) {
      assertInstanceOf(Outcome.Unknown.class, check(session((problem, budget) -> wrong), p));
    }
  }

  @Test
  void theLastModelAnswersIfItCanAndIsTheHintIfNot() {
    Session session = session(Engines.create("exact", new Options()));
    check(session, p, terms.not(q));
    assertInstanceOf(Outcome.Sat.class, check(session, terms.or(p, q)));
    assertEquals(1, asked.size());
    assertInstanceOf(Outcome.Sat.class, check(session, q));
    assertEquals(Value.TRUE, asked.get(1).hint().get(p));
  }

  @Test
  void theLastCoreAnswersOnlyWhileAllOfItIsAsserted() {
    Session session = session(Engines.create("exact", new Options()));
    check(session, p, terms.not(p));
    assertInstanceOf(Outcome.Unsat.class, check(session, q, p, terms.not(p)));
    assertEquals(1, asked.size());
    assertInstanceOf(Outcome.Sat.class, check(session, q, p));
  }

  @Test
  void theNextCheckWorksAfterMemoryRanOut() {
    Session session =
        session(
            (problem, budget) -> {
              if (asked.size() == 1) {
                throw new OutOfMemoryError();
              }
              return new Outcome.Sat(new Model());
            });
    assertEquals(new Outcome.Unknown("memout"), check(session, terms.not(p)));
    assertInstanceOf(Outcome.Sat.class, check(session, terms.not(p)));
  }
}
