package io.github.ulpsat.internal.script;

import static io.github.ulpsat.internal.script.Scripts.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/optimisation.md, as a script sees them. */
class ObjectivesTest {
  private static final String DECLARATIONS =
      """
      (declare-const x Real)(declare-const y Real)(declare-const i Int)(declare-const p Bool)
      (declare-const f (_ FloatingPoint 3 4))(declare-const b (_ BitVec 4))
      (declare-fun g (Real) Real)(declare-datatype R ((none) (some (a Real) (c Int))))
      (declare-const r R)(declare-const m (Array Int R))
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (assert (fp.isZero f))(minimize f)                   | (f (_ -zero 3 4))
          (assert (fp.isZero f))(maximize f)                   | (f (_ +zero 3 4))
          (maximize f)                                         | (f (_ +oo 3 4))
          (assert (not (fp.lt f (_ +oo 3 4))))(minimize f)     | (f (_ +oo 3 4))
          (assert (fp.isNaN f))(maximize f)                    | (f (_ NaN 3 4))
          (assert (bvslt b #x3))(maximize b :id top)           | (top 15)
          (maximize i)(minimize x)                             | (i oo) (x (* (- 1) oo))
          (assert (< 0 x 3))(minimize x)(maximize x)           | (x epsilon) (x (+ 3.0 (* (- 1.0) epsilon)))
          (assert (< 0 i x))(assert (<= x 7.5))(maximize i)(minimize x) | (i 7) (x (+ 7.0 epsilon))
          (assert (> (* x y) 1))(assert (> x 0))(minimize (+ x y)) | ((+ x y) (+ 2.0 epsilon))
          (assert (> x 1))(minimize (/ 1 x))                   | ((/ 1 x) epsilon)
          (maximize (* x x))                                   | ((* x x) oo)
          (assert (<= (+ (* x x) (* y y)) 2))(maximize (+ x y)) | ((+ x y) 2)
          (assert (= (* x x) 2))(assert (< i x))(maximize i)(assert-soft (< x 0)) | (i 1) ( 1)
          (assert (= (* x x) 2))(assert (< x y))(maximize y)   | (y oo)
          (assert (< (g 1.0) (g x)))(assert (<= x 1))(maximize x) | (x (+ 1.0 (* (- 1.0) epsilon)))
          (assert ((_ is some) r))(assert (> (a r) 2))(minimize (a r)) | ((a r) (+ 2.0 epsilon))
          (assert (> (a (select (store m 1 (some x 0)) i)) 2))(assert (= i 1))(minimize x) | (x (+ 2.0 epsilon))
          (assert ((_ is some) (select m i)))(maximize (c (select m i)) :id c) | (c oo)
          (assert-soft p :weight 2 :id s)(maximize b)(assert-soft (not p) :weight 1.5 :id s) | (s (/ 3.0 2.0)) (b 15)
          (assert-soft p :weight (- 1))                        | ( (- 1))
          (push)(minimize b)(pop)(maximize b)                  | (b 15)
          """)
  void provesOptima(String commands, String optima) {
    String responses = run(DECLARATIONS + commands + "(check-sat)(get-objectives)");
    assertEquals("sat (objectives " + optima + " )", responses.replaceAll("\\s+", " "));
  }

  @Test
  void anIrrationalOptimumIsEnclosed() {
    assertEquals(
        """
        unknown
        (:reason-unknown incomplete)
        (objectives
         (x  (interval 1.414? (+ 1.414? (* (- 1.0) epsilon))))
        )
        1.414?\
        """,
        run(
            """
            (set-option :pp.decimal true)(set-option :pp.decimal_precision 3)
            (declare-const x Real)(assert (<= (* x x) 2))(maximize x)
            (check-sat)(get-info :reason-unknown)(get-objectives)(eval x)\
            """));
  }

  @Test
  void assumptionsBindTheOptimumAndCanBeBlamed() {
    assertEquals(
        "sat\n((b #x4))\nunsat\n(p)",
        run(
            "(set-option :produce-unsat-assumptions true)"
                + DECLARATIONS
                + """
                (assert (not p))(maximize b)(check-sat-assuming ((bvult b #x5)))(get-value (b))
                (check-sat p)(get-unsat-assumptions)\
                """));
  }

  @Test
  void refusesOtherSortsAndOtherPriorities() {
    assertTrue(run(DECLARATIONS + "(maximize p)").contains("5:1: an objective must be a float"));
    assertEquals(
        "unsupported", run("(set-option :opt.priority lex)(set-option :opt.priority box)"));
  }
}
