package io.github.ulpsat.internal.number;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.RoundingMode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RationalTest {
  private static final int[] LENGTHS = {1, 3, 30, 32, 61, 62, 63, 64, 65, 130, 400};
  private final Random random = new Random(1);

  @Test
  void agreesWithSchoolbookFractionsAroundTheWordSize() {
    for (int i = 0; i < 20_000; i++) {
      BigInteger a = integer();
      BigInteger b = integer().abs().max(BigInteger.ONE);
      BigInteger c = integer();
      BigInteger d = random.nextInt(4) == 0 ? b : integer().abs().max(BigInteger.ONE);
      Rational x = Rational.of(a, b);
      Rational y = Rational.of(c, d);
      assertFraction(a.multiply(d).add(c.multiply(b)), b.multiply(d), x.add(y));
      assertFraction(a.multiply(c), b.multiply(d), x.multiply(y));
      assertEquals(Rational.ZERO, x.subtract(x));
      assertEquals(x, x.add(y).subtract(y));
      assertEquals(a.multiply(d).compareTo(c.multiply(b)), Integer.signum(x.compareTo(y)));
      assertEquals(a.subtract(a.mod(b)).divide(b), x.floor());
    }
  }

  @Test
  void readsMachineNumbersExactly() {
    for (double value : new double[] {0, -0.1, 3, Double.MIN_VALUE, -Double.MAX_VALUE}) {
      assertEquals(Rational.of(new BigDecimal(value)), Rational.exactly(value));
      assertEquals(value, FloatConversions.toDouble(RoundingMode.RTZ, Rational.exactly(value)));
    }
  }

  @Test
  void refusesReductionsThatCouldNotBeStopped() {
    BigInteger huge = BigInteger.valueOf(3).pow(200_000);
    assertThrows(LimitExceeded.class, () -> Rational.of(huge, BigInteger.valueOf(7).pow(100_000)));
    assertEquals(huge, Rational.of(huge, BigInteger.ONE.shiftLeft(1 << 20)).numerator());
  }

  @Test
  void refusesNumbersTooLongToMultiplyQuickly() {
    Rational huge = Rational.of(BigInteger.ONE.shiftLeft(1_500_000));
    assertEquals(1_500_002, huge.add(huge).numerator().bitLength());
    assertThrows(LimitExceeded.class, () -> huge.multiply(huge));
    assertThrows(LimitExceeded.class, () -> huge.inverse().divide(huge));
    assertThrows(LimitExceeded.class, () -> Rational.of(3).pow(Integer.MAX_VALUE));
    assertEquals(Rational.ONE, Rational.of(1).pow(Integer.MAX_VALUE));
  }

  private BigInteger integer() {
    int length = LENGTHS[random.nextInt(LENGTHS.length)];
    BigInteger magnitude =
        random.nextInt(4) == 0
            ? BigInteger.ONE.shiftLeft(length).subtract(BigInteger.valueOf(random.nextInt(2)))
            : new BigInteger(length, random);
    return random.nextBoolean() ? magnitude : magnitude.negate();
  }

  private static void assertFraction(BigInteger numerator, BigInteger denominator, Rational got) {
    BigInteger common = numerator.gcd(denominator);
    assertEquals(numerator.divide(common), got.numerator());
    assertEquals(denominator.divide(common), got.denominator());
  }
}
