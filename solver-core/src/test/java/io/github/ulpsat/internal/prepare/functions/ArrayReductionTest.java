package io.github.ulpsat.internal.prepare.functions;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ulpsat.internal.script.Scripts;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrayReductionTest {
  /** Memory through 20 steps of a program, either branch of which writes a cell of its own. */
  @ParameterizedTest
  @CsvSource({"19, 2, sat", "19, 3, unsat", "0, 1, sat", "0, 0, unsat"})
  void instancesThatWaitForAModelStillCount(int cell, int content, String verdict) {
    StringBuilder script = new StringBuilder("(declare-const m0 (Array Int Int))");
    for (int i = 0; i < 20; i++) {
      script.append(
          """
          (declare-const m%2$d (Array Int Int))
          (assert (or (= m%2$d (store m%1$d %1$d 1)) (= m%2$d (store m%1$d %1$d 2))))
          """
              .formatted(i, i + 1));
    }
    script.append("(assert (= (select m20 %d) %d))(check-sat)".formatted(cell, content));
    assertEquals(verdict, Scripts.run(script.toString()));
  }
}
