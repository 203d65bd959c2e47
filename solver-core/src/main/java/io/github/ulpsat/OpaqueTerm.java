package io.github.ulpsat;

/**
 * A member of a declared sort. If {@link Solver#declareSort} made that, only equality is known of
 * it; if it is a datatype, this is a {@link DatatypeTerm}.
 */
public sealed class OpaqueTerm extends Term permits DatatypeTerm {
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
