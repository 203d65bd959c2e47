package io.github.ulpsat;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Value;

/** A real number. */
public final class RealTerm extends Term {
  RealTerm(Context context, io.github.ulpsat.internal.term.Term node) {
    super(context, node);
  }

  @Override
  public Sort<RealTerm> sort() {
    return new Sort<>(node.sort());
  }

  /** Whether the two have the same value: {@code =}. */
  public BoolTerm eq(RealTerm other) {
    return with("=", other);
  }

  /** As {@link #eq(RealTerm)}, with a literal. */
  public BoolTerm eq(long number) {
    return eq(like(number));
  }

  /** The sum. */
  public RealTerm add(RealTerm other) {
    return with("+", other);
  }

  /** As {@link #add(RealTerm)}, with a literal. */
  public RealTerm add(long number) {
    return add(like(number));
  }

  /** The difference. */
  public RealTerm sub(RealTerm other) {
    return with("-", other);
  }

  /** As {@link #sub(RealTerm)}, with a literal. */
  public RealTerm sub(long number) {
    return sub(like(number));
  }

  /** The product. */
  public RealTerm mul(RealTerm other) {
    return with("*", other);
  }

  /** As {@link #mul(RealTerm)}, with a literal. */
  public RealTerm mul(long number) {
    return mul(like(number));
  }

  /** The negation. */
  public RealTerm neg() {
    return with("-");
  }

  /** The absolute value. */
  public RealTerm abs() {
    return with("abs");
  }

  /** Whether this is less than the other. */
  public BoolTerm lt(RealTerm other) {
    return with("<", other);
  }

  /** As {@link #lt(RealTerm)}, with a literal. */
  public BoolTerm lt(long number) {
    return lt(like(number));
  }

  /** Whether this is at most the other. */
  public BoolTerm le(RealTerm other) {
    return with("<=", other);
  }

  /** As {@link #le(RealTerm)}, with a literal. */
  public BoolTerm le(long number) {
    return le(like(number));
  }

  /** Whether this is greater than the other. */
  public BoolTerm gt(RealTerm other) {
    return with(">", other);
  }

  /** As {@link #gt(RealTerm)}, with a literal. */
  public BoolTerm gt(long number) {
    return gt(like(number));
  }

  /** Whether this is at least the other. */
  public BoolTerm ge(RealTerm other) {
    return with(">=", other);
  }

  /** As {@link #ge(RealTerm)}, with a literal. */
  public BoolTerm ge(long number) {
    return ge(like(number));
  }

  /** The quotient; unspecified for a divisor of zero. */
  public RealTerm div(RealTerm other) {
    return with("/", other);
  }

  /** As {@link #div(RealTerm)}, with a literal. */
  public RealTerm div(long number) {
    return div(like(number));
  }

  /** The greatest integer that is not above this. */
  public IntTerm floor() {
    return with("to_int");
  }

  /** Whether this is a whole number. */
  public BoolTerm isInt() {
    return with("is_int");
  }

  /** This rounded to a float. */
  public FloatTerm toFloat(Sort<FloatTerm> format, Rounding mode) {
    return context.apply("to_fp", format.floatWidths(), context.mode(mode), this);
  }

  /**
   * The value of a literal.
   *
   * @throws IllegalStateException if this is no literal
   */
  public Fraction value() {
    return new Fraction(Context.withinLimits(literal()::asNumber));
  }

  private RealTerm like(long number) {
    return context.literal(Value.number(node.sort(), Rational.of(number)));
  }
}
