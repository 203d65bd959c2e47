package io.github.ulpsat.internal.floats.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.prepare.rewrite.Rewriter;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Term;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What propagation alone must find out. A rule that says nothing is sound, but of no use. */
class PropagationTest {
  /** Numbers are Float32 literals, and operations round to nearest. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (fp.leq 1 y 2) (fp.leq 5 (fp.add x y) 9)             |  3   | 8
          (fp.leq 1 y 2) (fp.leq 5 (fp.add y x) 9)             |  3   | 8
          (fp.leq 2 y 4) (fp.leq -8 (fp.mul x y) -4)           | -4   | -1
          (fp.leq -4 y -2) (fp.leq 4 (fp.mul y x) 8)           | -4   | -1
          (fp.leq 2 y 4) (fp.leq 3 (fp.div x y) 5)             |  6   | 20
          (fp.leq 2 y 4) (fp.leq 4 (fp.div y x) 8)             | 0.25 | 1
          (fp.leq 4 (fp.mul x x) 9) (fp.lt x 1)                | -3   | -2
          (fp.leq 2 (fp.sqrt x) 3)                             |  4   | 9
          (fp.leq 2 y 4) (fp.leq 20 (fp.fma y y x) 30)         |  4   | 26
          (fp.leq 2 y 4) (fp.leq 12 (fp.fma x y 4) 16)         |  2   | 6
          (fp.leq 2 (fp.roundToIntegral x) 5)                  |  1   | 6
          (fp.leq 2 (fp.abs x) 5) (fp.gt x -1)                 |  2   | 5
          (fp.leq 2 (fp.neg x) 5)                              | -5   | -2
          (fp.leq 2 (fp.min x y)) (fp.leq x 7)                 |  2   | 7
          (fp.geq 2 (fp.max y x)) (fp.geq x -7)                | -7   | 2
          (fp.leq -8 y 6) (fp.leq z 99) (fp.eq x (fp.rem z y)) | -4   | 4
          (fp.leq 8 y 9) (fp.leq 1 z 3) (= x (fp.rem z y))     |  1   | 3
          (= y 7) (= z 100) (= x (fp.rem z y))                 |  2   | 2
          (bvuge n #x80) (bvult n #xf0) (= x (signed n))       | -128 | -17
          (bvult n #x10) (= x (signed n))                      |  0   | 15
          (fp.leq 1 y 2) (fp.leq 3 (ite (fp.lt z y) x y) 4)    |  3   | 4
          (fp.leq 1 x 9) (or (fp.lt x 0) (fp.gt x 5))          |  5   | 9
          (fp.leq 1 x 9) (not (and (fp.gt x 0) (fp.gt x 5)))   |  1   | 5
          """)
  void boundsOfX(String conjuncts, double lo, double hi) {
    String formula =
        conjuncts
            .replaceAll(" (-?\\d+)", " ((_ to_fp 8 24) RNE $1.0)")
            .replaceAll("fp\\.(add|mul|div|sqrt|fma|roundToIntegral)", "$0 RNE");
    Script script =
        Script.parse(
            "(declare-const x Float32) (declare-const y Float32) (declare-const z Float32)"
                + "(declare-const n (_ BitVec 8))"
                + "(define-fun signed ((n (_ BitVec 8))) Float32 ((_ to_fp 8 24) RNE n))"
                + ("(assert (and true " + formula + "))"));
    Term rewritten =
        new Rewriter(script.terms(), Budget.unlimited()).rewrite(script.assertions().get(0));
    Graph graph = new Graph(List.of(rewritten), Budget.unlimited());
    Box box = new Box(graph, FloatFormat.FLOAT64, Budget.unlimited());
    assertTrue(box.assertRoots());
    int x =
        Arrays.stream(graph.variables())
            .filter(v -> graph.term(v).name().equals("x"))
            .findAny()
            .orElseThrow();
    assertFalse(box.get(x).nan());
    assertEquals(lo, box.get(x).lo(), 1e-5);
    assertEquals(hi, box.get(x).hi(), 1e-5);
  }
}
