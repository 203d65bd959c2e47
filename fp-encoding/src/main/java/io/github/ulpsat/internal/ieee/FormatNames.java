package io.github.ulpsat.internal.ieee;

import java.util.Locale;
import java.util.Optional;

/**
 * Names of formats that cannot be misread. SMT-LIB puts the exponent first and the literature the
 * significand, so {@code e4s5} says which is which: 4 exponent and 5 significand bits.
 */
public final class FormatNames {
  private FormatNames() {}

  public static String of(FloatFormat format) {
    return "e" + format.exponentBits() + "s" + format.significandBits();
  }

  /**
   * The format called {@code e4s5} or the like, or {@code Float16} to {@code Float128}, in any
   * case; empty for any other text.
   *
   * @throws IllegalArgumentException if no format has those widths
   */
  public static Optional<FloatFormat> parse(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    return switch (name) {
      case "float16" -> Optional.of(FloatFormat.FLOAT16);
      case "float32" -> Optional.of(FloatFormat.FLOAT32);
      case "float64" -> Optional.of(FloatFormat.FLOAT64);
      case "float128" -> Optional.of(FloatFormat.FLOAT128);
      default ->
          name.matches("e[0-9]{1,9}s[0-9]{1,9}") ? Optional.of(ofWidths(name)) : Optional.empty();
    };
  }

  private static FloatFormat ofWidths(String name) {
    int split = name.indexOf('s');
    int exponent = Integer.parseInt(name.substring(1, split));
    int significand = Integer.parseInt(name.substring(split + 1));
    if (Math.min(exponent, significand) < 2
        || exponent > FloatFormat.MAX_EXPONENT_BITS
        || significand > FloatFormat.MAX_SIGNIFICAND_BITS) {
      FloatFormat widest =
          new FloatFormat(FloatFormat.MAX_EXPONENT_BITS, FloatFormat.MAX_SIGNIFICAND_BITS);
      throw new IllegalArgumentException("'" + name + "' is not within e2s2 to " + of(widest));
    }
    return new FloatFormat(exponent, significand);
  }
}
