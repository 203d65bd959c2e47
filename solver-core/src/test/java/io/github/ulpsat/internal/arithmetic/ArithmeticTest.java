package io.github.ulpsat.internal.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.arithmetic.RandomArithmetic.Family;
import io.github.ulpsat.internal.bits.exact.ExactEngine;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Irrational;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.Shape;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ArithmeticTest {
  private static final String DECLARATIONS =
      """
      (declare-const x Real) (declare-const y Real) (declare-const z Real)
      (declare-const i Int) (declare-const j Int) (declare-const k Int)
      (declare-const b (_ BitVec 4))
      """;

  @ParameterizedTest
  @CsvSource({
    "plain, unsat, (< x y) (< y z) (<= z x)",
    "plain, sat, (< 0 x) (< x y) (< (+ x y) 0.001)",
    "plain, unsat, (= (+ (* 6 i) (* 10 j)) (+ 1 (* 4 k)))",
    "plain, sat, (= (+ (* 6 i) (* 10 j) (* 15 k)) 1) (> i 1000)",
    "plain, unsat, (<= 1 (- (* 3 i) (* 3 j) k) 2) (= (mod k 3) 0)",
    "plain, unsat, (<= 0 (- (* 9700000 i) (* 8900001 j)) 99999)"
        + " (<= 1 (- (* 9700001 i) (* 8900000 j)) 100000)",
    "plain, unsat, (< i x (+ i 1)) (is_int x)",
    "plain, unsat, (distinct i j k) (<= 0 i 1) (<= 0 j 1) (<= 0 k 1)",
    "plain, sat, (= (/ x 0.0) 3) (= (div i 0) 2) (= (mod (- 7) (- 2)) 1) (= (to_int y) (- 2))",
    "plain, unsat, (= (ite (< i 0) b (bvnot b)) b) (= j (ite (bvult b #x3) 1 2)) (>= i j)",
    "rasat, unsat, (< (+ (* x x) (* y y) (* z z)) 1) (> (* x y z) 1)",
    "rasat, sat, (> (- (* x x x) (* 2 x y)) 3.9) (<= 0 x 2) (<= 1 y 3)",
    "rasat, sat, (> (* x y) 1000000) (< 0 y 0.001)",
    "rasat, sat, (= (+ (* i i) (* j j)) (* k k)) (< 4 i j k)",
    "rasat, unsat, (= (* i j) 13) (< 1 i 13)",
    "cad, unsat, (<= (+ (* x x) (* y y)) 2) (> (* x y) 1)",
    "cad, sat, (<= (+ (* x x) (* y y)) 2) (>= (* x y) 1)",
    "cad, unsat, (= (* x x) 2) (= (* y y) 8) (> (* x y) 4)",
    "cad, sat, (= (* x x) 2) (= (* y y) 8) (>= (* x y) 4)",
    "cad, unsat, (= (* i i) 2)",
    "linearising, unsat, (> j 0) (>= i j) (< (div i j) 1)",
    "linearising, unsat, (> i 0) (> j k) (<= (* i j) (* i k))",
    "fixed-width, unsat, (= (* i j) 1009) (< 1 i 100) (< 1 j 1000)",
    "fixed-width, sat, (= (* x y) 0.75) (= (+ x y) 2)",
    "fixed-width, unknown, (< i j) (< j i)"
  })
  void decides(String method, String verdict, String conjuncts) {
    assertEquals(verdict, Contestants.verdict(solve(method, conjuncts)));
  }

  @ParameterizedTest
  @CsvSource({
    "rasat, (= (* x x) 2) (> x 0)",
    "cad, (= (+ (* x x) (* y y)) 4) (= (* x x y y) 4) (> x 0) (= (* y y y) (* 2 y))",
    "rasat, (= (+ (* x x) (* y y y y)) 6) (= (- (* x x) (* y y y y)) (- 2)) (> x 0) (> y 0)",
    "cad, (= (* x x) 2) (= z (+ x y)) (= (* y y y) 3) (or (> x 0) (< y 0))",
    "auto, (= (* x x) 2) (= (/ y x) 3) (> y 0) (= i (+ j 1))"
  })
  void enclosesIrrationalSolutions(String method, String conjuncts) {
    Outcome outcome = solve(method, conjuncts);

    Irrational.Bounds x =
        assertInstanceOf(Outcome.Enclosed.class, outcome).model().values().entrySet().stream()
            .filter(entry -> entry.getKey().name().equals("x"))
            .map(entry -> entry.getValue().asIrrational().bounds(20, Budget.unlimited()))
            .findFirst()
            .orElseThrow();
    assertTrue(x.low().pow(2).compareTo(Rational.of(2)) < 0);
    assertTrue(x.high().pow(2).compareTo(Rational.of(2)) > 0);
  }

  @Test
  void findsRationalPointsOnSpheres() {
    assertInstanceOf(
        Outcome.Sat.class,
        solve("auto", "(= (+ (* x x) (* y y) (* z z)) 1) (< 0.5 x y z) (< z 0.6)"));
  }

  @ParameterizedTest
  @CsvSource({"plain, (+ x y)", "pruning, (+ x y)", "rasat, (* x y)", "cad, (* x y)"})
  void leavesBystandersOutOfCores(String method, String term) {
    Script script =
        Script.parse(
            DECLARATIONS
                + "(assert (< x z)) (assert (< 0 x 1)) (assert (> z y)) (assert (< 0 y 1))"
                + ("(assert (> " + term + " 2))"));
    Outcome outcome = Contestants.solve(Contestants.named(method, 0), script, true, 100);
    List<Term> all = script.assertions();
    assertEquals(
        List.of(all.get(1), all.get(3), all.get(4)),
        assertInstanceOf(Outcome.Unsat.class, outcome).core().stream().sorted().toList());
  }

  /** Integer variables lie in a small range; reals are sampled, which can only show sat. */
  @ParameterizedTest
  @EnumSource(names = {"LRA", "LIA", "NRA", "NIA"})
  void noCoreHasASolutionOnAGrid(Family family) {
    int refuted = 0;
    for (int seed = 0; seed < 24; seed++) {
      String text = new RandomArithmetic(family, seed, 3).script();
      for (String method : family.products ? Contestants.NONLINEAR : Contestants.LINEAR) {
        Script script = Script.parse(text);
        Outcome outcome = Contestants.solve(Contestants.named(method, seed), script, true, 2);
        if (outcome instanceof Outcome.Unsat unsat) {
          refuted++;
          assertFalse(holdsOnGrid(script, unsat.core(), family), method + " on " + text);
        }
      }
    }
    assertTrue(refuted > 10);
  }

  @Test
  void floatSolverAgreesWithBruteForce() {
    Options options = new Options();
    Agreement.assertDecides(
        () -> Arithmetic.lazy(options, () -> new ExactEngine(options)), Shape.tiny(), 0, 100);
  }

  @Test
  void survivesDeepTerms() {
    int depth = 20_000;
    String sum = "(+ 1 (* 1 (+ y ".repeat(depth) + "x" + ")))".repeat(depth);
    assertEquals("unsat", Contestants.verdict(solve("plain", "(< 0 x y) (< " + sum + " 0)")));
  }

  private static boolean holdsOnGrid(Script script, List<Term> formulas, Family family) {
    int steps = family.integers ? 1 : 2;
    int side = 6 * steps + 1;
    for (int point = 0; point < 2 * side * side; point++) {
      Model model = new Model();
      model.put(script.variable("p"), Value.of(point >= side * side));
      for (int v = 0; v < 2; v++) {
        Term variable = script.variable((family.integers ? "i" : "r") + v);
        int index = (v == 0 ? point : point / side) % side;
        model.put(variable, Value.number(variable.sort(), Rational.of(index - 3L * steps, steps)));
      }
      if (new Evaluator(model, Budget.unlimited()).holds(formulas)) {
        return true;
      }
    }
    return false;
  }

  private static Outcome solve(String method, String conjuncts) {
    Script script = Script.parse(DECLARATIONS + "(assert (and " + conjuncts + "))");
    return Contestants.solve(Contestants.named(method, 2), script, false, 300);
  }
}
