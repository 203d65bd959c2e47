package io.github.ulpsat;

import io.github.ulpsat.internal.term.Value;

/**
 * An IEEE-754 number of any binary format. The operands of an operation must have the same format.
 * A {@code double} in place of an operand is first rounded to the nearest number of that format.
 */
public final class FloatTerm extends Term {
  FloatTerm(Context context, io.github.ulpsat.internal.term.Term node) {
    super(context, node);
  }

  @Override
  public Sort<FloatTerm> sort() {
    return new Sort<>(node.sort());
  }

  /** Whether the two are the same value: {@code =}. NaN is NaN, and -0 is not +0. */
  public BoolTerm eq(FloatTerm other) {
    return with("=", other);
  }

  /** As {@link #eq(FloatTerm)}, with a literal. */
  public BoolTerm eq(double number) {
    return eq(like(number));
  }

  /** IEEE-754 equality, like Java's {@code ==}: false for NaN, true for -0 and +0. */
  public BoolTerm ieeeEq(FloatTerm other) {
    return with("fp.eq", other);
  }

  /** As {@link #ieeeEq(FloatTerm)}, with a literal. */
  public BoolTerm ieeeEq(double number) {
    return ieeeEq(like(number));
  }

  /** Whether this is less than the other; false if either is NaN. */
  public BoolTerm lt(FloatTerm other) {
    return with("fp.lt", other);
  }

  /** As {@link #lt(FloatTerm)}, with a literal. */
  public BoolTerm lt(double number) {
    return lt(like(number));
  }

  /** Whether this is at most the other; false if either is NaN. */
  public BoolTerm le(FloatTerm other) {
    return with("fp.leq", other);
  }

  /** As {@link #le(FloatTerm)}, with a literal. */
  public BoolTerm le(double number) {
    return le(like(number));
  }

  /** Whether this is greater than the other; false if either is NaN. */
  public BoolTerm gt(FloatTerm other) {
    return with("fp.gt", other);
  }

  /** As {@link #gt(FloatTerm)}, with a literal. */
  public BoolTerm gt(double number) {
    return gt(like(number));
  }

  /** Whether this is at least the other; false if either is NaN. */
  public BoolTerm ge(FloatTerm other) {
    return with("fp.geq", other);
  }

  /** As {@link #ge(FloatTerm)}, with a literal. */
  public BoolTerm ge(double number) {
    return ge(like(number));
  }

  /** The sum, rounded to nearest even as in Java. */
  public FloatTerm add(FloatTerm other) {
    return add(other, RoundingMode.RNE);
  }

  /** As {@link #add(FloatTerm)}, with a literal. */
  public FloatTerm add(double number) {
    return add(like(number));
  }

  /** The rounded sum. */
  public FloatTerm add(FloatTerm other, Rounding mode) {
    return rounded("fp.add", mode, other);
  }

  /** The difference, rounded to nearest even as in Java. */
  public FloatTerm sub(FloatTerm other) {
    return sub(other, RoundingMode.RNE);
  }

  /** As {@link #sub(FloatTerm)}, with a literal. */
  public FloatTerm sub(double number) {
    return sub(like(number));
  }

  /** The rounded difference. */
  public FloatTerm sub(FloatTerm other, Rounding mode) {
    return rounded("fp.sub", mode, other);
  }

  /** The product, rounded to nearest even as in Java. */
  public FloatTerm mul(FloatTerm other) {
    return mul(other, RoundingMode.RNE);
  }

  /** As {@link #mul(FloatTerm)}, with a literal. */
  public FloatTerm mul(double number) {
    return mul(like(number));
  }

  /** The rounded product. */
  public FloatTerm mul(FloatTerm other, Rounding mode) {
    return rounded("fp.mul", mode, other);
  }

  /** The quotient, rounded to nearest even as in Java. */
  public FloatTerm div(FloatTerm other) {
    return div(other, RoundingMode.RNE);
  }

  /** As {@link #div(FloatTerm)}, with a literal. */
  public FloatTerm div(double number) {
    return div(like(number));
  }

