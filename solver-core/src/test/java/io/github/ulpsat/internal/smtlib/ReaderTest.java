package io.github.ulpsat.internal.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReaderTest {
  private static final int DEEP = 200_000;

  private static boolean holds(String script) {
    return new Evaluator(new Model(), Budget.unlimited()).holds(Script.parse(script).assertions());
  }

  private static ScriptError error(String script) {
    return assertThrows(ScriptError.class, () -> Script.parse(script));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(=> false true false)",
        "(xor true true true)",
        "(not (distinct 1 2 1))",
        "(and (< 1 2 3) (not (< 1 3 2)) (>= 3 3 2.5))",
        "(= (- 10 3 2) 5 (abs (- 5)) (div 11 2) (mod (- 1) 6) (to_int 5.9))",
        "(= (/ 1 2 4) 0.125 1.25e-1 (- -0.125) (ite true 125E-3 1))",
        "(and ((_ divisible 3) 9) (is_int 2.0) (not (is_int 2.5)))",
        "(let ((x 1)) (let ((x 2) (y x)) (= (+ x y) 3)))",
        "(let ((x 1)) (= (+ (let ((x 5)) x) x) 6))",
        "(! (= (as RNE RoundingMode) RNE) :weight 3 :pattern ((f x)) :flag)",
        "(= (concat #b1 #x0 #b01) (_ bv65 7))",
        "(= ((_ repeat 5) #b10) #b1010101010)",
        "(= ((_ rotate_left 5) #b1001) #b0011 ((_ rotate_right 3) #b1001))",
        "(= ((_ zero_extend 0) #b10) ((_ extract 2 1) ((_ sign_extend 2) #b100)))",
        "(= (fp #b1 #b01111 #b1000000000) ((_ to_fp 5 11) RNE -1.5) ((_ to_fp 5 11) #xbe00))",
        "(= ((_ to_fp 8 24) RTZ (- (/ 1 3))) ((_ to_fp 8 24) #xbeaaaaaa))",
        "(= ((_ to_fp 3 3) RNE #xff) (fp.neg ((_ to_fp_unsigned 3 3) RNE #x01)))",
        "(fp.gt (_ +oo 2 2) (_ +zero 2 2) (_ -oo 2 2))",
        "(= (fp.sub roundTowardNegative (_ +zero 2 2) (_ +zero 2 2)) (_ -zero 2 2))",
        "(= (fp.to_ieee_bv (_ -oo 5 11)) #xfc00)",
        "(= (select (store ((as const (Array Int Real)) 1) 2 3) 2) 3.0)"
      })
  void termsMeanWhatTheStandardSaysAndPrintBack(String formula) {
    assertTrue(holds("(assert " + formula + ")"));
    String printed = Printer.term(Script.parse("(assert " + formula + ")").assertions().get(0));
    assertTrue(holds("(assert " + printed + ")"), printed);
  }

  @Test
  void definitionsExpandWithoutCapture() {
    assertTrue(
        holds(
            """
            (define-sort Table (K V) (Array K V))(define-sort Word () (_ BitVec 4))
            (declare-const t (Table Word Bool))(declare-const a Int)
            (define-fun minus ((a Int) (b Int)) Int (- a b))
            (define-fun flipped ((a Int) (b Int)) Int (minus b a))
            (define-fun shifted ((b Int)) Real (minus a b))
            (assert (and (= (flipped 1 5) 4) (= (shifted 2) -2.0) (not (select t #x1))))\
            """));
  }

  @Test
  void aScriptsOwnNamesComeFirst() {
    assertTrue(
        holds(
            """
            (set-logic QF_FPBV)(define-const -1.5 Int 7)(define-const .dot Int 7)
            (define-const abs Int 7)(define-fun mod ((x Int)) Int 7)
            (assert (= -1.5 .dot abs (abs (- 7)) (mod 0) |abs|))\
            """));
  }

  @Test
  void literalFormsAreConstantsAndTheLogicSortsNumerals() {
    Script script =
        Script.parse(
            """
            (set-logic QF_FPLRA)(declare-const p Bool)
            (assert (= (fp #b0 #b01 #b1) ((_ to_fp 2 2) RNE (- (/ 1 3)))))
            (assert (= (ite p 1 2) 3))\
            """);
    assertTrue(script.assertions().get(0).args().stream().allMatch(Term::isConstant));
    assertEquals(Sort.REAL, script.assertions().get(1).arg(0).sort());
  }

  @Test
  void aScriptIsItsFirstQuestion() {
    Script script =
        Script.parse(
            """
            (declare-const p Bool)(push 1)(declare-const q Bool)(assert q)(pop 1)
            (check-sat-assuming (p))(assert false)\
            """);
    assertEquals(script.variables(), script.assertions());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          (assert (fp.isNan x)) ~ 1:10: unknown function 'fp.isNan'; did you mean 'fp.isNaN'?
          (asert true) ~ 1:2: unknown command 'asert'; did you mean 'assert'?
          (declare-const x Flaot32) ~ 1:18: unknown sort 'Flaot32'; did you mean 'Float32'?
          (assert (= #b1 #x1)) ~ 1:10: in '=': expected (_ BitVec 1) but found (_ BitVec 4)
          (assert 1) ~ 1:9: expected Bool but found Int
          (assert (not)) ~ 1:10: in 'not': expected 1 argument but found 0
          (assert (extract #b1)) ~ 1:10: in 'extract': expected 2 indices but found 0
          (assert #b12) ~ 1:9: malformed literal '#b12'
          (declare-const x (_ FloatingPoint 1 5)) ~ 1:18: a float needs at least 2 exponent and 2 significand bits
          (declare-const true Bool) ~ 1:16: 'true' is a built-in name
          (assert (let ((a 1) (a 2)) a)) ~ 1:22: 'a' is bound twice in one let
          (assert (str.len s)) ~ 1:10: no support for strings: 'str.len'
          (assert true)) ~ 1:14: expected '(' to start a command but found ')'
          (assert (not true ~ 1:18: the input ends, but the parenthesis opened at 1:9 is not closed, nor is the command opened at 1:1
          (assert tru ~ 1:9: unknown constant 'tru'; did you mean 'true'? Also, the input ends, but the parenthesis opened at 1:1 is not closed
          (echo "a) ~ 1:10: the input ends, but the string opened at 1:7 is not closed, nor is the command opened at 1:1
          """)
  void errorsSayWhereAndWhy(String script, String message) {
    assertEquals(message, error(script).getMessage());
  }

  @Test
  void whatIsTooLargeIsRefusedByItsLimit() {
    StringBuilder doubling = new StringBuilder("(define-sort S0 () Bool)");
    for (int i = 1; i < 40; i++) {
      doubling.append("(define-sort S%d () (Array S%d S%<d))".formatted(i, i - 1));
    }
    for (String script :
        List.of(
            "(declare-const x (_ BitVec 2000000000))",
            "(declare-const x (_ FloatingPoint 61 5))",
            "(assert ((_ repeat 99999999999999999999) #b1))",
            "(assert (= 1e999999999 0))",
            "(assert (= 0 " + "9".repeat(Literals.MAX_DIGITS + 1) + "))",
            "(assert (distinct" + " 1".repeat(Operators.MAX_DISTINCT + 1) + "))",
            "(declare-const x " + "(Array Int ".repeat(DEEP) + "Int" + ")".repeat(DEEP + 1),
            doubling.toString())) {
      ScriptError error = error(script);
      assertTrue(error.isUnsupported(), error.getMessage());
      assertTrue(error.reason().matches(".*(at most|the limit is) \\d+.*"), error.getMessage());
    }
  }

  @Test
  void termsAndLetsMayBeDeep() {
    String nested = "(xor p ".repeat(DEEP) + "true" + ")".repeat(DEEP);
    Script script = Script.parse("(declare-const p Bool)(assert " + nested + ")");
    assertEquals(nested, Printer.term(script.assertions().get(0)));
    String lets = "(let ((x (and x x))) ".repeat(DEEP) + "x" + ")".repeat(DEEP);
    assertTrue(holds("(define-const x Bool true)(assert " + lets + ")"));
  }

  @Test
  void definitionsMayBeExponentialAsTrees() {
    StringBuilder script = new StringBuilder("(define-fun f0 ((x Bool)) Bool x)");
    for (int i = 1; i <= 20_000; i++) {
      script.append("(define-fun f%d ((x Bool)) Bool (and (f%d x) (f%<d x)))".formatted(i, i - 1));
    }
    Term formula = Script.parse(script + "(assert (f20000 true))").assertions().get(0);
    assertTrue(holds("(assert " + Printer.term(formula) + ")"));
  }
}
