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
    List<Portfolio.Entry> entries =
        List.of(worker("endless", Long.MAX_VALUE), worker("quick", 200));
    new Portfolio(entries, options).solve(problem, Budget.unlimited());
    List<String> first = List.copyOf(turns);
    turns.clear();
    new Portfolio(entries, options).solve(problem, Budget.unlimited());
    assertEquals(first, turns);
    assertEquals(200, Collections.frequency(first, "endless"), 30);
    assertEquals("quick", options.statistics().snapshot().get("engine"));
  }

  @Test
  void aLoserCannotTakeTheCredit() {
    Options options = new Options();
    Engine loser =
        (given, budget) -> {
          try {
            return worker("endless", Long.MAX_VALUE).engine().solve(given, budget);
          } finally {
            options.statistics().note("engine", "none");
          }
        };
    new Portfolio(List.of(new Portfolio.Entry("loser", loser, 1), worker("quick", 2)), options)
        .solve(problem, Budget.unlimited());
    assertEquals("quick", options.statistics().snapshot().get("engine"));
  }

  @Test
  void theLastWinnerGoesFirst() {
    Engine portfolio =
        new Portfolio(
            List.of(worker("endless", Long.MAX_VALUE), worker("quick", 2)), new Options());
    portfolio.solve(problem, Budget.unlimited());
    assertEquals("endless", turns.get(0));
    turns.clear();
    portfolio.solve(problem, Budget.unlimited());
    assertEquals(List.of("quick", "quick"), turns);
  }

  @Test
  void anEarlyEngineFadesAndALateOneWaits() {
    List<Portfolio.Entry> entries =
        List.of(
            new Portfolio.Entry("late", worker("late", 9999).engine(), 1, Portfolio.Pace.LATE),
            new Portfolio.Entry("early", worker("early", 9999).engine(), 1, Portfolio.Pace.EARLY),
            worker("steady", 600));
    new Portfolio(entries, new Options()).solve(problem, Budget.unlimited());
    assertFalse(turns.subList(0, 10).contains("late"));
    assertEquals(600, Collections.frequency(turns, "late"), 80);
    assertEquals(300, Collections.frequency(turns, "early"), 40);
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
