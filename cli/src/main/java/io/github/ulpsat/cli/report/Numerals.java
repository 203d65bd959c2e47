package io.github.ulpsat.cli.report;

import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.term.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;

/** Values as people read them. */
final class Numerals {
  /** Beyond this binary exponent, a float is written as a power of two. */
  private static final int MAX_DECIMAL_EXPONENT = 20_000;

  private static final int MAX_DIGITS = 40;
  private static final int MAX_PLAIN_ZEROS = 6;

  private Numerals() {}

  static String of(Value value) {
    return value.sort().isFloat() ? shortest(value.asFloat()) : Printer.value(value);
  }

  /** The shortest decimal that reads back as this float, unless the exact one is short too. */
  static String shortest(FloatValue value) {
    String exact = exact(value);
    if (exact.length() <= 10 || !isDecimal(value)) {
      return exact;
    }
    BigDecimal number = decimal(value);
    for (int digits = 1; digits < MAX_DIGITS; digits++) {
      BigDecimal rounded = number.round(new MathContext(digits));
      if (FloatConversions.fromRational(value.format(), RoundingMode.RNE, Rational.of(rounded))
          .equals(value)) {
        return write(rounded);
      }
    }
    return exact;
  }

  /** All digits of the value, up to a limit. */
  static String exact(FloatValue value) {
    String sign = value.isNegative() ? "-" : "";
    if (!value.isFinite()) {
      return value.isNaN() ? "NaN" : sign + "Infinity";
    }
    if (!isDecimal(value)) {
      return sign + (value.isZero() ? "0" : value.significand() + "*2^" + value.exponent());
    }
    return write(decimal(value).round(new MathContext(MAX_DIGITS)));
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

  private static boolean isDecimal(FloatValue value) {
    return value.isFinite()
        && !value.isZero()
        && Math.abs(value.exponent()) <= MAX_DECIMAL_EXPONENT;
  }

  private static BigDecimal decimal(FloatValue value) {
    Rational number = value.toRational();
    return new BigDecimal(number.numerator()).divide(new BigDecimal(number.denominator()));
  }

  private static String write(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    int zeros = Math.max(-bare.scale(), bare.scale() - bare.precision());
    return zeros <= MAX_PLAIN_ZEROS ? bare.toPlainString() : bare.toString().replace('E', 'e');
  }
}
