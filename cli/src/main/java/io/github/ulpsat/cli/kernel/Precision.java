package io.github.ulpsat.cli.kernel;

import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.RoundingMode;
import io.github.ulpsat.Sort;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The format and mode that operations round to. Where the user chose one, no kernel changes it. */
public record Precision(
    Sort<FloatTerm> sort, RoundingMode mode, boolean sortIsFixed, boolean modeIsFixed) {
  private static final Map<String, Sort<FloatTerm>> FORMATS =
      Map.of(
          "binary16", Sort.FLOAT16,
          "binary32", Sort.FLOAT32,
          "binary64", Sort.FLOAT64,
          "binary80", Sort.floating(15, 64),
          "binary128", Sort.FLOAT128);
  private static final Map<String, RoundingMode> MODES =
      Map.of(
          "nearestEven", RoundingMode.RNE,
          "nearestAway", RoundingMode.RNA,
          "toPositive", RoundingMode.RTP,
          "toNegative", RoundingMode.RTN,
          "toZero", RoundingMode.RTZ);

  /** FPCore's defaults, Float64 to nearest, for whichever is null. */
  public static Precision chosen(@Nullable Sort<FloatTerm> sort, @Nullable RoundingMode mode) {
    return new Precision(
        sort == null ? Sort.FLOAT64 : sort,
        mode == null ? RoundingMode.RNE : mode,
        sort != null,
        mode != null);
  }

  /** The keys and values in a list, from a place up to the expression that ends it. */
  static Map<String, Form> properties(Form list, int from) {
    Map<String, Form> properties = new HashMap<>();
    List<Form> items = list.items();
    int at = from;
    for (; at + 1 < items.size() && items.get(at).atom().startsWith(":"); at += 2) {
      properties.put(items.get(at).atom(), items.get(at + 1));
    }
    if (at != items.size() - 1) {
      throw (at < items.size() ? items.get(at) : list)
          .error("expected properties and one expression");
    }
    return properties;
  }

  Precision with(Map<String, Form> properties) {
    Form format = sortIsFixed ? null : properties.get(":precision");
    Form direction = modeIsFixed ? null : properties.get(":round");
    return new Precision(
        format == null ? sort : format(format),
        direction == null ? mode : known(MODES, direction, "rounding"),
        sortIsFixed,
        modeIsFixed);
  }

  private static Sort<FloatTerm> format(Form form) {
    if (!form.head().equals("float")) {
      return known(FORMATS, form, "precision");
    }
    int exponent = Numbers.integer(form.operands(2).get(0), 2, 15);
    int width = Numbers.integer(form.operands().get(1), exponent + 2, exponent + 256);
    return Sort.floating(exponent, width - exponent);
  }

  private static <T> T known(Map<String, T> table, Form form, String what) {
    T found = table.get(form.atom());
    if (found == null) {
      throw form.error("the " + what + " '" + form.sketch() + "' is not supported");
    }
    return found;
  }
}
