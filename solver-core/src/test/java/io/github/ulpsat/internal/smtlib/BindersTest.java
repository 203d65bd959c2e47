package io.github.ulpsat.internal.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.Binders;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BindersTest {
  private static final String NAMES =
      "(declare-fun f (Int) Int)(declare-const a Int)(declare-const x Int)"
          + "(define-fun above ((n Int)) Bool (exists ((x Int)) (> x n)))";

  private static Script read(String... formulas) {
    return Script.parse(NAMES + "(assert " + String.join(")(assert ", formulas) + ")");
  }

  private static void assertOneTerm(String left, String right) {
    List<Term> both = read(left, right).assertions();
    assertSame(both.get(0), both.get(1), right);
  }

  @Test
  void namesOfBoundVariablesDoNotMatter() {
    assertOneTerm("(forall ((x Int)) (< (f x) a))", "(forall ((y Int) (z Bool)) (< (f y) a))");
  }

  @Test
  void definitionsAndLetsDoNotCapture() {
    assertOneTerm("(above x)", "(exists ((y Int)) (> y x))");
    assertOneTerm("(let ((n x)) (exists ((x Int)) (> x n)))", "(exists ((y Int)) (> y x))");
    assertOneTerm("(forall ((x Int)) (above x))", "(forall ((u Int)) (exists ((v Int)) (> v u)))");
  }

  @Test
  void instancesAndPatternsAreOverTheGivenTerms() {
    Script script =
        read("(forall ((y Int)) (! (above (f y)) :qid q :pattern ((f y))))", "(above (f x))");
    Binders binders = new Binders(script.terms(), Budget.unlimited());
    Term forall = script.assertions().get(0);
    assertSame(
        script.assertions().get(1), binders.instantiate(forall, List.of(script.variable("x"))));
    assertEquals("[[(f y)]]", binders.open(forall).patterns().toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(above x)",
        "(forall ((x Int)) (! (and (above (f x)) (< (f x) (f a))) :pattern ((f x) (f (f x)))))",
        "(and (forall ((y Int)) (< y 1)) (or (< a x) (forall ((y Int)) (< y 1))))",
        "(= (lambda ((i Int) (j Int)) (+ i j a)) (lambda ((i Int) (j Int)) i))"
      })
  void printedBindersAreReadBack(String formula) {
    assertOneTerm(formula, Printer.term(read(formula).assertions().get(0)));
  }

  @Test
  void deepNestingIsReadAndPrinted() {
    String formula = "(forall ((x Int)) (or (< x a) ".repeat(1500) + "(< x 0)" + "))".repeat(1500);
    assertOneTerm(formula, Printer.term(read(formula).assertions().get(0)));
  }

  @Test
  void theEvaluatorNeverGuesses() {
    Term formula = read("(above a)").assertions().get(0);
    Model model = new Model();
    assertThrows(
        LimitExceeded.class, () -> new Evaluator(model, Budget.unlimited()).holds(formula));
    model.setJudge((forall, operands, judged, budget) -> false);
    assertTrue(new Evaluator(model, Budget.unlimited()).holds(formula));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(forall () true)",
        "(forall ((y Int)) y)",
        "(forall ((y Int) (y Int)) true)",
        "(forall ((y Int)) (! (< y 0) :named n))",
        "(and (forall ((y Bool)) y) y)"
      })
  void malformedBindersAreRefused(String formula) {
    assertThrows(ScriptError.class, () -> read(formula));
  }
}
