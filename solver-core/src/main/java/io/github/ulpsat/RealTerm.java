package io.github.ulpsat;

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

  /** The sum. */
  public RealTerm add(RealTerm other) {
    return with("+", other);
  }

  /** The difference. */
  public RealTerm sub(RealTerm other) {
    return with("-", other);
  }

  /** The product. */
  public RealTerm mul(RealTerm other) {
    return with("*", other);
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

  /** Whether this is at most the other. */
  public BoolTerm le(RealTerm other) {
    return with("<=", other);
  }

  /** Whether this is greater than the other. */
  public BoolTerm gt(RealTerm other) {
    return with(">", other);
  }

  /** Whether this is at least the other. */
  public BoolTerm ge(RealTerm other) {
    return with(">=", other);
  }

  /** The quotient; unspecified for a divisor of zero. */
  public RealTerm div(RealTerm other) {
    return with("/", other);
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
    return new Fraction(literal().asNumber());
  }
}
