package io.github.ulpsat;

import io.github.ulpsat.internal.smtlib.ScriptError;

/** SMT-LIB text that cannot be read. The message reads {@code line:column: cause}. */
public final class SmtLibException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** The line. */
  private final int line;

  /** The column. */
  private final int column;

  SmtLibException(ScriptError error) {
    super(error.getMessage());
    this.line = error.position().line();
    this.column = error.position().column();
  }

  /** The line of the fault, counted from 1. */
  public int line() {
    return line;
  }

  /** The column of the fault, counted from 1. */
  public int column() {
    return column;
  }
}
