package io.github.ulpsat.internal.circuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.TRUE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class WordCircuitsTest {
  private static final int MAX_WIDTH = 5;

  private interface Wiring {
    int[] build(Circuit c, int[] a, int[] b);
  }

  private interface Meaning {
    long of(long a, long b, int width);
  }

  @Test
  void bitwise() {
    check(Words::and, (a, b, w) -> a & b);
    check(Words::or, (a, b, w) -> a | b);
    check(Words::xor, (a, b, w) -> a ^ b);
    check((c, a, b) -> Words.ite(c, a[0], b, a), (a, b, w) -> a % 2 == 1 ? b : a);
    check((c, a, b) -> Words.setIf(c, b[0], a), (a, b, w) -> b % 2 == 1 ? -1 : a);
    check((c, a, b) -> Words.invertIf(c, b[0], a), (a, b, w) -> b % 2 == 1 ? ~a : a);
    check((c, a, b) -> new int[] {Words.all(c, a)}, (a, b, w) -> Long.bitCount(a) == w ? 1 : 0);

    check((c, a, b) -> Words.concat(TRUE, Words.signExtend(a, 7)), (a, b, w) -> signed(a, w) | 128);
    check((c, a, b) -> Words.topBits(a, 3), (a, b, w) -> (a << 3) >> w);
  }

  @Test
  void addition() {
    check(Adders::add, (a, b, w) -> a + b);
    check(Adders::subtract, (a, b, w) -> a - b);
    check((c, a, b) -> Adders.addWithCarry(c, a, b, a[0]), (a, b, w) -> a + b + a % 2);
    check((c, a, b) -> Adders.incrementIf(c, b[0], a), (a, b, w) -> a + b % 2);
    check((c, a, b) -> Adders.negate(c, a), (a, b, w) -> -a);
  }

  @Test
  void multiplication() {
    check(Multipliers::multiply, (a, b, w) -> a * b);
    check((c, a, b) -> Multipliers.multiply(c, a, b, a.length), (a, b, w) -> a * b);
    check((c, a, b) -> Multipliers.multiply(c, a, a), (a, b, w) -> a * a);
  }

  @Test
  void division() {
    check((c, a, b) -> Dividers.divide(c, a, b).quotient(), (a, b, w) -> b == 0 ? -1 : a / b);
    check((c, a, b) -> Dividers.divide(c, a, b).remainder(), (a, b, w) -> b == 0 ? a : a % b);
    check(
        (c, a, b) ->
            Dividers.divideNormalised(c, Words.concat(a, a), Words.concat(TRUE, b)).quotient(),
        (a, b, w) -> (a << w | a) / (b + (1 << w)));
    check(
        (c, a, b) ->
            Dividers.divideNormalised(c, Words.concat(a, a), Words.concat(TRUE, b)).remainder(),
        (a, b, w) -> (a << w | a) % (b + (1 << w)));
  }

  @Test
  void squareRoot() {
    Meaning root = (a, b, w) -> (long) Math.sqrt((double) (a << w | b));
    check((c, a, b) -> Dividers.squareRoot(c, Words.concat(a, b)).quotient(), root);
    check(
        (c, a, b) -> Dividers.squareRoot(c, Words.concat(a, b)).remainder(),
        (a, b, w) -> (a << w | b) - root.of(a, b, w) * root.of(a, b, w));
  }

  @Test
  void shifts() {
    check(Shifters::left, (a, b, w) -> a << b);
    check((c, a, b) -> Shifters.right(c, a, b, FALSE), (a, b, w) -> a >> b);
    check((c, a, b) -> Shifters.right(c, a, b, Words.top(a)), (a, b, w) -> signed(a, w) >> b);
    check(Shifters::rightSticky, (a, b, w) -> a >> b | (a >> b << b == a ? 0 : 1));
    check((c, a, b) -> Shifters.normalise(c, a).word(), (a, b, w) -> a << leadingZeros(a, w));
    check(
        (c, a, b) -> Shifters.normalise(c, a, b).word(),
        (a, b, w) -> a << Math.min(b, leadingZeros(a, w)));
  }

  @Test
  void comparisons() {
    check((c, a, b) -> new int[] {Comparators.equal(c, a, b)}, (a, b, w) -> a == b ? 1 : 0);
    check((c, a, b) -> new int[] {Comparators.less(c, a, b)}, (a, b, w) -> a < b ? 1 : 0);
    check(
        (c, a, b) -> new int[] {Comparators.signedLess(c, a, b)},
        (a, b, w) -> signed(a, w) < signed(b, w) ? 1 : 0);
  }

  @Test
  void aProductIsBuiltOnceForBothOrders() {
    Circuit c = new Circuit();
    int[] a = Words.inputs(c, 6);
    int[] b = Words.inputs(c, 6);
    assertArrayEquals(Multipliers.multiply(c, a, b), Multipliers.multiply(c, b, a));
  }

  @Test
  void squaresAndLiteralsTakeFewerGates() {
    int[] allOnes = Words.constant(-1, 16);
    int product = gates((c, a, b) -> Multipliers.multiply(c, a, b));
    assertTrue(gates((c, a, b) -> Multipliers.multiply(c, a, a)) < product * 0.6);
    assertTrue(gates((c, a, b) -> Multipliers.multiply(c, allOnes, a)) < product / 4);
    int quotient = gates((c, a, b) -> Dividers.divide(c, a, b).quotient());
    assertTrue(
        gates((c, a, b) -> Dividers.divide(c, a, Words.constant(5, 16)).quotient()) < quotient / 3);
  }

  @Test
  void wideLiteralsKeepTheirValue() {
    BigInteger value = new BigInteger("123456789abcdef0123", 16);
    assertEquals(value, Words.knownOnes(Words.constant(value, 80)));
  }

  private static int gates(Wiring wiring) {
    Circuit c = new Circuit();
    wiring.build(c, Words.inputs(c, 16), Words.inputs(c, 16));
    return c.size() - 33;
  }

  /** Tries all operands of small widths, with the second one free and as a literal. */
  private static void check(Wiring wiring, Meaning meaning) {
    for (int width = 1; width <= MAX_WIDTH; width++) {
      Circuit c = new Circuit();
      Simulator simulator = new Simulator(c);
      int[] first = Words.inputs(c, width);
      int[] second = Words.inputs(c, width);
      int[] free = wiring.build(c, first, second);
      assertTrue(free.length > 0 || width == 1, "an empty result would match anything");
      for (long b = 0; b < 1 << width; b++) {
        int[] literal = wiring.build(c, first, Words.constant(b, width));
        simulator.set(second, BigInteger.valueOf(b));
        for (long a = 0; a < 1 << width; a++) {
          simulator.set(first, BigInteger.valueOf(a));
          long expected = meaning.of(a, b, width) & ((1L << free.length) - 1);
          assertEquals(expected, simulator.value(free).longValue());
          assertEquals(expected, simulator.value(literal).longValue());
        }
      }
    }
  }

  private static long signed(long value, int width) {
    return value << -width >> -width;
  }

  private static int leadingZeros(long value, int width) {
    return Long.numberOfLeadingZeros(value) - Long.SIZE + width;
  }
}
