package io.github.ulpsat.internal.term;

/** An attempt to build an ill-sorted term. The message is for the user. */
public final class SortException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public SortException(String message) {
    super(message);
  }
}
