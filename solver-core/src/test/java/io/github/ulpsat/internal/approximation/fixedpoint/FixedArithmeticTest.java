package io.github.ulpsat.internal.approximation.fixedpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.ulpsat.internal.approximation.fixedpoint.FixedArithmetic.Fixed;
import io.github.ulpsat.internal.approximation.refine.Inexpressible;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixedArithmeticTest {
  private static final Widths NARROW = new Widths(2, 2);

  private final TermFactory terms = new TermFactory();
  private final FixedArithmetic arithmetic = new FixedArithmetic(terms);

  @Test
  void valuesNeedTheirDigits() {
    assertEquals(new Widths(4, 4), Widths.neededBy(FloatValue.of(9.4375)));
    assertEquals(new Widths(0, 3), Widths.neededBy(FloatValue.of(-0.125)));
    assertEquals(new Widths(11, 0), Widths.neededBy(FloatValue.of(1024)));
  }

  @ParameterizedTest
  @CsvSource({
    "1.3, 1.25",
    "-1.4, -1.5",
    "-0.0, 0",
    "1e-300, 0",
    "3.9, 3.75",
    "1e300, 3.75",
    "-4, -4",
    "Infinity, 3.75",
    "-Infinity, -4"
  })
  void literalsAreRoundedAndSaturate(double literal, double expected) {
    assertEquals(expected, fitted(arithmetic.literal(FloatValue.of(literal), NARROW)));
  }

  @Test
  void nanIsNotEncoded() {
    assertThrows(Inexpressible.class, () -> arithmetic.literal(FloatValue.of(Double.NaN), NARROW));
  }

  @Test
  void operationsAreCutOffAndSaturateOnEveryInput() {
    for (int i = -16; i < 16; i++) {
      Fixed x = new Fixed(terms.bitVec(5, i), 2);
      double a = i / 4.0;
      assertEquals(cut(-a), fitted(arithmetic.negate(x)));
      assertEquals(cut(Math.ceil(a)), fitted(rounded(RoundingMode.RTP, x)));
      assertEquals(cut((int) a), fitted(rounded(RoundingMode.RTZ, x)));
      assertEquals(cut((double) Math.round(a)), fitted(rounded(RoundingMode.RNE, x)));
      for (int j = -32; j < 32; j++) {
        Fixed y = new Fixed(terms.bitVec(6, j), 4);
        double b = j / 16.0;
        assertEquals(cut(a + b), fitted(arithmetic.add(x, y)));
        assertEquals(cut(a * b), fitted(arithmetic.multiply(x, y)));
        double quotient = j == 0 ? (i < 0 ? -4 : 4) : (int) (4 * a / b) / 4.0;
        assertEquals(cut(quotient), fitted(arithmetic.divide(x, y, NARROW)), a + " / " + b);
        assertEquals(a < b, value(arithmetic.less(x, y)).asBoolean());
        boolean root = j == (int) (16 * Math.sqrt(Math.abs(a)));
        assertEquals(root, value(arithmetic.isRoot(y, x)).asBoolean());
      }
    }
  }

  private Fixed rounded(RoundingMode mode, Fixed x) {
    return arithmetic.round(terms.constant(mode), x);
  }

  private static double cut(double exact) {
    return Math.max(-4, Math.min(3.75, Math.floor(4 * exact) / 4)) + 0.0;
  }

  private double fitted(Fixed x) {
    return value(arithmetic.fit(x, NARROW)).asSigned().intValue() / 4.0;
  }

  private Value value(Term term) {
    return new Evaluator(new Model(), Budget.unlimited()).evaluate(term);
  }
}
