package io.github.ulpsat;

/** A formula: a term of sort {@code Bool}. */
public final class BoolTerm extends Term {
  BoolTerm(Context context, io.github.ulpsat.internal.term.Term node) {
    super(context, node);
  }

  @Override
  public Sort<BoolTerm> sort() {
    return new Sort<>(node.sort());
  }

  /** Whether the two have the same value: {@code =}. */
  public BoolTerm eq(BoolTerm other) {
    return with("=", other);
  }

  /** The negation. */
  public BoolTerm not() {
    return with("not");
  }

  /** Whether both hold. */
  public BoolTerm and(BoolTerm other) {
    return with("and", other);
  }

  /** Whether at least one holds. */
  public BoolTerm or(BoolTerm other) {
    return with("or", other);
  }

  /** Whether exactly one holds. */
  public BoolTerm xor(BoolTerm other) {
    return with("xor", other);
  }

  /** Whether the other holds if this does. */
  public BoolTerm implies(BoolTerm other) {
    return with("=>", other);
  }

  /** The first term if this holds, else the second. */
  public BoolTerm ite(BoolTerm then, BoolTerm otherwise) {
    return with("ite", then, otherwise);
  }

  /** The first term if this holds, else the second. */
  public FloatTerm ite(FloatTerm then, FloatTerm otherwise) {
    return with("ite", then, otherwise);
  }

  /** The first term if this holds, else the second. */
  public BitVecTerm ite(BitVecTerm then, BitVecTerm otherwise) {
    return with("ite", then, otherwise);
  }

  /** The first term if this holds, else the second. */
  public ModeTerm ite(ModeTerm then, ModeTerm otherwise) {
    return with("ite", then, otherwise);
  }

  /** The first term if this holds, else the second. */
  public IntTerm ite(IntTerm then, IntTerm otherwise) {
    return with("ite", then, otherwise);
  }

  /** The first term if this holds, else the second. */
  public RealTerm ite(RealTerm then, RealTerm otherwise) {
    return with("ite", then, otherwise);
  }

  /** The first term if this holds, else the second. */
  public OpaqueTerm ite(OpaqueTerm then, OpaqueTerm otherwise) {
    return with("ite", then, otherwise);
  }

  /** One of two values, as this is true or false. */
  public DatatypeTerm ite(DatatypeTerm then, DatatypeTerm otherwise) {
    return with("ite", then, otherwise);
  }

  /** The first term if this holds, else the second. */
  public <I extends Term, E extends Term> ArrayTerm<I, E> ite(
      ArrayTerm<I, E> then, ArrayTerm<I, E> otherwise) {
    return with("ite", then, otherwise);
  }

  /**
   * The value of a literal.
   *
   * @throws IllegalStateException if this is no literal
   */
  public boolean value() {
    return literal().asBoolean();
  }
}
