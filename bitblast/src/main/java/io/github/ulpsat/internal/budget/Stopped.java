package io.github.ulpsat.internal.budget;

/** Unwinds a computation whose {@link Budget} has ended. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  public Stopped(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }

  /** Why, in the words of {@code :reason-unknown}: "timeout", "canceled". */
  public String reason() {
    return reason;
  }
}
