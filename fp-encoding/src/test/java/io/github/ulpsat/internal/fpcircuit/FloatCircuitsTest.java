package io.github.ulpsat.internal.fpcircuit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.ieee.FloatArithmetic;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FloatCircuitsTest {
  private static final List<FloatFormat> TINY =
      List.of(
          new FloatFormat(2, 2),
          new FloatFormat(2, 3),
          new FloatFormat(3, 2),
          new FloatFormat(3, 3));
  private static final List<FloatFormat> ODD =
      List.of(
          new FloatFormat(2, 2),
          new FloatFormat(2, 6),
          new FloatFormat(6, 2),
          new FloatFormat(3, 4),
          new FloatFormat(4, 5));

  @Test
  void everyInputOfTinyFormatsInSymbolicModes() {
    for (FloatFormat format : TINY) {
      Operation.allOf(format).forEach(FloatCircuitsTest::checkAll);
    }
    checkAll(Operation.fma(new FloatFormat(2, 2)));
  }

  @Test
  void everyInputOfUnaryOperationsInOddFormats() {
    for (FloatFormat format : ODD) {
      Operation.allOf(format).stream()
          .filter(op -> op.widths().size() == 1)
          .forEach(FloatCircuitsTest::checkAll);
    }
  }

  @Test
  void literalModes() {
    for (RoundingMode mode : RoundingMode.values()) {
      for (Operation operation : Operation.arithmetic(new FloatFormat(2, 3))) {
        Bench bench = new Bench(operation, List.of(mode));
        assertTrue(bench.checkCircuit(bench.allCases()) > 0);
      }
    }
  }

  @Test
  void literalOperands() {
    FloatFormat format = new FloatFormat(3, 3);
    for (int literal = 0; literal < 1 << format.width(); literal++) {
      for (Operation operation : Operation.allOf(format)) {
        checkAll(operation.withLiteral(BigInteger.valueOf(literal)));
      }
    }
  }

  @Test
  void everyConversion() {
    for (FloatFormat from : ODD) {
      for (FloatFormat to : ODD) {
        checkAll(Operation.cast(from, to));
      }
      for (int width : new int[] {1, 2, 3, 5, 9}) {
        for (boolean signed : new boolean[] {false, true}) {
          checkAll(Operation.toInteger(from, width, signed));
          checkAll(Operation.fromInteger(from, width, signed));
        }
      }
    }
  }

  @Test
  void cnfAdmitsOnlyTheRightResult() {
    FloatFormat format = new FloatFormat(2, 2);
    List<Operation> operations = new ArrayList<>(Operation.allOf(format));
    operations.add(Operation.cast(new FloatFormat(3, 3), format));
    operations.add(Operation.toInteger(new FloatFormat(3, 3), 3, true));
    operations.add(Operation.fromInteger(format, 4, true));
    for (Operation operation : operations) {
      Bench bench = new Bench(operation);
      bench.checkCnf(bench.allCases());
    }
  }

  @Test
  void boundaryValuesOfLargerFormats() {
    Random random = new Random(7);
    int[][] widths = {
      {2, 6}, {6, 2}, {3, 12}, {7, 4}, {5, 11}, {8, 24}, {11, 53}, {53, 11}, {60, 3}
    };
    for (int[] width : widths) {
      FloatFormat format = new FloatFormat(width[0], width[1]);
      List<Operation> operations = new ArrayList<>(Operation.allOf(format));
      operations.add(Operation.fma(format));
      operations.add(Operation.cast(format, FloatFormat.FLOAT16));
      operations.add(Operation.toInteger(format, 16, true));
      for (Operation operation : operations) {
        Bench bench = new Bench(operation);
        List<Bench.Case> cases = new ArrayList<>();
        for (int i = 0; i < (operation.rounds() ? 1280 : 256); i++) {
          BigInteger[] operands = new BigInteger[operation.widths().size()];
          Arrays.setAll(operands, k -> nearBoundary(format, random));
          cases.add(bench.exactCase(RoundingMode.values()[i % 5], operands));
        }
        assertEquals(cases.size(), bench.checkCircuit(cases));
      }
    }
  }

  @Test
  void widenedValuesBehaveAsTheirOrigins() {
    FloatFormat left = new FloatFormat(2, 4);
    FloatFormat right = new FloatFormat(3, 2);
    FloatFormat wide = new FloatFormat(4, 5);
    checkAll(
        new Operation(
            "product of the least and the first",
            List.of(left.width(), right.width()),
            true,
            (c, m, words) -> {
              FloatWires x =
                  FloatCasts.convert(c, wide, m, FloatWires.fromBits(c, left, words[0])).negate();
              FloatWires y =
                  FloatCasts.convert(c, wide, m, FloatWires.fromBits(c, right, words[1]));
              FloatWires least = FloatComparators.min(c, x, y, Circuit.TRUE);
              return Operation.pattern(c, FloatMultiplier.multiply(c, m, least, x));
            },
            (m, bits) -> {
              FloatValue x =
                  FloatConversions.convert(wide, m, FloatValue.fromBits(left, bits[0])).negate();
              FloatValue y = FloatConversions.convert(wide, m, FloatValue.fromBits(right, bits[1]));
              return Operation.pattern(
                  FloatArithmetic.multiply(m, FloatArithmetic.min(x, y, true), x));
            }));
    for (int literal = 0; literal < 1 << wide.width(); literal++) {
      checkAll(
          new Operation(
                  "less than a literal",
                  List.of(right.width(), wide.width()),
                  false,
                  (c, m, words) -> {
                    FloatWires x =
                        FloatCasts.convert(c, wide, m, FloatWires.fromBits(c, right, words[0]));
                    return new int[] {
                      FloatComparators.less(c, x, FloatWires.fromBits(c, wide, words[1]))
                    };
                  },
                  (m, bits) -> {
                    FloatValue x =
                        FloatConversions.convert(wide, m, FloatValue.fromBits(right, bits[0]));
                    return x.lessThan(FloatValue.fromBits(wide, bits[1]))
                        ? BigInteger.ONE
                        : BigInteger.ZERO;
                  })
              .withLiteral(BigInteger.valueOf(literal)));
    }
  }

  @Test
  void wideningAndNarrowingAgainGivesTheSameWires() {
    Circuit c = new Circuit();
    ModeWires mode = ModeWires.decode(c, Words.inputs(c, ModeWires.CODE_BITS));
    FloatWires x = FloatWires.fromBits(c, FloatFormat.FLOAT16, Words.inputs(c, 16));
    FloatWires wide = FloatCasts.convert(c, FloatFormat.FLOAT64, mode, x);
    assertSame(x, FloatCasts.convert(c, FloatFormat.FLOAT16, mode, wide));
  }

  private static void checkAll(Operation operation) {
    Bench bench = new Bench(operation);
    assertTrue(bench.checkCircuit(bench.allCases()) > 0);
  }

  /** Exponents near the ends of the range or near one, and fractions with long runs. */
  private static BigInteger nearBoundary(FloatFormat format, Random random) {
    long top = 2 * format.bias() + 1;
    long[] anchors = {
      0, format.bias(), format.bias(), format.bias() / 2, top, random.nextLong(top)
    };
    int spread = random.nextBoolean() ? 2 : format.significandBits() + 3;
    long exponent = anchors[random.nextInt(anchors.length)] + random.nextInt(-spread, spread + 1);
    int places = format.fractionBits();
    BigInteger fraction =
        new BigInteger(places, random)
            .shiftRight(random.nextBoolean() ? random.nextInt(places + 1) : 0);
    fraction = fraction.shiftLeft(random.nextInt(3) == 0 ? random.nextInt(places + 1) : 0);
    fraction =
        (random.nextInt(4) == 0 ? fraction.not() : fraction).mod(BigInteger.ONE.shiftLeft(places));
    BigInteger bits =
        BigInteger.valueOf(Math.max(0, Math.min(top, exponent))).shiftLeft(places).or(fraction);
    return random.nextBoolean() ? bits.setBit(format.width() - 1) : bits;
  }
}
