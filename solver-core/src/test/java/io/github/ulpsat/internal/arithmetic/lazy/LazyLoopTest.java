package io.github.ulpsat.internal.arithmetic.lazy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.sat.SatSolver;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LazyLoopTest {
  /** The running example of the ABsolver paper. */
  private final Script paper =
      Script.parse(
          """
          (declare-const i Int) (declare-const j Int) (declare-const k Int) (declare-const l Int)
          (declare-const x Bool) (declare-const y Bool)
          (assert (or (>= i 0) y))
          (assert (or (not (< (+ (* 2 i) j) 10)) (< (+ i j) 5)))
          (assert (or x (not (>= j 0))))
          (assert (>= (+ k (- 4 k) (* 2 l)) 7))
          """);

  private final Problem problem = new Problem(paper.terms(), paper.assertions());
  private final Budget budget = Budget.unlimited();

  @ParameterizedTest
  @EnumSource
  void solvesThePapersFormula(DontCare rule) {
    Outcome outcome =
        Engines.create("lazy", new Options().with(DontCare.KEY, rule)).solve(problem, budget);
    Model model = assertInstanceOf(Outcome.Sat.class, outcome).model();
    assertTrue(new Evaluator(model, budget).holds(paper.assertions()));
  }

  /** The variables are v1, y, v2, v3, x, v4, v5; the solution satisfies each clause every way. */
  @ParameterizedTest
  @CsvSource({"INPUT_ORDER, 2 4 -6 7", "REPRESENTATIVE, 2 4 5 7", "OFF, 1 2 -3 4 5 -6 7"})
  void generalisesASolutionOfIt(DontCare rule, String expected) {
    assertEquals(expected, generalise(paper.assertions(), rule, 1, 2, -3, 4, 5, -6, 7));
  }

  @ParameterizedTest
  @CsvSource({"INPUT_ORDER, 2 3", "PURITY, 1 3"})
  void purityDropsPureVariablesFirst(DontCare rule, String expected) {
    Script script =
        Script.parse(
            """
            (declare-const a Bool) (declare-const b Bool) (declare-const c Bool)
            (assert (or a b)) (assert (or (not a) c))
            """);
    assertEquals(expected, generalise(script.assertions(), rule, 1, 2, 3));
  }

  @Test
  void givingUpNeverLeadsToUnsat() {
    Term first = paper.assertions().get(0).arg(0);
    List<List<Term>> asked = new ArrayList<>();
    Outcome outcome =
        run(
            (conjunction, work) -> {
              asked.add(conjunction.conjuncts());
              return conjunction.conjuncts().contains(first)
                  ? new Outcome.Unsat(List.of(first))
                  : Outcome.incomplete();
            });
    assertInstanceOf(Outcome.Unknown.class, outcome);
    assertTrue(asked.size() > 1);
  }

  @Test
  void aSlowSolverIsAskedAgainWithMoreEffort() {
    Outcome outcome =
        run(
            (conjunction, work) -> {
              work.spend(1000 * Budget.MILLISECOND);
              return new Outcome.Unsat(conjunction.conjuncts());
            });
    assertInstanceOf(Outcome.Unsat.class, outcome);
  }

  private Outcome run(Engine solver) {
    LazyLoop loop =
        new LazyLoop(
            problem, List.of(ConjunctionSolver.of(solver, a -> true)), null, new Options());
    paper.assertions().forEach(formula -> loop.require(formula, formula, budget));
    return loop.solve(budget);
  }

  private String generalise(List<Term> clauses, DontCare rule, int... solution) {
    SatSolver sat = new SatSolver(0);
    Abstraction abstraction = new Abstraction(sat);
    clauses.forEach(clause -> abstraction.require(clause, 0, budget));
    assertTrue(sat.solve(solution, budget));
    return Generalisation.of(abstraction, sat, rule, budget).toString().replaceAll("[\\[\\],]", "");
  }
}
