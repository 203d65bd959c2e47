package io.github.ulpsat.cli.kernel;

import io.github.ulpsat.Fraction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The exact value of FPCore's decimal, hexadecimal and rational numbers. */
final class Numbers {
  private static final int MAX_EXPONENT = 20_000;
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)(?:[eE]([-+]?\\d+))?");
  private static final Pattern RATIO = Pattern.compile("([-+]?\\d+)/(0*[1-9]\\d*)");
  private static final Pattern HEX =
      Pattern.compile(
          "([-+]?)0[xX](?=\\.?\\p{XDigit})(\\p{XDigit}*)\\.?(\\p{XDigit}*)(?:[pP]([-+]?\\d+))?");

  private Numbers() {}

  static Optional<Fraction> of(Form form) {
    Matcher decimal = DECIMAL.matcher(form.atom());
    if (decimal.matches()) {
      exponent(decimal.group(2), form);
      return Optional.of(Fraction.of(new BigDecimal(form.atom())));
    }
    Matcher ratio = RATIO.matcher(form.atom());
    if (ratio.matches()) {
      return Optional.of(
          Fraction.of(new BigInteger(ratio.group(1)), new BigInteger(ratio.group(2))));
    }
    Matcher hex = HEX.matcher(form.atom());
    if (!hex.matches()) {
      return Optional.empty();
    }
    BigInteger digits = new BigInteger(hex.group(1) + hex.group(2) + hex.group(3), 16);
    int shift = exponent(hex.group(4), form) - 4 * hex.group(3).length();
    return Optional.of(
        Fraction.of(
            digits.shiftLeft(Math.max(shift, 0)), BigInteger.ONE.shiftLeft(Math.max(-shift, 0))));
  }

  /** A whole number within limits. */
  static int integer(Form form, int least, int most) {
    int value = form.atom().matches("\\d{1,9}") ? Integer.parseInt(form.atom()) : -1;
    if (value < least || value > most) {
      throw form.error("expected a whole number from " + least + " to " + most);
    }
    return value;
  }

  private static int exponent(@Nullable String text, Form form) {
    BigInteger exponent = text == null ? BigInteger.ZERO : new BigInteger(text);
    if (exponent.abs().compareTo(BigInteger.valueOf(MAX_EXPONENT)) > 0) {
      throw form.error("an exponent may be at most " + MAX_EXPONENT);
    }
    return exponent.intValue();
  }
}
