package io.github.ulpsat.internal.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Turn-taking, racing, dropping out, and the assembled portfolio. */
class PortfolioTest {
  private final Problem problem = new Problem(new TermFactory(), List.of());
  private final List<String> turns = Collections.synchronizedList(new ArrayList<>());

  /** Works for some milliseconds' worth of units, then finds a model. */
  private Portfolio.Entry worker(String name, long millis) {
    return new Portfolio.Entry(
        name,
        (given, budget) -> {
          for (long i = 0; i < millis; i++) {
            turns.add(name);
            budget.spend(Budget.MILLISECOND);
          }
          return new Outcome.Sat(new Model());
        },
        1);
  }

  private static Portfolio.Entry hog() {
    return new Portfolio.Entry(
        "hog",
        (given, budget) -> {
          throw new OutOfMemoryError();
        },
        1);
  }

  private static boolean anyEngineThread() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(t -> t.getName().equals("ulpsat-endless"));
  }

  @Test
  void oneThreadTakesTheSameTurnsEveryTime() {
    Options options = new Options();
    Engine portfolio =
        new Portfolio(List.of(worker("endless", Long.MAX_VALUE), worker("quick", 200)), options);
    portfolio.solve(problem, Budget.unlimited());
    List<String> first = List.copyOf(turns);
    turns.clear();
    portfolio.solve(problem, Budget.unlimited());
    assertEquals(first, turns);
    assertEquals(200, Collections.frequency(first, "endless"), 30);
    assertEquals("quick", options.statistics().snapshot().get("engine"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void losersAndDropoutsLeaveNoThread(int threads) {
    List<Portfolio.Entry> entries =
        List.of(hog(), worker("endless", Long.MAX_VALUE), worker("quick", 5));
    Outcome outcome =
        new Portfolio(entries, new Options().with(Options.THREADS, threads))
            .solve(problem, Budget.unlimited());
    assertInstanceOf(Outcome.Sat.class, outcome);
    assertFalse(anyEngineThread());
  }

  @Test
  void theCallersBudgetStopsEveryEngine() {
    Engine portfolio = new Portfolio(List.of(worker("endless", Long.MAX_VALUE)), new Options());
    assertTrue(
        Budget.unlimited()
            .attempt(20 * Budget.MILLISECOND, b -> portfolio.solve(problem, b))
            .isEmpty());
    assertFalse(anyEngineThread());
  }

  @Test
  void withNoEngineLeftTheReasonIsGiven() {
    assertEquals(
        new Outcome.Unknown("memout"),
        new Portfolio(List.of(hog()), new Options()).solve(problem, Budget.unlimited()));
  }

  @Test
  void aHardPartDoesNotHideAContradictionInAnother() {
    TermFactory terms = new TermFactory();
    Term hard = terms.variable("hard", Sort.BOOL);
    Term wrong = terms.and(terms.variable("p", Sort.BOOL), terms.variable("q", Sort.BOOL));
    Engine engine =
        (part, budget) -> {
          while (part.conjuncts().contains(hard)) {
            budget.spend(Budget.MILLISECOND);
          }
          return new Outcome.Unsat(part.conjuncts());
        };
    Outcome outcome =
        new Decomposition(engine)
            .solve(new Problem(terms, List.of(hard, wrong)), Budget.unlimited());
    assertEquals(new Outcome.Unsat(List.of(wrong)), outcome);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void autoAgreesWithBruteForce(int threads) {
    Agreement.assertDecides(
        () -> Engines.create("auto", new Options().with(Options.THREADS, threads)),
        Shape.tiny().withHiddenFunctions(),
        1000L * threads,
        300);
  }
}
