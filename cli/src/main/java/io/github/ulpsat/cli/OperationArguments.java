package io.github.ulpsat.cli;

import io.github.ulpsat.cli.report.TracedOperation;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the arguments of {@code explain --op}. */
final class OperationArguments {
  /** Nobody reads longer rows of bits, and the circuits stay small. */
  private static final int MAX_SIGNIFICAND_BITS = 256;

  private OperationArguments() {}

  /** The float nearest to a decimal or a special value; empty for any other text. */
  static Optional<FloatValue> number(String text, FloatFormat format) {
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
    Rational magnitude = Rational.of(new BigDecimal(text)).abs();
    FloatValue value = FloatConversions.fromRational(format, RoundingMode.RNE, magnitude);
    return Optional.of(negative ? value.negate() : value);
  }

  /** Reads an operation's SMT-LIB name. */
  static final class Name implements ITypeConverter<TracedOperation> {
    @Override
    public TracedOperation convert(String text) {
      for (TracedOperation operation : TracedOperation.values()) {
        if (operation.toString().equals(text)) {
          return operation;
        }
      }
      throw new TypeConversionException(
          "'" + text + "' is none of " + List.of(TracedOperation.values()));
    }
  }

  /** Reads a float sort by its name, or by its widths in SMT-LIB's order. */
  static final class Format implements ITypeConverter<FloatFormat> {
    @Override
    public FloatFormat convert(String text) {
      return switch (text) {
        case "Float16" -> FloatFormat.FLOAT16;
        case "Float32" -> FloatFormat.FLOAT32;
        case "Float64" -> FloatFormat.FLOAT64;
        case "Float128" -> FloatFormat.FLOAT128;
        default -> {
          int[] bits =
              RefinementOptions.widths(
                  text, 2, FloatFormat.MAX_EXPONENT_BITS, MAX_SIGNIFICAND_BITS);
          yield new FloatFormat(bits[0], bits[1]);
        }
      };
    }
  }
}
