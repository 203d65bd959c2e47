package io.github.ulpsat.internal.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Values;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Floats and reals in one formula. */
class MixedTest {
  private final Random random = new Random(3);

  @ParameterizedTest
  @CsvSource({
    "unsat, (<= 1 r 2) (> (abs (- (fp.to_real ((_ to_fp 8 24) RNE r)) r)) 0.00000006)",
    "sat, (<= 1 r 2) (> (abs (- (fp.to_real ((_ to_fp 8 24) RNE r)) r)) 0.00000005)",
    "sat, (<= 1 r 2) (> (abs (- (fp.to_real ((_ to_fp 8 24) RTZ r)) r)) 0.0000001)",
    "unsat, (<= 1 r 2) (> (fp.to_real ((_ to_fp 11 53) RTN r)) r)",
    "unsat, (<= 1 r s 2) (fp.gt ((_ to_fp 8 24) RNE r) ((_ to_fp 8 24) RNE s))",
    "unsat, inRange (> (abs error) 0.00000012)",
    "sat, inRange (> (abs error) 0.00000011)",
    "unsat, (not (fp.isNaN x)) (not (fp.isInfinite x)) (= (* 3 (fp.to_real x)) 1)",
    "sat, (= (* 3 (fp.to_real x)) 1)",
    "unsat, (< r 0) (fp.isPositive ((_ to_fp 8 24) RTP r))",
    "unsat, (fp.isInfinite ((_ to_fp 8 24) RTZ r))"
  })
  void boundsRoundingErrors(String verdict, String conjuncts) {
    String text =
        """
        (declare-const x Float32) (declare-const y Float32) (declare-const r Real)
        (declare-const s Real)
        (define-fun inRange () Bool (and
          (fp.leq ((_ to_fp 8 24) RNE 1.0) x ((_ to_fp 8 24) RNE 2.0))
          (fp.leq ((_ to_fp 8 24) RNE 1.0) y ((_ to_fp 8 24) RNE 2.0))))
        (define-fun error () Real
          (- (fp.to_real (fp.add RNE x y)) (+ (fp.to_real x) (fp.to_real y))))
        """
            + ("(assert (and true " + conjuncts + "))");
    assertEquals(verdict, solve("auto", text, 2000));
  }

  @Test
  void agreesWithEnumerationOnATinyFormat() {
    int refuted = 0;
    for (int round = 0; round < 50; round++) {
      boolean free = round % 2 == 0;
      String text =
          "(declare-const x (_ FloatingPoint 2 3)) (declare-const r Real)"
              + "(assert (not (fp.isNaN x))) (assert (not (fp.isInfinite x)))"
              + ("(assert (and " + atom(free) + atom(free) + atom(free) + "))");
      String verdict = solve("pruning", text, 500);
      assertNotEquals("unknown", verdict, text);
      for (String other : List.of("auto", "fixed-width")) {
        assertTrue(List.of(verdict, "unknown").contains(solve(other, text, 3)), other + text);
      }
      if (verdict.equals("unsat")) {
        refuted++;
        assertFalse(hasModel(Script.parse(text), free ? 70 : 0), text);
      }
    }
    assertTrue(refuted > 10 && refuted < 40, "refuted " + refuted);
  }

  private static boolean hasModel(Script script, int sixteenths) {
    for (Value x : Values.all(script.variable("x").sort())) {
      for (int n = -sixteenths; n <= sixteenths; n++) {
        Model model = new Model();
        model.put(script.variable("x"), x);
        model.put(script.variable("r"), Value.number(Sort.REAL, Rational.of(n, 16)));
        if (new Evaluator(model, Budget.unlimited()).holds(script.assertions())) {
          return true;
        }
      }
    }
    return false;
  }

  private String atom(boolean free) {
    String atom =
        random.nextInt(3) > 0
            ? "(" + pick("<", "<=", "=") + real(free, 2) + real(free, 1) + ")"
            : "(" + pick("fp.lt", "fp.leq", "=") + floating(free, 2) + floating(free, 1) + ")";
    return random.nextInt(4) == 0 ? "(not " + atom + ")" : atom;
  }

  private String real(boolean free, int depth) {
    return switch (random.nextInt(depth <= 0 ? 3 : 7)) {
      case 0 -> " (/ (- " + random.nextInt(64) + ".0 32.0) " + pick("8.0", "8.0", "3.0") + ")";
      case 1 -> free ? " r" : " (fp.to_real x)";
      case 2 -> " (fp.to_real x)";
      case 3 -> " (" + pick("+", "-") + real(free, depth - 1) + real(free, depth - 1) + ")";
      case 4 -> " (/" + real(free, depth - 1) + " 3.0)";
      default -> " (fp.to_real" + floating(free, depth) + ")";
    };
  }

  private String floating(boolean free, int depth) {
    String mode = " " + pick("RNE", "RNA", "RTP", "RTN", "RTZ");
    return switch (depth <= 0 ? 0 : random.nextInt(6)) {
      case 0 -> " x";
      case 1 -> " (" + pick("fp.add", "fp.sub") + mode + " x" + floating(free, depth - 1) + ")";
      case 2 -> " (" + pick("fp.mul", "fp.div") + mode + " x (fp #b0 #b01 #b10))";
      default -> " ((_ to_fp 2 3)" + mode + real(free, depth - 1) + ")";
    };
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String solve(String method, String text, long milliseconds) {
    return Contestants.verdict(
        Contestants.solve(Contestants.named(method, 2), Script.parse(text), false, milliseconds));
  }
}
