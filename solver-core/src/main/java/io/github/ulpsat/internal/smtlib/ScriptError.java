package io.github.ulpsat.internal.smtlib;

/** A command that cannot be carried out. The message reads {@code line:column: cause}. */
public final class ScriptError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int line;
  private final int column;
  private final String reason;
  private final boolean unsupported;

  private ScriptError(Position position, String reason, boolean unsupported) {
    super(position + ": " + reason, null, false, false);
    this.line = position.line();
    this.column = position.column();
    this.reason = reason;
    this.unsupported = unsupported;
  }

  /** A mistake in the script. */
  public ScriptError(Position position, String reason) {
    this(position, reason, false);
  }

  /** Input that may well be right, but is beyond the solver's theories or limits. */
  public static ScriptError unsupported(Position position, String reason) {
    return new ScriptError(position, reason, true);
  }

  public Position position() {
    return new Position(line, column);
  }

  public String reason() {
    return reason;
  }

  public boolean isUnsupported() {
    return unsupported;
  }

  /** The same error with a remark added. */
  ScriptError also(String remark) {
    return new ScriptError(
        position(), reason + (reason.endsWith("?") ? " Also, " : "; ") + remark, unsupported);
  }
}
