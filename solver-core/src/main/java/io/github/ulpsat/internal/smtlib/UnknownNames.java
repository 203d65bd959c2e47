package io.github.ulpsat.internal.smtlib;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Explains a name that is not in scope: it belongs to another theory, or is a slip of the pen. */
final class UnknownNames {
  private static final int MAX_COMPARED_LENGTH = 64;

  /** Each theory that we lack, then its names; a name that ends in a dot is a prefix. */
  private static final String[][] FOREIGN = {
    {"higher-order functions", "->"},
    {"codatatypes", "declare-codatatypes", "declare-codatatype"},
    {
      "built-in datatypes", "Tuple", "UnitTuple", "tuple", "tuple.", "List", "Nullable", "nullable."
    },
    {"the inner operators of other solvers", "default", "array-ext", "bvudiv0", "bvsdiv0"},
    {"the inner operators of other solvers", "bvurem0", "bvsrem0", "bvsmod0", "piand"},
    {
      "the inner operators of other solvers", "witness", "set-has-size", "^0", "@bit", "@from_bools"
    },
    {"sort parameters", "declare-sort-parameter", "par"},
    {"strings", "String", "RegLan", "RegEx", "Unicode", "char", "str.", "re.", "int.to.str"},
    {"sequences", "Seq", "seq."},
    {"sets and bags", "Bag", "set.", "bag.", "rel."},
    {"finite fields", "FiniteField", "ff."},
    {"separation logic", "sep", "pto", "wand", "declare-heap"},
    {"transcendental functions", "exp", "sin", "cos", "tan", "csc", "sec", "cot", "real.pi"},
    {"transcendental functions", "arcsin", "arccos", "arctan", "arccsc", "arcsec", "arccot"},
    {"transcendental functions", "asin", "acos", "atan", "sinh", "cosh", "tanh", "pi", "euler"},
    {"transcendental functions", "asinh", "acosh", "atanh"},
    {"roots and logarithms", "sqrt", "root-obj", "int.log2", "int.ispow2"},
  };

  private UnknownNames() {}

  static ScriptError error(String what, Token name, Collection<String> known) {
    for (String[] theory : FOREIGN) {
      for (int i = 1; i < theory.length; i++) {
        if (theory[i].endsWith(".") ? name.text().startsWith(theory[i]) : name.isWord(theory[i])) {
          return unsupported(theory[0], name);
        }
      }
    }
    String closest = closest(name.text(), known);
    String hint = closest == null ? "" : "; did you mean '" + closest + "'?";
    return name.error("unknown " + what + " " + name + hint);
  }

  static ScriptError unsupported(String theory, Token token) {
    return ScriptError.unsupported(token.position(), "no support for " + theory + ": " + token);
  }

  private static @Nullable String closest(String name, Collection<String> known) {
    if (name.length() > MAX_COMPARED_LENGTH) {
      return null;
    }
    String folded = name.toLowerCase(Locale.ROOT);
    String best = null;
    int least = 1 + Math.min(3, name.length() / 3);
    for (String candidate : known) {
      if (Math.abs(candidate.length() - name.length()) < least) {
        int distance = distance(folded, candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          best = candidate;
        }
      }
    }
    return best;
  }

  /** The edit distance, where swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], 1 + cost[i - 2][j - 2]);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
