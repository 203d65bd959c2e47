package io.github.ulpsat.internal.ieee;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.number.Rational;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Exact values against the machine's own arithmetic, and where no machine type reaches. */
class FloatArithmeticTest {
  private static final RoundingMode RNE = RoundingMode.RNE;

  @Test
  void agreesWithTheMachineOnFloat64() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      double a = sample(random);
      double b = sample(random);
      double c = sample(random);
      FloatValue x = FloatValue.of(a);
      FloatValue y = FloatValue.of(b);
      assertEquals(a + b, FloatArithmetic.add(RNE, x, y).toDouble());
      assertEquals(a * b, FloatArithmetic.multiply(RNE, x, y).toDouble());
      assertEquals(a / b, FloatArithmetic.divide(RNE, x, y).toDouble());
      assertEquals(Math.fma(a, b, c), FloatArithmetic.fma(RNE, x, y, FloatValue.of(c)).toDouble());
      assertEquals(Math.sqrt(a), FloatArithmetic.sqrt(RNE, x).toDouble());
      assertEquals(Math.IEEEremainder(a, b), FloatArithmetic.remainder(x, y).toDouble());
      assertEquals(Math.rint(a), FloatArithmetic.roundToIntegral(RNE, x).toDouble());
      assertEquals(
          (double) (float) a, FloatConversions.convert(FloatFormat.FLOAT32, RNE, x).toDouble());
    }
  }

  private static double sample(Random random) {
    return random.nextBoolean()
        ? Double.longBitsToDouble(random.nextLong())
        : random.nextInt(-40, 40) / 8.0;
  }

  @Test
  void theWidestExponentCostsNothing() {
    FloatFormat format = new FloatFormat(FloatFormat.MAX_EXPONENT_BITS, 11);
    FloatValue largest = FloatValue.largest(format, false);
    FloatValue least = FloatValue.fromRank(format, BigInteger.ONE);
    assertEquals(largest, FloatArithmetic.add(RNE, largest, least));
    assertTrue(FloatArithmetic.add(RoundingMode.RTP, largest, least).isInfinite());
    assertEquals(
        largest.rank().subtract(BigInteger.ONE),
        FloatArithmetic.subtract(RoundingMode.RTZ, largest, least).rank());
    assertEquals(FloatValue.zero(format, false), FloatArithmetic.remainder(largest, least));
    assertThrows(LimitExceeded.class, largest::toRational);
  }

  @Test
  void aThirdRoundsEachWay() {
    Rational third = Rational.of(-1, 3);
    FloatFormat format = new FloatFormat(3, 3);
    assertEquals(-0.3125, FloatConversions.fromRational(format, RNE, third).toDouble());
    assertEquals(-0.375, FloatConversions.fromRational(format, RoundingMode.RTN, third).toDouble());
  }
}
