package io.github.ulpsat.internal.prepare.functions;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ulpsat.internal.script.Scripts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LambdaEliminationTest {
  private static final String NAMES =
      """
      (define-sort Memory () (Array Int Int))
      (declare-const a Memory)(declare-const b Memory)(declare-const n Int)(declare-const k Int)
      (declare-const p Bool)(declare-fun f (Int) Int)(declare-fun g ((Array Bool Int)) Int)
      (define-fun fill ((m Memory) (end Int)) Memory (lambda ((i Int)) (ite (< i end) 7 (select m i))))
      (define-fun at ((m Memory) (i Int)) Int (select m i))
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "unsat|(and (< k n) (distinct 7 (at (store (fill a n) n 1) k)))",
        "sat|(distinct 7 (at (ite p (fill a n) (fill b k)) k))",
        "unsat|(and (= b (fill a n)) (< k n) (= 0 (select b k)))",
        "sat|(and (= b (fill a n)) (= 3 (select b k)))",
        "unsat|(and p (=> p (= b (fill a n))) (< k n) (= 0 (select b k)))",
        "sat|(and p (=> p (= b (fill a n))) (= 3 (select b k)))",
        "unsat|(distinct (fill a n) (fill (fill a n) n))",
        "sat|(distinct (fill a n) (fill a k))",
        "unsat|(and (= a (_ as-array f)) (distinct (f n) (select a n)))",
        "sat|(and (= a (_ as-array f)) (= 5 (select a n)))",
        "unsat|(distinct (at ((_ map +) a b) n) (+ (at b n) (at a n)))",
        "unsat|(distinct (g (lambda ((q Bool)) (ite q n k))) (g (store ((as const (Array Bool Int)) k) true n)))",
        "sat|(distinct (g (lambda ((q Bool)) (ite q n k))) (g (lambda ((q Bool)) (ite q k n))))",
        "unsat|(distinct (select (lambda ((i Int) (j Int)) (- i j)) n k) (- n k))",
        "unsat|(and (distinct a b) (= a ((_ map +) a b)) (= b ((_ map +) a b)))",
        "unknown|(= (lambda ((i Int)) (ite (= (* i i) (+ 1 (* i i))) 1 0)) ((as const Memory) 0))"
      })
  void decides(String verdict, String formula) {
    assertEquals(verdict, Scripts.run(NAMES + "(assert " + formula + ")(check-sat)"));
  }

  @Test
  void aDefinedArrayIsPrintedAsALambda() {
    assertEquals(
        "sat\n((a (let ((?t0 4)) (lambda ((i Int)) (+ i ?t0)))))",
        Scripts.run(
            NAMES
                + "(assert (= a (lambda ((i Int)) (+ i n))))(assert (= n 4))(check-sat)(get-value (a))"));
  }

  @Test
  void aLongChainNeedsNoDeepStack() {
    String chain = "(fill ".repeat(3000) + "a" + " 0)".repeat(3000);
    assertEquals("sat", Scripts.run(NAMES + "(assert (= 5 (at " + chain + " 1)))(check-sat)"));
  }
}