  /** The rounded quotient. */
  public FloatTerm div(FloatTerm other, Rounding mode) {
    return rounded("fp.div", mode, other);
  }

  /** {@code this * factor + addend}, rounded once. */
  public FloatTerm fma(FloatTerm factor, FloatTerm addend, Rounding mode) {
    return rounded("fp.fma", mode, factor, addend);
  }

  /** The rounded square root. */
  public FloatTerm sqrt(Rounding mode) {
    return rounded("fp.sqrt", mode);
  }

  /** This rounded to a whole number, in the same format. */
  public FloatTerm roundToIntegral(Rounding mode) {
    return rounded("fp.roundToIntegral", mode);
  }

  /** The IEEE-754 remainder, like {@link Math#IEEEremainder} and unlike {@code %}. */
  public FloatTerm rem(FloatTerm other) {
    return with("fp.rem", other);
  }

  /** The lesser, ignoring a NaN. Of -0 and +0 it may be either. */
  public FloatTerm min(FloatTerm other) {
    return with("fp.min", other);
  }

  /** The greater, ignoring a NaN. Of -0 and +0 it may be either. */
  public FloatTerm max(FloatTerm other) {
    return with("fp.max", other);
  }

  /** This with the opposite sign. */
  public FloatTerm neg() {
    return with("fp.neg");
  }

  /** This with a positive sign. */
  public FloatTerm abs() {
    return with("fp.abs");
  }

  /** Whether this is NaN. */
  public BoolTerm isNaN() {
    return with("fp.isNaN");
  }

  /** Whether this is an infinity. */
  public BoolTerm isInfinite() {
    return with("fp.isInfinite");
  }

  /** Whether this is neither an infinity nor NaN. */
  public BoolTerm isFinite() {
    return isInfinite().or(isNaN()).not();
  }

  /** Whether this is -0 or +0. */
  public BoolTerm isZero() {
    return with("fp.isZero");
  }

  /** Whether this is finite, and neither zero nor subnormal. */
  public BoolTerm isNormal() {
    return with("fp.isNormal");
  }

  /** Whether this is subnormal. */
  public BoolTerm isSubnormal() {
    return with("fp.isSubnormal");
  }

  /** Whether this is negative: -0 is, NaN is not. */
  public BoolTerm isNegative() {
    return with("fp.isNegative");
  }

  /** Whether this is positive: +0 is, NaN is not. */
  public BoolTerm isPositive() {
    return with("fp.isPositive");
  }

  /** This rounded to another format. */
  public FloatTerm toFloat(Sort<FloatTerm> format, Rounding mode) {
    return context.apply("to_fp", format.floatWidths(), context.mode(mode), this);
  }

  /** This rounded to a two's-complement integer; unspecified if that does not fit. */
  public BitVecTerm toSigned(int width, Rounding mode) {
    return context.apply("fp.to_sbv", new int[] {width}, context.mode(mode), this);
  }

  /** This rounded to an unsigned integer; unspecified if that does not fit. */
  public BitVecTerm toUnsigned(int width, Rounding mode) {
    return context.apply("fp.to_ubv", new int[] {width}, context.mode(mode), this);
  }

  /** The exact value; unspecified for NaN and the infinities. */
  public RealTerm toReal() {
    return with("fp.to_real");
  }

  /** The interchange encoding; for NaN, one of its encodings. */
  public BitVecTerm toBits() {
    return with("fp.to_ieee_bv");
  }

  /** The width of the exponent. */
  public int exponentBits() {
    return node.sort().format().exponentBits();
  }

  /** The precision, hidden bit included. */
  public int significandBits() {
    return node.sort().format().significandBits();
  }

  /**
   * The value of a literal.
   *
   * @throws IllegalStateException if this is no literal
   */
  public FloatNumber value() {
    return new FloatNumber(literal().asFloat());
  }

  private FloatTerm like(double number) {
    return context.literal(Value.of(FloatNumber.of(sort(), number, RoundingMode.RNE).value));
  }

  private FloatTerm rounded(String operator, Rounding mode, Term... others) {
    return context.mode(mode).with(operator, prepend(others));
  }
}
