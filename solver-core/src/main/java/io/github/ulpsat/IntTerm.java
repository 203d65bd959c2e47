package io.github.ulpsat;

import java.math.BigInteger;

/** An integer of any size. */
public final class IntTerm extends Term {
  IntTerm(Context context, io.github.ulpsat.internal.term.Term node) {
    super(context, node);
  }

  @Override
  public Sort<IntTerm> sort() {
    return new Sort<>(node.sort());
  }

  /** Whether the two have the same value: {@code =}. */
  public BoolTerm eq(IntTerm other) {
    return with("=", other);
  }

  /** The sum. */
  public IntTerm add(IntTerm other) {
    return with("+", other);
  }

  /** The difference. */
  public IntTerm sub(IntTerm other) {
    return with("-", other);
  }

  /** The product. */
  public IntTerm mul(IntTerm other) {
    return with("*", other);
  }

  /** The negation. */
  public IntTerm neg() {
    return with("-");
  }

  /** The absolute value. */
  public IntTerm abs() {
    return with("abs");
  }

  /** Whether this is less than the other. */
  public BoolTerm lt(IntTerm other) {
    return with("<", other);
  }

  /** Whether this is at most the other. */
  public BoolTerm le(IntTerm other) {
    return with("<=", other);
  }

  /** Whether this is greater than the other. */
  public BoolTerm gt(IntTerm other) {
    return with(">", other);
  }

  /** Whether this is at least the other. */
  public BoolTerm ge(IntTerm other) {
    return with(">=", other);
  }

  /** The Euclidean quotient; unspecified for a divisor of zero. */
  public IntTerm div(IntTerm other) {
    return with("div", other);
  }

  /** The remainder, never negative; unspecified for a divisor of zero. */
  public IntTerm mod(IntTerm other) {
    return with("mod", other);
  }

  /** This as a real. */
  public RealTerm toReal() {
    return with("to_real");
  }

  /**
   * The value of a literal.
   *
   * @throws IllegalStateException if this is no literal
   */
  public BigInteger value() {
    return literal().asNumber().numerator();
  }
}
