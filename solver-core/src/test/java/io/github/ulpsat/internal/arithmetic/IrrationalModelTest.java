package io.github.ulpsat.internal.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.session.Session;
import io.github.ulpsat.internal.smtlib.Script;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solutions without a rational model, which the evaluator checks like any other. */
class IrrationalModelTest {
  private static final String ROOTS =
      """
      (declare-const x Real)(declare-const y Real)(declare-const z Real)(declare-const p Bool)
      (declare-const q Bool)(declare-fun f (Real) Int)(declare-const a (Array Real Int))
      (assert (= (* x x) 2))(assert (> x 0))(assert (= (* y y) 8))(assert (> y 0))
      """;

  @ParameterizedTest
  @CsvSource({
    "sat, (ite p (> x 1) (> x 1))",
    "sat, (distinct (f x) (f y))",
    "unsat, (distinct (f (* 2 x)) (f y))",
    "unsat, (distinct (f (* x y)) (f 4.0))",
    "sat, (= (select (store a y 1) x) 2)",
    "unsat, (= (select (store a y 1) (+ x x)) 2)",
    "unsat, (not (is_int (/ y x)))",
    "sat, (= (/ x (- y x x)) 5)",
    "sat, (= ((_ to_fp 3 4) RNE x) (fp #b0 #b011 #b011))"
  })
  void decides(String verdict, String formula) {
    assertEquals(verdict, Contestants.verdict(check(ROOTS + "(assert " + formula + ")")));
  }

  /** Every atom about x or y is true, and p, q and z are free, so each formula has a solution. */
  @Test
  void choicesBetweenTrueBranchesMayStayOpen() {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      String text = ROOTS + "(assert " + truth(random, 3) + ")";
      assertInstanceOf(Outcome.Enclosed.class, check(text), text);
    }
  }

  @Test
  void aSolutionOfOtherAssertionsIsRejected() {
    Script script = Script.parse(ROOTS + "(assert (< (* x y) 4))");
    Engine auto = Engines.create("auto", new Options());
    Engine careless =
        (problem, budget) ->
            auto.solve(problem.withConjuncts(problem.conjuncts().subList(0, 4)), budget);
    assertEquals(new Outcome.Unknown("a model failed the exact check"), check(script, careless));
  }

  private static String truth(Random random, int depth) {
    if (depth == 0) {
      return List.of("(> x 1)", "(< x y)", "(= (* x y) 4)", "(< y 3)").get(random.nextInt(4));
    }
    String open = List.of("p", "q", "(> z x)", "(xor p (< z 0))").get(random.nextInt(4));
    String first = truth(random, depth - 1);
    return switch (random.nextInt(4)) {
      case 0 -> "(ite " + open + first + first + ")";
      case 1 -> "(and " + first + "(> (ite " + open + " x y) 1))";
      default -> "(ite " + open + first + truth(random, depth - 1) + ")";
    };
  }

  private static Outcome check(String text) {
    return check(Script.parse(text), Engines.create("auto", new Options()));
  }

  private static Outcome check(Script script, Engine engine) {
    return new Session(script.terms(), options -> engine, new Options())
        .check(script.assertions(), false, work -> {});
  }
}
