package io.github.ulpsat.internal.export;

import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.smtlib.Script;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The formula by which one operation is measured: {@code (fp.leq (OP MODE x y) z)}. */
public final class SingleOperation {
  /** The operations, by their SMT-LIB names. */
  public static final List<String> NAMES =
      List.of(
          "fp.add",
          "fp.sub",
          "fp.mul",
          "fp.div",
          "fp.fma",
          "fp.sqrt",
          "fp.rem",
          "fp.roundToIntegral",
          "fp.min",
          "fp.max");

  private SingleOperation() {}

  /**
   * The formula as a script over free variables.
   *
   * @param mode a literal rounding mode, or none for a variable
   */
  public static Script script(String name, FloatFormat format, @Nullable RoundingMode mode) {
    List<String> operands =
        switch (name) {
          case "fp.add", "fp.sub", "fp.mul", "fp.div" -> List.of("mode", "x", "y");
          case "fp.fma" -> List.of("mode", "x", "y", "w");
          case "fp.sqrt", "fp.roundToIntegral" -> List.of("mode", "x");
          case "fp.rem", "fp.min", "fp.max" -> List.of("x", "y");
          default ->
              throw new IllegalArgumentException(
                  "'" + name + "' is not one of " + String.join(", ", NAMES));
        };
    StringBuilder text = new StringBuilder();
    for (String operand : operands) {
      if (!operand.equals("mode")) {
        text.append("(declare-const " + operand + " " + format + ")");
      } else if (mode == null) {
        text.append("(declare-const mode RoundingMode)");
      } else {
        text.append("(define-fun mode () RoundingMode " + mode + ")");
      }
    }
    text.append("(declare-const z " + format + ")");
    return Script.parse(
        text + "(assert (fp.leq (" + name + " " + String.join(" ", operands) + ") z))");
  }
}
