package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.term.Irrational;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Writes values as Z3's options {@code :pp.decimal} and {@code :pp.fp_real_literals} ask. */
final class Notation {
  private static final int MAX_PLACES = 50_000;

  private final boolean decimal;
  private final int places;
  private final boolean realLiterals;

  Notation(ScriptOptions options) {
    decimal = options.isOn(ScriptOptions.DECIMAL);
    places = (int) Math.min(MAX_PLACES, options.number(ScriptOptions.DECIMAL_PRECISION));
    realLiterals = options.isOn(ScriptOptions.REAL_LITERALS);
  }

  String value(Value value) {
    return Printer.value(value, this::special);
  }

  /** The text of a value that is not written as the standard says. */
  @Nullable String special(Value value) {
    if (value.isIrrational() && value.asIrrational().fraction().isEmpty()) {
      return decimal ? decimal(value.asIrrational()) : null;
    }
    if (decimal && value.sort().equals(Sort.REAL) && !value.asNumber().isInteger()) {
      return decimal(value.asNumber());
    }
    if (realLiterals && value.sort().isFloat()) {
      FloatValue number = value.asFloat();
      return number.isFinite() && !number.isZero() ? scaled(number) : null;
    }
    return null;
  }

  private String decimal(Rational number) {
    String digits = truncated(number.abs(), places);
    return number.signum() < 0 ? "(- " + digits + ")" : digits;
  }

  /** The digits on which the ends of an enclosure agree; null if none is narrow enough. */
  private @Nullable String decimal(Irrational number) {
    for (int bits = 4 * places + 16; bits <= 16 * MAX_PLACES; bits *= 2) {
      Irrational.Bounds bounds = number.bounds(bits, Budget.unlimited());
      String digits = decimal(bounds.low());
      if (digits.contains("?") && digits.equals(decimal(bounds.high()))) {
        return digits;
      }
    }
    return null;
  }

  /** An exact significand, and a power of two. */
  private static String scaled(FloatValue number) {
    FloatFormat format = number.format();
    Rational significand = Rational.dyadic(number.significand(), -format.fractionBits());
    return "((_ to_fp %s %s) RTZ %s%s %s)"
        .formatted(
            format.exponentBits(),
            format.significandBits(),
            number.isNegative() ? "-" : "",
            truncated(significand, format.fractionBits()),
            number.exponent() + format.fractionBits());
  }

  /** A question mark says that digits were cut off. */
  private static String truncated(Rational number, int places) {
    BigDecimal digits =
        new BigDecimal(number.numerator())
            .divide(new BigDecimal(number.denominator()), places, RoundingMode.DOWN);
    BigInteger shifted = number.numerator().multiply(BigInteger.TEN.pow(places));
    if (shifted.mod(number.denominator()).signum() != 0) {
      return digits.toPlainString() + "?";
    }
    BigDecimal shortest = digits.stripTrailingZeros();
    return shortest.setScale(Math.max(1, shortest.scale())).toPlainString();
  }
}
