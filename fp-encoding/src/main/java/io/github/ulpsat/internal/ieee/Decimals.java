package io.github.ulpsat.internal.ieee;

import io.github.ulpsat.internal.number.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/** Floats as people write them: {@code 1.5}, {@code 1e-45}, {@code -0}, {@code NaN}. */
public final class Decimals {
  /** Beyond this binary exponent, a float is written with a power of two. */
  private static final int MAX_EXPONENT = 20_000;

  private static final int MAX_EXACT_DIGITS = 40;
  private static final int MAX_PLAIN_ZEROS = 6;

  private Decimals() {}

  /** The shortest decimal that reads back as this float; of several, the nearest. */
  public static String shortest(FloatValue value) {
    if (!isDecimal(value)) {
      return exact(value);
    }
    BigDecimal number = decimal(value);
    int ample = Math.min(number.precision(), value.format().significandBits() / 3 + 3);
    BigDecimal best = number.round(new MathContext(ample));
    // If some number of digits is enough, so is any greater one.
    for (int tooFew = 0, enough = ample; enough - tooFew > 1; ) {
      int digits = (tooFew + enough) / 2;
      Optional<BigDecimal> rounded = readingBack(value, number, digits);
      if (rounded.isPresent()) {
        best = rounded.get();
        enough = digits;
      } else {
        tooFew = digits;
      }
    }
    String text = write(best);
    String whole = write(number);
    return whole.length() <= text.length() ? whole : text;
  }

  /** All digits of the value, up to forty. */
  public static String exact(FloatValue value) {
    String sign = value.isNegative() ? "-" : "";
    if (!value.isFinite()) {
      return value.isNaN() ? "NaN" : sign + "Infinity";
    }
    if (!isDecimal(value)) {
      return sign + (value.isZero() ? "0" : value.significand() + "*2^" + value.exponent());
    }
    return write(decimal(value).round(new MathContext(MAX_EXACT_DIGITS)));
  }

  /** The float nearest to a decimal, or a special value by name; empty for any other text. */
  public static Optional<FloatValue> parse(String text, FloatFormat format) {
    boolean negative = text.startsWith("-");
    if (text.equalsIgnoreCase("NaN")) {
      return Optional.of(FloatValue.nan(format));
    }
    if (text.matches("(?i)[-+]?(inf|infinity|oo)")) {
      return Optional.of(FloatValue.infinity(format, negative));
    }
    if (!text.matches("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]{1,4})?")) {
      return Optional.empty();
    }
    FloatValue magnitude = nearest(new BigDecimal(text).abs(), format);
    return Optional.of(negative ? magnitude.negate() : magnitude);
  }

  /** Above a power of two floats lie further apart, so the farther decimal may be the one. */
  private static Optional<BigDecimal> readingBack(FloatValue value, BigDecimal number, int digits) {
    for (var mode : List.of(java.math.RoundingMode.HALF_EVEN, java.math.RoundingMode.UP)) {
      BigDecimal rounded = number.round(new MathContext(digits, mode));
      if (nearest(rounded, value.format()).equals(value)) {
        return Optional.of(rounded);
      }
    }
    return Optional.empty();
  }

  private static FloatValue nearest(BigDecimal number, FloatFormat format) {
    return FloatConversions.fromRational(format, RoundingMode.RNE, Rational.of(number));
  }

  private static boolean isDecimal(FloatValue value) {
    return value.isFinite() && !value.isZero() && Math.abs(value.exponent()) <= MAX_EXPONENT;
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
