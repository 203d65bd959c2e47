package io.github.ulpsat.internal.certificate;

/** Why a certificate is refused: the first step that fails. */
public final class InvalidStep extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String description;

  InvalidStep(long line, String reason) {
    super("line " + line + ": " + reason);
    description = "line " + line + ": " + reason;
  }

  /** The line of the certificate, and what is wrong with it. */
  public String description() {
    return description;
  }
}
