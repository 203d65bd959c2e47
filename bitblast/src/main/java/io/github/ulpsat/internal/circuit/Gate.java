package io.github.ulpsat.internal.circuit;

/** What a node of a {@link Circuit} computes. */
public enum Gate {
  /** The constant false; only node 0. */
  CONSTANT(0),
  INPUT(0),
  AND(2),
  XOR(2),
  /** If the first operand then the second, else the third. */
  ITE(3),
  /** The carry of a full adder. */
  MAJORITY(3),
  /** The sum of a full adder: the parity of three operands. */
  SUM(3);

  private final int arity;

  Gate(int arity) {
    this.arity = arity;
  }

  public int arity() {
    return arity;
  }
}
