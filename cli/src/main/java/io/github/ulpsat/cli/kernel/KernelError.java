package io.github.ulpsat.cli.kernel;

/** Text that cannot be read, or a kernel that cannot be analysed. */
public final class KernelError extends RuntimeException {
  private static final long serialVersionUID = 1;

  public KernelError(String message) {
    super(message);
  }

  KernelError(int line, int column, String reason) {
    this(line + ":" + column + ": " + reason);
  }
}
