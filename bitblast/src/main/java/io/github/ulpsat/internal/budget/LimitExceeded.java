package io.github.ulpsat.internal.budget;

/** A refusal to build something too large: a sort, a number or a circuit. */
public final class LimitExceeded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  public LimitExceeded(String reason) {
    super(reason);
    this.reason = reason;
  }

  /** What was too large and what the limit is, in words for the user. */
  public String reason() {
    return reason;
  }
}
