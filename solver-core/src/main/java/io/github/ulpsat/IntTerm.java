package io.github.ulpsat;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Value;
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

  /** As {@link #eq(IntTerm)}, with a literal. */
  public BoolTerm eq(long number) {
    return eq(like(number));
  }

  /** The sum. */
  public IntTerm add(IntTerm other) {
    return with("+", other);
  }

  /** As {@link #add(IntTerm)}, with a literal. */
  public IntTerm add(long number) {
    return add(like(number));
  }

  /** The difference. */
  public IntTerm sub(IntTerm other) {
    return with("-", other);
  }

  /** As {@link #sub(IntTerm)}, with a literal. */
  public IntTerm sub(long number) {
    return sub(like(number));
  }

  /** The product. */
  public IntTerm mul(IntTerm other) {
    return with("*", other);
  }

  /** As {@link #mul(IntTerm)}, with a literal. */
  public IntTerm mul(long number) {
    return mul(like(number));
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

  /** As {@link #lt(IntTerm)}, with a literal. */
  public BoolTerm lt(long number) {
    return lt(like(number));
  }

  /** Whether this is at most the other. */
  public BoolTerm le(IntTerm other) {
    return with("<=", other);
  }

  /** As {@link #le(IntTerm)}, with a literal. */
  public BoolTerm le(long number) {
    return le(like(number));
  }

  /** Whether this is greater than the other. */
  public BoolTerm gt(IntTerm other) {
    return with(">", other);
  }

  /** As {@link #gt(IntTerm)}, with a literal. */
  public BoolTerm gt(long number) {
    return gt(like(number));
  }

  /** Whether this is at least the other. */
  public BoolTerm ge(IntTerm other) {
    return with(">=", other);
  }

  /** As {@link #ge(IntTerm)}, with a literal. */
  public BoolTerm ge(long number) {
    return ge(like(number));
  }

  /** The Euclidean quotient; unspecified for a divisor of zero. */
  public IntTerm div(IntTerm other) {
    return with("div", other);
  }

  /** As {@link #div(IntTerm)}, with a literal. */
  public IntTerm div(long number) {
    return div(like(number));
  }

  /** The remainder, never negative; unspecified for a divisor of zero. */
  public IntTerm mod(IntTerm other) {
    return with("mod", other);
  }

  /** As {@link #mod(IntTerm)}, with a literal. */
  public IntTerm mod(long number) {
    return mod(like(number));
  }

  /** The bit-vector that holds this modulo 2<sup>width</sup>. */
  public BitVecTerm toBitVec(int width) {
    return context.apply("int_to_bv", new int[] {width}, this);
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

  private IntTerm like(long number) {
    return context.literal(Value.number(node.sort(), Rational.of(number)));
  }
}
