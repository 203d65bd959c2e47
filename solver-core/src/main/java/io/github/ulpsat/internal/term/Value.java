package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import java.math.BigInteger;

/** An exact value of any sort. {@link #equals} is SMT-LIB's {@code =}. */
public final class Value {
  public static final Value TRUE = new Value(Sort.BOOL, true);
  public static final Value FALSE = new Value(Sort.BOOL, false);

  private final Sort sort;
  private final Object content;

  private Value(Sort sort, Object content) {
    this.sort = sort;
    this.content = content;
  }

  public static Value of(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  public static Value of(RoundingMode mode) {
    return new Value(Sort.MODE, mode);
  }

  public static Value of(FloatValue number) {
    return new Value(Sort.floating(number.format()), number);
  }

  public static Value of(ArrayValue array) {
    return new Value(array.sort(), array);
  }

  public static Value of(DatatypeValue value) {
    return new Value(value.constructor().datatype().sort(), value);
  }

  public static Value of(Irrational real) {
    return new Value(Sort.REAL, real);
  }

  /** The bit-vector that holds a number modulo 2^width. */
  public static Value bitVec(int width, BigInteger number) {
    Sort sort = Sort.bitVec(width);
    boolean fits = number.signum() >= 0 && number.bitLength() <= width;
    return new Value(sort, fits ? number : number.and(allOnes(width)));
  }

  /** The greatest unsigned number of a width. */
  public static BigInteger allOnes(int width) {
    return BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
  }

  /** An Int or a Real. */
  public static Value number(Sort sort, Rational number) {
    if (!sort.equals(Sort.REAL) && !(sort.equals(Sort.INT) && number.isInteger())) {
      throw new SortException(number + " is not of sort " + sort);
    }
    return new Value(sort, number);
  }

  /** The n-th member of an uninterpreted sort. */
  public static Value member(Sort sort, int n) {
    return new Value(sort, n);
  }

  /** The value of whatever a model leaves open. */
  public static Value defaultOf(Sort sort) {
    return switch (sort.kind()) {
      case BOOL -> FALSE;
      case MODE -> of(RoundingMode.RNE);
      case BIT_VEC -> new Value(sort, BigInteger.ZERO);
      case FLOAT -> of(FloatValue.zero(sort.format(), false));
      case INT, REAL -> number(sort, Rational.ZERO);
      case ARRAY -> of(ArrayValue.constant(sort, defaultOf(sort.element())));
      case UNINTERPRETED -> member(sort, 0);
      case DATATYPE -> sort.datatype().example();
    };
  }

  public Sort sort() {
    return sort;
  }

  public boolean asBoolean() {
    return (Boolean) content;
  }

  public RoundingMode asMode() {
    return (RoundingMode) content;
  }

  public FloatValue asFloat() {
    return (FloatValue) content;
  }

  /** A bit-vector as an unsigned number. */
  public BigInteger asUnsigned() {
    return (BigInteger) content;
  }

  /** A bit-vector as a two's-complement number. */
  public BigInteger asSigned() {
    BigInteger bits = asUnsigned();
    return bits.testBit(sort.width() - 1)
        ? bits.subtract(BigInteger.ONE.shiftLeft(sort.width()))
        : bits;
  }

  /** An Int or a Real as a fraction; throws {@link LimitExceeded} if it is none. */
  public Rational asNumber() {
    return content instanceof Rational number
        ? number
        : asIrrational().fraction().orElseThrow(() -> new LimitExceeded("a number is irrational"));
  }

  public boolean isIrrational() {
    return sort.kind() == Sort.Kind.REAL && !(content instanceof Rational);
  }

  public Irrational asIrrational() {
    return (Irrational) content;
  }

  public ArrayValue asArray() {
    return (ArrayValue) content;
  }

  public DatatypeValue asDatatype() {
    return (DatatypeValue) content;
  }

  public int asMember() {
    return (Integer) content;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Value that
        && sort.equals(that.sort)
        && (that.isIrrational() ? that.content.equals(content) : content.equals(that.content));
  }

  @Override
  public int hashCode() {
    // An enum's own hash differs from run to run.
    return content instanceof RoundingMode mode ? mode.name().hashCode() : content.hashCode();
  }

  /** A sketch for debugging. */
  @Override
  public String toString() {
    return content.toString();
  }
}
