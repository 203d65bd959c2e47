package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Says how to write what an ill-sorted application most likely means. */
final class Advice {
  private static final int MAX_SHOWN = 60;

  private static final Map<String, String> ON_FLOATS =
      Map.of(
          "<",
          "fp.lt",
          "<=",
          "fp.leq",
          ">",
          "fp.gt",
          ">=",
          "fp.geq",
          "+",
          "fp.add RNE",
          "-",
          "fp.sub RNE",
          "*",
          "fp.mul RNE",
          "/",
          "fp.div RNE",
          "abs",
          "fp.abs",
          "to_real",
          "fp.to_real");

  private static final Set<String> ROUNDED =
      Set.of("fp.add", "fp.sub", "fp.mul", "fp.div", "fp.fma", "fp.sqrt", "fp.roundToIntegral");

  private Advice() {}

  /** A remark to follow the error's cause, or nothing. */
  static String on(String function, List<Term> args) {
    Term number = first(args, arg -> arg.isConstant() && arg.sort().isNumeric());
    Term floating = first(args, arg -> arg.sort().isFloat());
    Term word = first(args, arg -> arg.sort().isBitVec());
    boolean compares =
        function.equals("=") || function.equals("distinct") || function.equals("ite");
    if (floating != null && ON_FLOATS.containsKey(function)) {
      boolean negation = function.equals("-") && args.size() == 1;
      return "; on floats, write (" + (negation ? "fp.neg" : ON_FLOATS.get(function)) + " ...)";
    }
    if (ROUNDED.contains(function) && floating != null && floating.equals(args.get(0))) {
      return "; a rounding mode comes first, as in (" + function + " RNE ...)";
    }
    if (number != null && (function.startsWith("fp.") || (compares && floating != null))) {
      FloatFormat format = floating == null ? FloatFormat.FLOAT64 : floating.sort().format();
      String widths = format.exponentBits() + " " + format.significandBits();
      return literal("a float", "((_ to_fp " + widths + ") RNE " + decimal(number) + ")");
    }
    if (number != null && word != null && number.value().asNumber().isInteger()) {
      int width = word.sort().width();
      Value bits = Value.bitVec(width, number.value().asNumber().numerator());
      boolean meant = function.startsWith("bv") || compares;
      return meant ? literal("a bit-vector", "(_ bv" + bits.asUnsigned() + " " + width + ")") : "";
    }
    return "";
  }

  private static String literal(String what, String text) {
    return text.length() > MAX_SHOWN ? "" : "; as " + what + ", the number is written " + text;
  }

  private static String decimal(Term number) {
    Rational value = number.value().asNumber();
    BigDecimal digits =
        new BigDecimal(value.numerator().abs())
            .divide(new BigDecimal(value.denominator()), MathContext.DECIMAL128);
    if (!Rational.of(digits).equals(value.abs())) {
      return Printer.value(Value.number(Sort.REAL, value));
    }
    String text = digits.setScale(Math.max(1, digits.scale())).toPlainString();
    return value.signum() < 0 ? "(- " + text + ")" : text;
  }

  private static @Nullable Term first(List<Term> args, Predicate<Term> test) {
    return args.stream().filter(test).findFirst().orElse(null);
  }
}
