package io.github.ulpsat.internal.prepare.quantifiers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.github.ulpsat.internal.script.Scripts;
import io.github.ulpsat.internal.script.Setup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way to decide a quantifier, and each trap, on sorts too large for brute force. */
class QuantifiedScriptsTest {
  private static final String DECLARATIONS =
      """
      (set-option :produce-unsat-cores true)
      (define-sort Word () (_ BitVec 32))
      (declare-sort U 0)
      (declare-datatype Pair ((pair (left Word) (right Float32))))
      (declare-datatype Colour ((red) (green)))
      (declare-datatype Box ((box (content U))))
      (declare-datatype Option ((none) (some (value Int))))
      (declare-datatype Chain ((end) (link (first Int) (rest Chain))))
      (declare-fun f (Int) Int) (declare-fun g (Int) Int) (declare-fun size (Chain) Int)
      (declare-fun h (Float32) Float32) (declare-fun p (U) Bool) (declare-fun nth (Int) U)
      (declare-const a (Array Int Int)) (declare-const n Int) (declare-const r Real)
      (declare-const w Word) (declare-const c Float32) (declare-const q Pair)
      (declare-const u U) (declare-const v U) (declare-const b Box)
      """;

  private static String run(String commands) {
    return Scripts.run(DECLARATIONS + commands);
  }

