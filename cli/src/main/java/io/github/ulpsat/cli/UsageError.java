package io.github.ulpsat.cli;

/** A mistake on the command line that the parser of flags cannot see. */
final class UsageError extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageError(String message) {
    super(message);
  }

  static UsageError invalidValue(String flag, Exception cause) {
    return new UsageError("Invalid value for option '" + flag + "': " + cause.getMessage());
  }
}
