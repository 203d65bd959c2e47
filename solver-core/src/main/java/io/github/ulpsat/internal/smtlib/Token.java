package io.github.ulpsat.internal.smtlib;

/**
 * A word of a script.
 *
 * @param text as written, but without the bars of a quoted symbol or the quotes of a string
 */
record Token(Kind kind, String text, Position position) {
  private static final int MAX_SHOWN = 60;

  /** The lexical classes. A literal is a word that starts with a digit or {@code #}. */
  enum Kind {
    OPEN,
    CLOSE,
    SYMBOL,
    QUOTED_SYMBOL,
    KEYWORD,
    LITERAL,
    STRING,
    END
  }

  boolean is(Kind other) {
    return kind == other;
  }

  /** Whether this is the given reserved word; between bars it would be an ordinary symbol. */
  boolean isWord(String word) {
    return kind == Kind.SYMBOL && text.equals(word);
  }

  boolean isSymbol() {
    return kind == Kind.SYMBOL || kind == Kind.QUOTED_SYMBOL;
  }

  ScriptError error(String reason) {
    return new ScriptError(position, reason);
  }

  ScriptError unexpected(String expected) {
    return error("expected " + expected + " but found " + this);
  }

  /** The token in SMT-LIB syntax. */
  String spelling() {
    return switch (kind) {
      case QUOTED_SYMBOL -> "|" + text + "|";
      case STRING -> Syntax.string(text);
      default -> text;
    };
  }

  /** The token as a message shows it. */
  @Override
  public String toString() {
    if (kind == Kind.END) {
      return "the end of the input";
    }
    String shown = spelling();
    return "'" + (shown.length() > MAX_SHOWN ? shown.substring(0, MAX_SHOWN) + "..." : shown) + "'";
  }
}
