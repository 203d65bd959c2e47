package io.github.ulpsat.cli;

import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FormatNames;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a float format by its name, such as {@code e4s5} or {@code Float32}. */
class FormatArgument implements ITypeConverter<FloatFormat> {
  static final String HELP =
      "Float16 to Float128, or such as e4s5: 4 exponent and 5 significand bits.";

  private static final String PAIR = "([0-9]{1,9}),([0-9]{1,9})";

  @Override
  public FloatFormat convert(String text) {
    try {
      return FormatNames.parse(text)
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "'" + text + "' is not a format, such as Float32 or e8s24"));
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  /** For {@code --sort}, which also takes {@code E,S} in SMT-LIB's order. */
  static final class Sort extends FormatArgument {
    /** Nobody reads longer rows of bits, and the circuits stay small. */
    private static final int MAX_SIGNIFICAND_BITS = 256;

    @Override
    public FloatFormat convert(String text) {
      FloatFormat format = super.convert(text.replaceFirst(PAIR, "e$1s$2"));
      if (format.significandBits() > MAX_SIGNIFICAND_BITS) {
        throw new TypeConversionException(
            "'" + text + "' has more than " + MAX_SIGNIFICAND_BITS + " significand bits");
      }
      return format;
    }
  }

  /** For the flags of precisions, which also take {@code S,E} in the literature's order. */
  static final class Precision extends FormatArgument {
    @Override
    public FloatFormat convert(String text) {
      return super.convert(text.replaceFirst(PAIR, "e$2s$1"));
    }
  }
}
