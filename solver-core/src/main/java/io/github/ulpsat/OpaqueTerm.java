package io.github.ulpsat;

/** A member of a sort made by {@link Solver#declareSort}, of which only equality is known. */
public final class OpaqueTerm extends Term {
  OpaqueTerm(Context context, io.github.ulpsat.internal.term.Term node) {
    super(context, node);
  }

  @Override
  public Sort<OpaqueTerm> sort() {
    return new Sort<>(node.sort());
  }

  /** Whether the two have the same value: {@code =}. */
  public BoolTerm eq(OpaqueTerm other) {
    return with("=", other);
  }
}
