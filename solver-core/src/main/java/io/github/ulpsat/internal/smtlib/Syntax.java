package io.github.ulpsat.internal.smtlib;

/** How names and strings are spelt in SMT-LIB. */
public final class Syntax {
  private static final String PUNCTUATION = "~!@$%^&*_-+=<>.?/";
  private static final String RESERVED =
      " ! _ as BINARY DECIMAL exists forall HEXADECIMAL lambda let match NUMERAL par STRING"
          + " assert check-sat check-sat-assuming declare-const declare-datatype declare-datatypes"
          + " declare-fun declare-sort declare-sort-parameter define-const define-fun"
          + " define-fun-rec define-funs-rec define-sort echo exit get-assertions get-assignment"
          + " get-info get-model get-option get-proof get-unsat-assumptions get-unsat-core"
          + " get-value pop push reset reset-assertions set-info set-logic set-option ";

  private Syntax() {}

  /** Whether a name can be written at all: there is no escape for a bar or a backslash. */
  public static boolean isWritable(String name) {
    return name.indexOf('|') < 0 && name.indexOf('\\') < 0;
  }

  /** The name, between bars unless it is a simple symbol. */
  public static String symbol(String name) {
    return isSimple(name) ? name : "|" + name + "|";
  }

  public static String string(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isSimple(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && !(i > 0 && isDigit(c)) && PUNCTUATION.indexOf(c) < 0) {
        return false;
      }
    }
    return !name.isEmpty() && !RESERVED.contains(" " + name + " ");
  }
}
