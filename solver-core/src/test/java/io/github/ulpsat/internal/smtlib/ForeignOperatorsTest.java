package io.github.ulpsat.internal.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.script.Scripts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignOperatorsTest {
  private static final String NAMES =
      "(declare-const x (_ BitVec 5))(declare-const y (_ BitVec 5))(declare-const f Float32)(declare-const n Int)"
          + "(declare-const s (Array Int Bool))(declare-const t (Set Int))";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(implies (iff true (if true false true)) false)",
        "(= (bvredor x) (ite (= x #b00000) bit0 bit1))",
        "(= (bvredand x) (ite (= x #b11111) #b1 #b0))",
        "(= (bvredxor (concat x #b1)) (bvnot (bvredxor x)))",
        "(= (bvredxor #b10110) #b1)",
        "(= x (bvrol (bvror x y) y) (bvinc (bvdec x)))",
        "(= (ext_rotate_left x #b00111) ((_ rotate_left 2) x))",
        "(= (ext_rotate_right #x1 #x5) #x8)",
        "(and (bvsmul_noovfl #x80 #x02) (not (bvsmul_noudfl #x80 #x02)))",
        "(and (bvsmul_noudfl #x40 #x02) (not (bvsmul_noovfl #x40 #x02)) (bvumul_noovfl #x40 #x02))",
        "(= (bvite (bvultbv x y) x y) (ite (bvult x y) x y))",
        "(and (= (mkbv true false false) #b001) ((_ bit2bool 0) #b01))",
        "(and (= (bv2int #xff) ((_ bv2int 8) #xff) (bv2nat #xff) 255) (= (sbv_to_int #xff) (- 1)))",
        "(= (bv2nat ((_ int2bv 32) n)) (mod n 4294967296))",
        "(= ((_ int2bv 4) (- 1)) ((_ int_to_bv 4) 31) #xf)",
        "(and (= (rem 7 (- 3)) (- 1)) (= (rem (- 7) 3) 2) (= (rem (- 7) (- 3)) (~ 2)))",
        "(and (= (^ 3 5) 243) (= (^ 2.0 (- 3)) 0.125) (= (^ 5 0) 1) (= (int.pow2 10) 1024))",
        "(and (= (div_total 5 0) 0) (= (mod_total 5 0) 5) (= (/_total 5 0) 0) (= (div0 5 0) (div 5 0)))",
        "(= ((_ iand 4) 28 (- 3)) 12)",
        "((_ divisible 4294967296) 8589934592)",
        "(and ((_ at-most 1) true false) (not ((_ at-least 2) true false)) ((_ pbeq 5 2 3 4) true true false))",
        "(= ((_ to_fp 8 24) RNE 1.5 3) ((_ to_fp 8 24) RNE 3 1.5) ((_ to_fp_real 8 24) RNE 12.0))",
        "(= ((_ to_fp 8 24) RNE 0.1 (- 130)) ((_ to_fp 8 24) #b0 #x00 #b00000001100110011001101))",
        "(= (select (setminus (union s t) t) 1) (select (intersection s (complement t)) 1))",
        "(=> (subset s t) (select s 2) (select t 2))",
        "(=> (eqrange s t 1 3) (= (select s 3) (select t 3)))",
        "(= 4 (select (store ((as const (Array Int Int Int)) 4) 1 2 3) 1 1))"
      })
  void meanWhatTheyDoInTheirSolvers(String fact) {
    assertEquals("unsat", Scripts.run(NAMES + "(assert (not " + fact + "))(check-sat)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(fp.gt f 1.5)|the number is written ((_ to_fp 8 24) RNE 1.5)",
        "(= f (- 2))|the number is written ((_ to_fp 8 24) RNE (- 2.0))",
        "(> f f)|on floats, write (fp.gt ...)",
        "(fp.isNaN (fp.add f f))|a rounding mode comes first",
        "(bvult x 3)|the number is written (_ bv3 5)",
        "(= 1 (^ 2 (bv2nat x)))|an exponent must be a whole number"
      })
  void errorsShowWhatToWrite(String formula, String advice) {
    String response = Scripts.run(NAMES + "(assert " + formula + ")");
    assertTrue(response.contains(advice), response);
  }

  @Test
  void whatIsPrintedCanBeAskedBack() {
    String names = "(declare-sort U 0)(declare-const |check-sat| U)(check-sat)";
    assertEquals(
        "sat\n(((= @U_0 (as @U_0 U) |check-sat|) true))",
        Scripts.run(names + "(get-value ((= @U_0 (as @U_0 U) |check-sat|)))"));
    assertTrue(Scripts.run(names + "(get-model)").contains("(define-fun |check-sat| ()"));
    assertTrue(Scripts.run(names + "(assert (= @U_0 @U_1))").contains("only in get-value"));
  }

  @Test
  void aRecursiveFunctionIsItsEquation() {
    assertEquals(
        "unsat",
        Scripts.run(
            "(define-fun-rec sum ((n Int)) Int (ite (<= n 0) 0 (+ n (sum (- n 1)))))"
                + "(assert (distinct (sum 1) 1))(check-sat)"));
  }
}
