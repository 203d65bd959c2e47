package io.github.ulpsat.cli.report;

import io.github.ulpsat.ErrorAnalysis;
import io.github.ulpsat.ErrorReport;
import io.github.ulpsat.ErrorReport.Hazard;
import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.Model;
import io.github.ulpsat.Term;
import io.github.ulpsat.cli.kernel.KernelTerms;
import io.github.ulpsat.internal.ieee.Decimals;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.FormatNames;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What was found for one kernel, in words and figures. Each figure is rounded to its safe side. */
public record ErrorFindings(
    KernelTerms kernel, ErrorAnalysis.Measure measure, ErrorReport report, double seconds) {
  private static final int DIGITS = 4;
  private static final int RANGE_DIGITS = 7;
  private static final int SHOWN_SHARES = 3;

  /** A figure that is at most a number. */
  public static String down(double x) {
    return figure(x, DIGITS, RoundingMode.FLOOR);
  }

  /** A figure that is at least a number. */
  public static String up(double x) {
    return figure(x, DIGITS, RoundingMode.CEILING);
  }

  static String figure(double x, int digits, RoundingMode direction) {
    if (!Double.isFinite(x)) {
      return x > 0 ? "Infinity" : "-Infinity";
    }
    BigDecimal short10 =
        new BigDecimal(x).round(new MathContext(digits, direction)).stripTrailingZeros();
    int exponent = short10.precision() - short10.scale() - 1;
    return exponent >= -3 && exponent < RANGE_DIGITS
        ? short10.toPlainString()
        : short10.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** A name without the characters that a terminal would obey. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** The line of JSON for a kernel that was not analysed. */
  public static String skipped(String name, String reason) {
    Map<String, @Nullable Object> line = new LinkedHashMap<>();
    line.put("name", name);
    line.put("skipped", reason);
    List.of("attained", "bound", "input").forEach(key -> line.put(key, null));
    return Json.of(line) + "\n";
  }

  static String words(Hazard hazard) {
    return hazard == Hazard.NAN ? "NaN" : lower(hazard).replace('_', ' ');
  }

  static String percent(double share) {
    return share < 0.005 ? "<1%" : Math.round(100 * share) + "%";
  }

  /** For people; {@code certified} is the bound that a certificate proves. */
  public String text(Optional<String> certified) {
    StringBuilder text = new StringBuilder(printable(kernel.name()) + ": " + subtitle() + "\n");
    row(text, "result", range());
    row(
        text,
        "attained",
        report.input().isEmpty()
            ? "no input with a finite result was found"
            : down(report.attained()));
    report.input().ifPresent(input -> assignments(input).forEach(line -> row(text, "", line)));
    row(text, "bound", Double.isFinite(report.bound()) ? up(report.bound()) : "none proved");
    List<Map.Entry<Term, Double>> shares = List.copyOf(report.shares().entrySet());
    for (Map.Entry<Term, Double> share : shares.subList(0, Math.min(SHOWN_SHARES, shares.size()))) {
      row(text, "", percent(share.getValue()) + " from " + kernel.label(share.getKey()));
    }
    certified.ifPresent(bound -> row(text, "certified", bound));
    for (Hazard hazard : Hazard.values()) {
      row(text, words(hazard), verdict(hazard));
      report
          .input(hazard)
          .ifPresent(input -> assignments(input).forEach(line -> row(text, "", line)));
    }
    return text.toString();
  }

  /** The same in one line. */
  public String json(Optional<String> certified) {
    Map<String, @Nullable Object> line = new LinkedHashMap<>();
    line.put("name", kernel.name());
    line.put("sort", sort());
    line.put("mode", kernel.precision().mode().name());
    line.put("measure", lower(measure));
    line.put("attained", report.attained());
    line.put("bound", report.bound());
    line.put("input", report.input().map(input -> values(input, false)).orElse(null));
    line.put("input_hex", report.input().map(input -> values(input, true)).orElse(null));
    line.put("range", List.of(report.low(), report.high()));
    for (Hazard hazard : Hazard.values()) {
      line.put(lower(hazard), verdict(hazard));
      report
          .input(hazard)
          .ifPresent(input -> line.put(lower(hazard) + "_input", values(input, false)));
    }
    line.put("seconds", Math.round(seconds * 100) / 100.0);
    certified.ifPresent(bound -> line.put("certified", Double.valueOf(bound)));
    return Json.of(line) + "\n";
  }

  String subtitle() {
    String unit =
        measure == ErrorAnalysis.Measure.ULPS ? "error in ulps" : lower(measure) + " error";
    return unit + " in " + sort() + ", " + kernel.precision().mode();
  }

  String range() {
    return "["
        + figure(report.low(), RANGE_DIGITS, RoundingMode.FLOOR)
        + ", "
        + figure(report.high(), RANGE_DIGITS, RoundingMode.CEILING)
        + "]";
  }

  String verdict(Hazard hazard) {
    return switch (report.check(hazard)) {
      case SAT -> "possible";
      case UNSAT -> "impossible";
      case UNKNOWN -> "unknown";
    };
  }

  /** Each input in decimal and in hexadecimal. */
  List<String> assignments(Model input) {
    List<String> lines = new ArrayList<>();
    kernel
        .inputs()
        .forEach(
            (name, term) -> {
              FloatValue value = value(input, term);
              lines.add(name + " = " + Decimals.shortest(value) + " (" + hex(value) + ")");
            });
    return lines;
  }

  private String sort() {
    FloatFormat format = format(kernel.result());
    List<FloatFormat> named =
        List.of(
            FloatFormat.FLOAT16, FloatFormat.FLOAT32, FloatFormat.FLOAT64, FloatFormat.FLOAT128);
    return named.contains(format) ? "Float" + format.width() : FormatNames.of(format);
  }

  /** A number that no double holds is given as a decimal in a string. */
  private Map<String, Object> values(Model input, boolean inHex) {
    Map<String, Object> values = new LinkedHashMap<>();
    kernel
        .inputs()
        .forEach(
            (name, term) -> {
              FloatValue value = value(input, term);
              Object decimal =
                  FloatFormat.FLOAT64.includes(value.format())
                      ? value.toDouble()
                      : Decimals.shortest(value);
              values.put(name, inHex ? hex(value) : decimal);
            });
    return values;
  }

  private static FloatFormat format(FloatTerm term) {
    return new FloatFormat(term.exponentBits(), term.significandBits());
  }

  private static FloatValue value(Model input, FloatTerm term) {
    return FloatValue.fromBits(format(term), input.value(term).bits());
  }

  /** A finite float as C's {@code %a} writes it. */
  private static String hex(FloatValue value) {
    String sign = value.isNegative() ? "-" : "";
    if (value.isZero()) {
      return sign + "0x0p+0";
    }
    int places = value.significand().bitLength() - 1;
    String digits = value.significand().shiftLeft(Math.floorMod(-places, 4)).toString(16);
    String fraction = ("." + digits.substring(1)).replaceFirst("\\.?0*$", "");
    long exponent = value.exponent() + places;
    return sign + "0x1" + fraction + (exponent < 0 ? "p" : "p+") + exponent;
  }

  private static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static void row(StringBuilder text, String key, String value) {
    text.append(String.format(Locale.ROOT, "  %-17s %s\n", key, printable(value)));
  }
}
