package io.github.ulpsat.internal.floats.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ulpsat.internal.ieee.FloatArithmetic;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.testing.Values;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Machine arithmetic against exact values. */
class GridTest {
  @ParameterizedTest
  @CsvSource({"2,2", "2,4", "3,3", "4,2"})
  void agreesOnEveryInput(int exponentBits, int significandBits) {
    Grid grid = new Grid(new FloatFormat(exponentBits, significandBits));
    List<Value> values = Values.all(Sort.floating(grid.format()));
    Random random = new Random(1);
    for (Value x : values) {
      for (Value y : values) {
        check(grid, x.asFloat(), y.asFloat(), values.get(random.nextInt(values.size())).asFloat());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"5,11", "8,24", "11,53", "11,52", "10,53", "11,5", "9,26", "9,27", "3,53"})
  void agreesAtTheBoundaries(int exponentBits, int significandBits) {
    FloatFormat format = new FloatFormat(exponentBits, significandBits);
    Random random = new Random(2);
    Grid grid = new Grid(format);
    for (int i = 0; i < 4000; i++) {
      check(grid, boundary(format, random), boundary(format, random), boundary(format, random));
    }
  }

  /** A value near a power of two or with few bits set, often at an end of the range or near one. */
  private static FloatValue boundary(FloatFormat format, Random random) {
    if (random.nextInt(4) == 0) {
      return Values.random(Sort.floating(format), random).asFloat();
    }
    long bias = format.bias();
    long[] exponents = {
      0, bias / 2, bias, bias, bias - format.significandBits(), 3 * bias / 2, 2 * bias
    };
    long exponent =
        Math.max(0, exponents[random.nextInt(exponents.length)] + random.nextInt(5) - 2);
    long bits = exponent << format.fractionBits();
    bits += random.nextBoolean() ? 1L << random.nextInt(format.fractionBits()) : 0;
    bits += random.nextInt(5) - 2;
    FloatValue value = FloatValue.fromBits(format, BigInteger.valueOf(bits));
    return random.nextBoolean() ? value : value.negate();
  }

  private static void check(Grid grid, FloatValue x, FloatValue y, FloatValue z) {
    double a = x.toDouble();
    double b = y.toDouble();
    for (RoundingMode mode : RoundingMode.values()) {
      Supplier<String> input = () -> mode + " " + x + " " + y + " " + z;
      assertEquals(FloatArithmetic.add(mode, x, y).toDouble(), grid.add(mode, a, b), input);
      assertEquals(
          FloatArithmetic.multiply(mode, x, y).toDouble(), grid.multiply(mode, a, b), input);
      assertEquals(FloatArithmetic.divide(mode, x, y).toDouble(), grid.divide(mode, a, b), input);
      assertEquals(FloatArithmetic.sqrt(mode, x).toDouble(), grid.sqrt(mode, a), input);
      assertEquals(
          FloatArithmetic.fma(mode, x, y, z).toDouble(), grid.fma(mode, a, b, z.toDouble()), input);
      assertEquals(
          FloatArithmetic.roundToIntegral(mode, x).toDouble(),
          grid.roundToIntegral(mode, a),
          input);
      assertEquals(
          FloatConversions.convert(grid.format(), mode, FloatValue.of(a / b)).toDouble(),
          grid.round(mode, a / b),
          input);
    }
    assertEquals(FloatArithmetic.remainder(x, y).toDouble(), Math.IEEEremainder(a, b));
    assertEquals(a, grid.fromBits(grid.toBits(a)));
    if (!x.isNaN()) {
      assertEquals(x.bits().longValue(), grid.toBits(a));
      assertEquals(x.rank().longValue(), grid.rank(a));
    }
  }

  @Test
  void stepsStopAtInfinity() {
    Grid grid = new Grid(FloatFormat.FLOAT64);
    assertEquals(0.0, grid.step(-0.0, 1));
    assertEquals(Double.POSITIVE_INFINITY, grid.step(1, Long.MAX_VALUE));
    assertEquals(Double.NEGATIVE_INFINITY, grid.step(-1, Long.MIN_VALUE));
  }
}
