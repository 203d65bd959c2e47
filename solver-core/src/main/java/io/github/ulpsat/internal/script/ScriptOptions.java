package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.smtlib.Syntax;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The values of {@code set-option}. */
final class ScriptOptions {
  static final String PRINT_SUCCESS = ":print-success";
  static final String GLOBAL_DECLARATIONS = ":global-declarations";
  static final String UNSAT_CORES = ":produce-unsat-cores";
  static final String UNSAT_ASSUMPTIONS = ":produce-unsat-assumptions";
  static final String PROOFS = ":produce-proofs";
  static final String Z3_COMPLIANT = ":smtlib2_compliant";
  static final String DECIMAL = ":pp.decimal";
  static final String DECIMAL_PRECISION = ":pp.decimal_precision";
  static final String REAL_LITERALS = ":pp.fp_real_literals";
  static final String SEED = ":random-seed";
  static final String TIMEOUT = ":timeout";
  static final String REGULAR_CHANNEL = ":regular-output-channel";
  static final String DIAGNOSTIC_CHANNEL = ":diagnostic-output-channel";

  private static final String PRIORITY = ":opt.priority";
  private static final int MAX_DIGITS = 18;

  private final Map<String, String> values = new HashMap<>();

  ScriptOptions(Setup setup) {
    String cores = String.valueOf(setup.has(Setup.Flag.MINIMAL_CORES));
    values.put(PRINT_SUCCESS, "false");
    values.put(GLOBAL_DECLARATIONS, "false");
    values.put(UNSAT_CORES, cores);
    values.put(UNSAT_ASSUMPTIONS, cores);
    values.put(PROOFS, "false");
    values.put(Z3_COMPLIANT, String.valueOf(!setup.has(Setup.Flag.BARE_ECHO)));
    values.put(SEED, Long.toString(setup.options().seed()));
    values.put(DECIMAL, "false");
    values.put(DECIMAL_PRECISION, "10");
    values.put(REAL_LITERALS, "false");
    values.put(PRIORITY, "lex");
    values.put(TIMEOUT, "0");
    values.put(REGULAR_CHANNEL, "stdout");
    values.put(DIAGNOSTIC_CHANNEL, "stderr");
    // These ask for what is always on. The last ones are how clients ask Z3 for whole models.
    values.put(":produce-models", "true");
    values.put(":produce-assignments", "true");
    values.put(":produce-assertions", "true");
    values.put(":interactive-mode", "true");
    values.put(":incremental", "true");
    values.put(":verbosity", "0");
    values.put(":model.inline_def", "true");
    values.put(":pp.max_depth", "4294967295");
    values.put(":pp.min_alias_size", "4294967295");
    values.putAll(setup.initial());
  }

  static boolean isChannel(String option) {
    return option.equals(REGULAR_CHANNEL) || option.equals(DIAGNOSTIC_CHANNEL);
  }

  Set<String> keywords() {
    return values.keySet();
  }

  /**
   * Carries out {@code set-option}; false if the option or its value is unsupported.
   *
   * @throws IllegalArgumentException if the value is of the wrong kind
   */
  boolean set(String option, String value) {
    String old = values.get(option);
    if (old == null || (option.equals(PROOFS) && value.equals("true"))) {
      return false;
    }
    if (option.equals(PRIORITY)) {
      return value.equals(old);
    }
    if (!isChannel(option) && isTruth(old) && !isTruth(value)) {
      throw new IllegalArgumentException(option + " must be true or false");
    }
    if (!isChannel(option) && !isTruth(old) && !isNumeral(value)) {
      throw new IllegalArgumentException(
          option + " must be a numeral of at most " + MAX_DIGITS + " digits");
    }
    values.put(option, value);
    return true;
  }

  /** The response to {@code get-option}. */
  String show(String option) {
    String value = values.getOrDefault(option, "unsupported");
    return isChannel(option) ? Syntax.string(value) : value;
  }

  String text(String option) {
    return Objects.requireNonNull(values.get(option));
  }

  boolean isOn(String option) {
    return text(option).equals("true");
  }

  long number(String option) {
    return Long.parseLong(text(option));
  }

  private static boolean isTruth(String value) {
    return value.equals("true") || value.equals("false");
  }

  private static boolean isNumeral(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (value.charAt(i) < '0' || value.charAt(i) > '9') {
        return false;
      }
    }
    return !value.isEmpty() && value.length() <= MAX_DIGITS;
  }
}
