package io.github.ulpsat.internal.ieee;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
  @ParameterizedTest
  @CsvSource({
    "Float32, 0.1, 0.1",
    "Float32, 1.00390625, 1.0039062",
    "Float32, 1.4e-45, 1e-45",
    "Float32, 1e39, Infinity",
    "Float32, -0.0, -0",
    "Float16, 65504, 65504",
    "e4s5, 1.4375, 1.44",
    "Float64, 2e23, 2e+23",
    "Float64, 5.684341886080802e-14, 5.684341886080802e-14",
    "e11s300, 0.3, 0.3"
  })
  void writesTheShortestDecimal(String format, String text, String shortest) {
    FloatValue value = Decimals.parse(text, FormatNames.parse(format).orElseThrow()).orElseThrow();
    assertEquals(shortest, Decimals.shortest(value));
  }

  @Test
  void everyValueOfASmallFormatReadsBack() {
    FloatFormat format = new FloatFormat(5, 5);
    for (int bits = 0; bits < 1 << format.width(); bits++) {
      FloatValue value = FloatValue.fromBits(format, BigInteger.valueOf(bits));
      assertEquals(value, Decimals.parse(Decimals.shortest(value), format).orElseThrow());
    }
  }

  @Test
  void javaReadsBackDoublesAndWritesThemNoShorter() {
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      double number = Double.longBitsToDouble(random.nextLong());
      String text = Decimals.shortest(FloatValue.of(number));
      assertEquals(number, Double.parseDouble(text));
      assertTrue(digits(text) <= digits(Double.toString(number)) || !text.contains("e"), text);
    }
  }

  private static int digits(String text) {
    return text.replaceAll("(?i)e.*|[-.]", "").length();
  }
}
