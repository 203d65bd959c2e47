package io.github.ulpsat.javasmt;

import io.github.ulpsat.BoolTerm;
import io.github.ulpsat.Solver;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Single formulas as SMT-LIB text. Each goes through a new solver, which knows just its names. */
final class Scripts {
  /** A symbol, and before it the command that introduces it, if there is one. */
  private static final Pattern SYMBOL =
      Pattern.compile(";[^\\n]*|((?:declare|define)-(?:fun|const)\\s*)?(\\|[^|]*\\||[^\\s();|]+)");

  private Scripts() {}

  /**
   * The declarations that a formula needs, then definitions of shared terms, then one assertion.
   */
  static String write(BoolTerm formula) {
    try (Solver writer = Solver.create()) {
      writer.add(writer.copy(formula));
      String script = writer.toSmtLib();
      return script.substring(script.indexOf('\n') + 1, script.lastIndexOf("(check-sat)"));
    }
  }

  /**
   * The conjunction of the assertions. The script may declare a known name again, or just use it.
   */
  static BoolTerm read(String script, Solver home) {
    try (Solver reader = Solver.create()) {
      for (String name : namesFromOutside(script)) {
        home.declaration(name).ifPresent(reader::copy);
      }
      BoolTerm formula = home.copy(reader.and(reader.parseScript(script)));
      reader.declarations().forEach(home::copy);
      return formula;
    }
  }

  private static Set<String> namesFromOutside(String script) {
    Set<String> used = new LinkedHashSet<>();
    Set<String> introduced = new HashSet<>();
    for (Matcher token = SYMBOL.matcher(script); token.find(); ) {
      if (token.group(2) != null) {
        (token.group(1) == null ? used : introduced).add(token.group(2).replace("|", ""));
      }
    }
    used.removeAll(introduced);
    return used;
  }
}
