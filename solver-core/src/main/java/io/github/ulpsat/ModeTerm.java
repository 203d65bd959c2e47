package io.github.ulpsat;

/** A rounding mode that the solver may choose. */
public final class ModeTerm extends Term implements Rounding {
  ModeTerm(Context context, io.github.ulpsat.internal.term.Term node) {
    super(context, node);
  }

  @Override
  public Sort<ModeTerm> sort() {
    return new Sort<>(node.sort());
  }

  /** Whether the two have the same value: {@code =}. */
  public BoolTerm eq(ModeTerm other) {
    return with("=", other);
  }

  /**
   * The value of a literal.
   *
   * @throws IllegalStateException if this is no literal
   */
  public RoundingMode value() {
    return RoundingMode.valueOf(literal().asMode().name());
  }
}
