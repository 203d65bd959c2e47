package io.github.ulpsat.internal.explain;

import io.github.ulpsat.internal.ieee.Decimals;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.List;

/** Values as people read them. */
final class Numerals {
  private static final int SHORT = 10;

  private Numerals() {}

  static String of(Value value) {
    return value.sort().isFloat() ? shortest(value.asFloat()) : Printer.value(value);
  }

  /** The shortest decimal that reads back as this float, unless the exact one is short too. */
  private static String shortest(FloatValue value) {
    String exact = Decimals.exact(value);
    return exact.length() <= SHORT ? exact : Decimals.shortest(value);
  }

  /** The sign, exponent and fraction fields. */
  static List<String> fields(FloatValue value) {
    String bits = binary(value.bits(), value.format().width());
    int split = 1 + value.format().exponentBits();
    return List.of(bits.substring(0, 1), bits.substring(1, split), bits.substring(split));
  }

  static String binary(BigInteger bits, int width) {
    return bits.setBit(width).toString(2).substring(1);
  }
}
