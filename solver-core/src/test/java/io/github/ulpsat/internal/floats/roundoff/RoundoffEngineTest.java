package io.github.ulpsat.internal.floats.roundoff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.floats.roundoff.RandomKernel.Point;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundoffEngineTest {
  private static final int KERNELS = Integer.getInteger("kernels", 150);

  private static final String SQUARES =
      """
      (declare-const x Float32) (declare-const y Float32)
      (define-fun one () Float32 ((_ to_fp 8 24) RNE 1.0))
      (define-fun two () Float32 ((_ to_fp 8 24) RNE 2.0))
      (assert (fp.leq one x two)) (assert (fp.leq one y two))
      (define-fun a () Real (fp.to_real x)) (define-fun b () Real (fp.to_real y))
      (define-fun f () Float32 (fp.sub RNE (fp.mul RNE x x) (fp.mul RNE y y)))
      """;

  private static Outcome solve(TermFactory terms, List<Term> formulas, long milliseconds) {
    Problem problem = new Problem(terms, formulas);
    return Budget.unlimited()
        .attempt(
            milliseconds * Budget.MILLISECOND,
            budget -> new RoundoffEngine(new Options()).solve(problem, budget))
        .orElse(Outcome.incomplete());
  }

  private static String verdict(String text) {
    Script script = Script.parse(text);
    Outcome outcome = solve(script.terms(), script.assertions(), 300);
    return outcome instanceof Outcome.Unsat
        ? "unsat"
        : outcome instanceof Outcome.Unknown ? "unknown" : "sat";
  }

  @Test
  void theWorstErrorIsNeverRefutedButTwiceItMostlyIs() {
    int asked = 0;
    int refuted = 0;
    for (int seed = 0; seed < KERNELS; seed++) {
      RandomKernel kernel = RandomKernel.tiny(seed);
      List<Point> points = kernel.all();
      Rational worst =
          points.stream()
              .filter(Point::isFinite)
              .map(Point::error)
              .reduce(Rational.ZERO, Rational::max);
      if (worst.compareTo(kernel.noise) > 0) {
        Function<Rational, List<Term>> claim =
            seed % 2 == 0 ? kernel::exceeds : kernel::exceedsShadow;
        Outcome outcome = solve(kernel.terms, claim.apply(worst.subtract(kernel.noise)), 1);
        assertFalse(outcome instanceof Outcome.Unsat, kernel::toString);
        if (points.stream().allMatch(Point::isFinite)) {
          asked++;
          refuted +=
              solve(kernel.terms, claim.apply(worst.add(worst)), 5) instanceof Outcome.Unsat
                  ? 1
                  : 0;
        }
      }
    }
    assertTrue(refuted > 0.9 * asked && asked > KERNELS / 3, refuted + " of " + asked);
  }

  @ParameterizedTest
  @CsvSource({
    "(> (abs (- (fp.to_real f) (- (* a a) (* b b)))) (/ 1 2097152)), unsat",
    "(> (abs (- (fp.to_real f) (* (- a b) (+ a b)))) (/ 1 2097152)), unsat",
    "(> (abs (- (fp.to_real f) (- (* a a) (* b b)))) (/ 1 4194304)), sat",
    "(and (< (+ a b) 2.4) (> (- (fp.to_real f) (- (* a a) (* b b))) (/ 1 8000000))), unsat",
    "(and (< (+ a b) 2.8) (> (- (fp.to_real f) (- (* a a) (* b b))) (/ 1 8000000))), sat",
    "(> (abs (- (fp.to_real (fp.sub RTZ x y)) (- a b))) 0), unsat",
  })
  void decidesTheDifferenceOfSquares(String claim, String expected) {
    assertEquals(expected, verdict(SQUARES + "(assert " + claim + ")"));
  }

  @Test
  void anIrrationalTwinGetsItsExactValue() {
    Script script =
        Script.parse(
            SQUARES
                + """
                (declare-const r Real) (assert (>= r 0.0)) (assert (= (* r r) (+ a b)))
                (assert (> (- (fp.to_real (fp.sqrt RNE (fp.add RNE x y))) r) 0.00000009))
                """);
    Engine engine = Engines.create("roundoff", new Options());
    Problem problem = new Problem(script.terms(), script.assertions());
    Model model =
        Budget.unlimited()
            .attempt(100 * Budget.MILLISECOND, budget -> engine.solve(problem, budget))
            .flatMap(Outcome::solution)
            .orElseThrow();
    assertTrue(new Evaluator(model, Budget.unlimited()).holds(script.assertions()));
  }

  /** {@code n < 1} and {@code 1 <= n} are opposites, but for NaN. */
  @Test
  void choicesThatDifferOnlyOnNanDoNotCancel() {
    String script =
        """
        (declare-const n Float32)
        (assert (distinct 0.0 (- (fp.to_real (ite (fp.lt n one) f y))
                                 (fp.to_real (ite (fp.leq one n) y f)))))
        """;
    assertFalse(verdict(SQUARES + script).equals("unsat"));
  }
}