  private static String verdict(String formulas) {
    return run("(assert (and true " + formulas + "))(check-sat)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(exists ((x Float32)) (fp.lt x x))",
        "(forall ((x Float32)) (fp.eq x x))",
        "(forall ((x Int)) (= (f x) (+ x 1))) (< (f n) n)",
        "(forall ((x Int)) (=> (> x 0) (= (f x) 1))) (forall ((x Int)) (= (f x) (g x))) (= (g 4) 2)",
        "(forall ((x Int)) (= (f x) (+ (f x) 1)))",
        "(forall ((x Int)) (! (> (f x) (g x)) :pattern ((f x)))) (= (f n) (g n))",
        "(forall ((x Int) (y Int)) (=> (< x y) (< (f x) (f y)))) (> (f n) (f (+ n 1)))",
        "(forall ((x Float32)) (fp.leq (h x) x)) (fp.gt (h (h c)) c)",
        "(forall ((i Int)) (> (select a (+ i 1)) 0)) (= (select a n) 0)",
        "(forall ((x Word)) (distinct (bvadd x x x) w))",
        "(forall ((x Word)) (bvult (bvand x w) w))",
        "(forall ((x Int)) (exists ((y Int)) (= x (* 2 y))))",
        "(forall ((x Real)) (or (<= x r) (>= x (+ r 0.5))))",
        "(forall ((x U) (y U)) (= x y)) (distinct u v)",
        "(forall ((x U)) (p x)) (not (p (content b)))",
        "(forall ((x Colour)) (= x red))",
        "(forall ((x Pair)) (distinct (left x) w))",
        "(forall ((x Word) (y Float32)) (distinct (pair x y) q))",
        "(forall ((x Option)) (=> ((_ is some) x) (> (value x) n)))",
        "(= (size end) 0) (forall ((x Int) (t Chain)) (= (size (link x t)) (+ 1 (size t))))"
            + " (distinct (size (link n (link 2 end))) 2)",
        "(= a (lambda ((i Int)) (* 2 i))) (forall ((i Int)) (< (select a i) n))",
        "(forall ((i Int)) (> (select (store (lambda ((j Int)) (f j)) 0 1) i) 0)) (= (f 3) 0)",
        "(select (lambda ((i Int)) (forall ((j Int)) (< j i))) n)"
      })
  void refutes(String formulas) {
    assertEquals("unsat", verdict(formulas));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(forall ((x Float32)) (or (fp.isNaN x) (fp.leq x c)))",
        "(forall ((x Word)) (= (bvand x w) x))",
        "(forall ((x Int)) (exists ((y Int)) (> y (+ x n))))",
        "(forall ((x Int)) (= (f x) (* x n))) (= (f 3) 12)",
        "(forall ((x Int)) (> (f x) 0)) (= (f n) 7)",
        "(forall ((x Int) (y Int)) (=> (<= x y) (<= (f x) (f y)))) (< (f 0) (f 9))",
        "(forall ((i Int)) (> (select a i) n))",
        "(forall ((x Int)) (= (div x 0) 5))",
        "(forall ((x U)) (or (= x u) (= x v))) (distinct u v)",
        "(forall ((x U)) (= x u))",
        "(forall ((x Pair)) (bvule (left x) (left q)))",
        "(forall ((x Colour)) (or (= x red) (= x green)))",
        "(forall ((i Int)) (>= (select (store (lambda ((j Int)) (f j)) 0 1) i) 0)) (= (f 2) 5)",
        "(= a (lambda ((i Int)) (* 2 i))) (forall ((i Int)) (distinct (select a i) n))"
      })
  void satisfies(String formulas) {
    assertEquals("sat", verdict(formulas));
  }

  /** The points that the ground terms ask for, or the members that they name, are not all. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(forall ((x Int)) (> (f x) (* x x))) (forall ((x Int)) (< (f x) 900))",
        "(= a (lambda ((i Int)) (* 2 i))) (forall ((i Int)) (< (select a i) 1000))",
        "(forall ((x U)) (= x u)) (distinct b (box u))",
        "(forall ((x U) (y U)) (= x y))"
            + " (= a (lambda ((i Int)) (ite (= (nth i) (nth (+ i 1))) 1 0))) (= (select a 0) 0)",
        "(forall ((x Box)) (= x b)) (distinct u v)"
      })
  void findsNoModelWhereThereIsNone(String formulas) {
    assertNotEquals("sat", verdict(formulas));
  }

  /** On the way there are models with more members, whose names no instance may keep. */
  @Test
  void aDeclaredSortMayHaveOneMember() {
    assertEquals(
        "sat",
        Scripts.run(
            """
            (declare-sort U 0) (declare-const c U) (declare-const d U)
            (declare-const q Bool) (declare-const r Bool)
            (declare-fun g (U) U) (declare-fun h (U U) U) (declare-fun p (U) Bool)
            (assert (or (distinct c d (g c)) q))
            (assert (forall ((x U)) (or (not (= (ite (p x) x c) (g x))) (= (g x) d))))
            (assert (forall ((x U)) (or (not (= (ite (and r (p c)) x (g x)) (g (h c x)))) (p d))))
            (assert (forall ((x U) (y U)) (or (= (g d) y) (or (p x) (p c)))))
            (assert (forall ((x U) (y U)) (= x y)))
            (check-sat)
            """));
  }

  @Test
  void aCoreNamesTheDefinitionsAndAxiomsUsed() {
    assertEquals(
        "unsat\n(definition axiom goal)",
        run(
            """
            (assert (! (forall ((x Int)) (= (f x) (+ (g x) 1))) :named definition))
            (assert (! (forall ((x Float32)) (not (fp.isNaN (h x)))) :named idle))
            (assert (! (forall ((x Int)) (> (g x) x)) :named axiom))
            (assert (! (< (f n) n) :named goal))
            (check-sat) (get-unsat-core)
            """));
  }

  @Test
  void instancesEndWithTheirScope() {
    assertEquals(
        "unsat\nsat\nunsat",
        run(
            """
            (declare-const on Bool)
            (assert (= (f n) 0))
            (push) (assert (forall ((x Int)) (> (f x) 0))) (check-sat) (pop)
            (assert (=> on (forall ((x Int)) (< (f x) 0))))
            (check-sat) (check-sat-assuming (on))
            """));
  }

  @Test
  void aModelHoldsWholeFunctionsAndJudgesQuantifiers() {
    assertEquals(
        "sat\n(((f 20) 41))\n(((forall ((y Int)) (> (f y) y)) false))",
        run(
            """
            (assert (forall ((x Int)) (= (f x) (+ x x 1))))
            (check-sat) (get-value ((f 20))) (get-value ((forall ((y Int)) (> (f y) y))))
            """));
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "interval", "roundoff", "exact"})
  void anyEnginesModelJudgesQuantifiers(String engine) {
    String axiom = "(forall ((x Word)) (bvule (bvand x (bvlshr x w)) x))";
    String script =
        DECLARATIONS
            + "(assert (= w #x00000003)) (assert (! "
            + axiom
            + " :named axiom))(check-sat)(get-value (axiom))";
    assertEquals("sat\n((axiom true))", Scripts.run(script, Setup.of(engine)));
  }

  @Test
  void unknownLeavesACandidate() {
    assertEquals(
        "unknown\n((n 3)\n ((f n) 7))",
        run(
            """
            (assert (forall ((x Int)) (> (f x) x)))
            (assert (and (= n 3) (= (f n) 7)))
            (check-sat) (get-value (n (f n)))
            """));
  }
}
