package io.github.ulpsat.javasmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.BitvectorFormula;
import org.sosy_lab.java_smt.api.FloatingPointFormula;
import org.sosy_lab.java_smt.api.FloatingPointRoundingMode;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.FormulaType.FloatingPointType;
import org.sosy_lab.java_smt.api.FunctionDeclaration;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;

/** The operations that no pure-Java back end can judge; the JVM does. */
class TheoriesTest extends Fixture {
  private static final FloatingPointType SINGLE = FormulaType.getSinglePrecisionFloatingPointType();
  private static final FloatingPointType DOUBLE = FormulaType.getDoublePrecisionFloatingPointType();
  private static final double[] SAMPLES = {
    -0.0, 0.0, 0.1, -2.5, 7, 1e-310, 1e308, -1 / 0.0, Double.NaN
  };

  @Test
  void floatOperationsAreTheJvms() throws Exception {
    Model model = model();
    for (double a : SAMPLES) {
      FloatingPointFormula x = floats.makeNumber(a, DOUBLE);
      assertEquals(x, floats.makeNumber(Double.toString(a), DOUBLE));
      assertEquals((float) a, model.evaluate(floats.castTo(x, true, SINGLE)).floatValue());
      assertEquals(
          List.of(
              Double.isNaN(a),
              Double.isInfinite(a),
              a == 0,
              a == 1e-310,
              a < 0 || 1 / a < 0,
              Math.abs(a) > 1e-300 && Double.isFinite(a)),
          Stream.of(
                  floats.isNaN(x),
                  floats.isInfinity(x),
                  floats.isZero(x),
                  floats.isSubnormal(x),
                  floats.isNegative(x),
                  floats.isNormal(x))
              .map(model::evaluate)
              .toList());
      for (double b : SAMPLES) {
        FloatingPointFormula y = floats.makeNumber(b, DOUBLE);
        assertEquals(
            List.of(
                a + b,
                a - b,
                a * b,
                a / b,
                Math.IEEEremainder(a, b),
                -a,
                Math.abs(a),
                Math.sqrt(a),
                Math.floor(a)),
            Stream.of(
                    floats.add(x, y),
                    floats.subtract(x, y),
                    floats.multiply(x, y),
                    floats.divide(x, y),
                    floats.remainder(x, y),
                    floats.negate(x),
                    floats.abs(x),
                    floats.sqrt(x),
                    floats.round(x, FloatingPointRoundingMode.TOWARD_NEGATIVE))
                .map(term -> model.evaluate(term).doubleValue())
                .toList());
        assertEquals(
            List.of(a < b, a <= b, a > b, a >= b, a == b, Double.compare(a, b) == 0),
            Stream.of(
                    floats.lessThan(x, y),
                    floats.lessOrEquals(x, y),
                    floats.greaterThan(x, y),
                    floats.greaterOrEquals(x, y),
                    floats.equalWithFPSemantics(x, y),
                    floats.assignment(x, y))
                .map(model::evaluate)
                .toList());
      }
    }
  }

  @Test
  void castsRoundAsAsked() throws Exception {
    Model model = model();
    FloatingPointFormula x = floats.makeNumber(Rational.ofLongs(-5, 2), SINGLE);
    assertEquals(
        "[-2, -3, -2, -3, -2]",
        Stream.of(FloatingPointRoundingMode.values())
            .map(mode -> model.evaluate(floats.castTo(x, true, FormulaType.IntegerType, mode)))
            .toList()
            .toString());
    BitvectorFormula bits = floats.castTo(x, true, FormulaType.getBitvectorTypeWithSize(8));
    assertEquals(BigInteger.valueOf(254), model.evaluate(bits));
    assertEquals(
        Rational.ofLongs(-5, 2), model.evaluate(floats.castTo(x, true, FormulaType.RationalType)));
    assertEquals(
        List.of(-2f, 254f, 3f, -2.5f, -2.5f, 1f, -2.5f, Math.nextDown(0.1f)),
        Stream.of(
                floats.castFrom(bits, true, SINGLE),
                floats.castFrom(bits, false, SINGLE),
                floats.castFrom(number(3), true, SINGLE),
                floats.fromIeeeBitvector(floats.toIeeeBitvector(x), SINGLE),
                floats.min(x, floats.makeNaN(SINGLE)),
                floats.max(x, floats.makeNumber(1, SINGLE)),
                floats.makeNumber(
                    BigInteger.valueOf(128), BigInteger.ONE.shiftLeft(21), true, SINGLE),
                floats.makeNumber("0.1", SINGLE, FloatingPointRoundingMode.TOWARD_ZERO))
            .map(term -> model.evaluate(term).floatValue())
            .toList());
    assertThrows(
        IllegalArgumentException.class, () -> floats.castTo(x, true, FormulaType.BooleanType));
  }

  @Test
  void aFloatIsSolvedFor() throws Exception {
    FloatingPointFormula x = floats.makeVariable("x", SINGLE);
    prover.addConstraint(
        floats.assignment(floats.multiply(x, floats.abs(x)), floats.makeNumber(-6.25, SINGLE)));
    assertEquals(-2.5f, model().evaluate(x).floatValue());
  }

  @Test
  void wordOperationsAreTheJvms() throws Exception {
    Model model = model();
    for (int a : new int[] {0, 7, -7, 0x12345678, Integer.MIN_VALUE}) {
      for (int b : new int[] {1, 3, -2, 32, 37}) {
        BitvectorFormula x = words.makeBitvector(32, a);
        BitvectorFormula y = words.makeBitvector(32, number(b));
        BitvectorFormula by = words.makeBitvector(32, b & 31);
        assertEquals(
            List.of(
                a * b,
                a / b,
                a % b,
                Math.floorMod(a, b),
                Integer.divideUnsigned(a, b),
                Integer.remainderUnsigned(a, b),
                a & b,
                a | b,
                a ^ b,
                a << b,
                a >> b,
                a >>> b,
                Integer.rotateLeft(a, b),
                Integer.rotateRight(a, b),
                Integer.rotateLeft(a, b),
                Integer.rotateRight(a, b)),
            Stream.of(
                    words.multiply(x, y),
                    words.divide(x, y, true),
                    words.remainder(x, y, true),
                    words.smodulo(x, y),
                    words.divide(x, y, false),
                    words.remainder(x, y, false),
                    words.and(x, y),
                    words.or(x, y),
                    words.xor(x, y),
                    words.shiftLeft(x, by),
                    words.shiftRight(x, by, true),
                    words.shiftRight(x, by, false),
                    words.rotateLeft(x, y),
                    words.rotateRight(x, y),
                    words.rotateLeft(x, b & 63),
                    words.rotateRight(x, b & 63))
                .map(term -> model.evaluate(words.toIntegerFormula(term, true)).intValueExact())
                .toList());
      }
    }
    assertThrows(IllegalArgumentException.class, () -> words.makeBitvector(4, 16));
  }

  @Test
  void quantifiersAreSolved() throws Exception {
    IntegerFormula i = ints.makeVariable("i");
    FunctionDeclaration<IntegerFormula> f =
        formulas.getUFManager().declareUF("f", FormulaType.IntegerType, FormulaType.IntegerType);
    prover.addConstraint(
        quantifiers.forall(i, ints.greaterThan(formulas.makeApplication(f, i), i)));
    prover.addConstraint(quantifiers.exists(i, ints.equal(formulas.makeApplication(f, i), i)));
    assertTrue(prover.isUnsat());
  }
}
