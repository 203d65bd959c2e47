package io.github.ulpsat.internal.approximation.refine;

/** A codec's refusal of a term, upon which the loop hands over to exact solving. */
public final class Inexpressible extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Inexpressible() {
    super(null, null, false, false);
  }
}
