package io.github.ulpsat.internal.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OperatorsTest {
  private final TermFactory terms = new TermFactory();
  private final Operators operators = new Operators(terms);
  private final Evaluator evaluator = new Evaluator(new Model(), Budget.unlimited());

  @Test
  void everySuggestedNameExists() {
    for (String name : Operators.names()) {
      assertNotNull(operators.find(name), name);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void derivedBitVectorOperatorsAgreeWithMachineIntegers(int width) {
    int size = 1 << width;
    IntBinaryOperator outsideSigned = (n, unused) -> bit(n < -size / 2 || n >= size / 2);
    check("bvnand", width, false, (x, y) -> ~(x & y));
    check("bvnor", width, false, (x, y) -> ~(x | y));
    check("bvxnor", width, false, (x, y) -> ~(x ^ y));
    check("bvcomp", width, false, (x, y) -> bit(x == y));
    check("bvsdiv", width, true, (x, y) -> y != 0 ? x / y : x < 0 ? 1 : -1);
    check("bvsrem", width, true, (x, y) -> y != 0 ? x % y : x);
    check("bvsmod", width, true, (x, y) -> y != 0 ? Math.floorMod(x, y) : x);
    for (boolean signed : new boolean[] {false, true}) {
      String prefix = signed ? "bvs" : "bvu";
      IntBinaryOperator outside = signed ? outsideSigned : (n, unused) -> bit(n < 0 || n >= size);
      check(prefix + "lt", width, signed, (x, y) -> bit(x < y));
      check(prefix + "le", width, signed, (x, y) -> bit(x <= y));
      check(prefix + "gt", width, signed, (x, y) -> bit(x > y));
      check(prefix + "ge", width, signed, (x, y) -> bit(x >= y));
      check(prefix + "addo", width, signed, (x, y) -> outside.applyAsInt(x + y, 0));
      check(prefix + "subo", width, signed, (x, y) -> outside.applyAsInt(x - y, 0));
      check(prefix + "mulo", width, signed, (x, y) -> outside.applyAsInt(x * y, 0));
    }
    check("bvsdivo", width, true, (x, y) -> y == 0 ? 0 : outsideSigned.applyAsInt(x / y, 0));
    check("bvnego", width, true, (x, y) -> outsideSigned.applyAsInt(-x, 0));
  }

  private static int bit(boolean truth) {
    return truth ? 1 : 0;
  }

  private void check(String name, int width, boolean signed, IntBinaryOperator reference) {
    int first = signed ? -(1 << (width - 1)) : 0;
    for (int x = first; x < first + (1 << width); x++) {
      for (int y = first; y < first + (1 << width); y++) {
        List<Term> args = List.of(terms.bitVec(width, x), terms.bitVec(width, y));
        Term term =
            operators.apply(name, new int[0], args.subList(0, operators.find(name).minArity()));
        int expected = reference.applyAsInt(x, y);
        assertEquals(
            term.sort().isBool()
                ? Value.of(expected == 1)
                : terms.bitVec(term.sort().width(), expected).value(),
            evaluator.evaluate(term),
            name + " " + x + " " + y);
      }
    }
  }
}
