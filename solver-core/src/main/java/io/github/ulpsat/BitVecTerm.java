package io.github.ulpsat;

import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;

/**
 * A bit-vector. But for {@link #concat}, the operands of an operation must have the same width. A
 * {@code long} in place of an operand must fit that width, signed or unsigned.
 */
public final class BitVecTerm extends Term {
  BitVecTerm(Context context, io.github.ulpsat.internal.term.Term node) {
    super(context, node);
  }

  @Override
  public Sort<BitVecTerm> sort() {
    return new Sort<>(node.sort());
  }

  /** Whether the two have the same value: {@code =}. */
  public BoolTerm eq(BitVecTerm other) {
    return with("=", other);
  }

  /** As {@link #eq(BitVecTerm)}, with a literal. */
  public BoolTerm eq(long number) {
    return eq(like(number));
  }

  /** Every bit flipped. */
  public BitVecTerm not() {
    return with("bvnot");
  }

  /** The two's-complement negation. */
  public BitVecTerm neg() {
    return with("bvneg");
  }

  /** The bitwise and. */
  public BitVecTerm and(BitVecTerm other) {
    return with("bvand", other);
  }

  /** As {@link #and(BitVecTerm)}, with a literal. */
  public BitVecTerm and(long number) {
    return and(like(number));
  }

  /** The bitwise or. */
  public BitVecTerm or(BitVecTerm other) {
    return with("bvor", other);
  }

  /** As {@link #or(BitVecTerm)}, with a literal. */
  public BitVecTerm or(long number) {
    return or(like(number));
  }

  /** The bitwise exclusive or. */
  public BitVecTerm xor(BitVecTerm other) {
    return with("bvxor", other);
  }

  /** As {@link #xor(BitVecTerm)}, with a literal. */
  public BitVecTerm xor(long number) {
    return xor(like(number));
  }

  /** The sum, which wraps around. */
  public BitVecTerm add(BitVecTerm other) {
    return with("bvadd", other);
  }

  /** As {@link #add(BitVecTerm)}, with a literal. */
  public BitVecTerm add(long number) {
    return add(like(number));
  }

  /** The difference, which wraps around. */
  public BitVecTerm sub(BitVecTerm other) {
    return with("bvsub", other);
  }

  /** As {@link #sub(BitVecTerm)}, with a literal. */
  public BitVecTerm sub(long number) {
    return sub(like(number));
  }

  /** The product, which wraps around. */
  public BitVecTerm mul(BitVecTerm other) {
    return with("bvmul", other);
  }

  /** As {@link #mul(BitVecTerm)}, with a literal. */
  public BitVecTerm mul(long number) {
    return mul(like(number));
  }

  /** The unsigned quotient; all ones for a divisor of zero. */
  public BitVecTerm udiv(BitVecTerm other) {
    return with("bvudiv", other);
  }

  /** As {@link #udiv(BitVecTerm)}, with a literal. */
  public BitVecTerm udiv(long number) {
    return udiv(like(number));
  }

  /** The unsigned remainder; this for a divisor of zero. */
  public BitVecTerm urem(BitVecTerm other) {
    return with("bvurem", other);
  }

  /** As {@link #urem(BitVecTerm)}, with a literal. */
  public BitVecTerm urem(long number) {
    return urem(like(number));
  }

  /** The signed quotient, rounded toward zero. */
  public BitVecTerm sdiv(BitVecTerm other) {
    return with("bvsdiv", other);
  }

  /** As {@link #sdiv(BitVecTerm)}, with a literal. */
  public BitVecTerm sdiv(long number) {
    return sdiv(like(number));
  }

  /** The signed remainder with the sign of this. */
  public BitVecTerm srem(BitVecTerm other) {
    return with("bvsrem", other);
  }

  /** As {@link #srem(BitVecTerm)}, with a literal. */
  public BitVecTerm srem(long number) {
    return srem(like(number));
  }

  /** The signed remainder with the sign of the other. */
  public BitVecTerm smod(BitVecTerm other) {
    return with("bvsmod", other);
  }

  /** This shifted left; zero if by the width or more. */
  public BitVecTerm shl(BitVecTerm other) {
    return with("bvshl", other);
  }

  /** As {@link #shl(BitVecTerm)}, with a literal. */
  public BitVecTerm shl(long number) {
    return shl(like(number));
  }

  /** This shifted right, filled with zeros. */
  public BitVecTerm lshr(BitVecTerm other) {
    return with("bvlshr", other);
  }

  /** As {@link #lshr(BitVecTerm)}, with a literal. */
  public BitVecTerm lshr(long number) {
    return lshr(like(number));
  }

  /** This shifted right, filled with its sign. */
  public BitVecTerm ashr(BitVecTerm other) {
    return with("bvashr", other);
  }

  /** As {@link #ashr(BitVecTerm)}, with a literal. */
  public BitVecTerm ashr(long number) {
    return ashr(like(number));
  }

  /** The bits of this, above those of the other. */
  public BitVecTerm concat(BitVecTerm other) {
    return with("concat", other);
  }

  /** Whether this is less than the other, unsigned. */
  public BoolTerm ult(BitVecTerm other) {
    return with("bvult", other);
  }

  /** As {@link #ult(BitVecTerm)}, with a literal. */
  public BoolTerm ult(long number) {
    return ult(like(number));
  }

  /** Whether this is at most the other, unsigned. */
  public BoolTerm ule(BitVecTerm other) {
    return with("bvule", other);
  }

  /** As {@link #ule(BitVecTerm)}, with a literal. */
  public BoolTerm ule(long number) {
    return ule(like(number));
  }

  /** Whether this is greater than the other, unsigned. */
  public BoolTerm ugt(BitVecTerm other) {
    return with("bvugt", other);
  }

  /** As {@link #ugt(BitVecTerm)}, with a literal. */
  public BoolTerm ugt(long number) {
    return ugt(like(number));
  }

  /** Whether this is at least the other, unsigned. */
  public BoolTerm uge(BitVecTerm other) {
    return with("bvuge", other);
  }

  /** As {@link #uge(BitVecTerm)}, with a literal. */
  public BoolTerm uge(long number) {
    return uge(like(number));
  }

  /** Whether this is less than the other, signed. */
  public BoolTerm slt(BitVecTerm other) {
    return with("bvslt", other);
  }

  /** As {@link #slt(BitVecTerm)}, with a literal. */
  public BoolTerm slt(long number) {
    return slt(like(number));
  }

  /** Whether this is at most the other, signed. */
  public BoolTerm sle(BitVecTerm other) {
    return with("bvsle", other);
  }

  /** As {@link #sle(BitVecTerm)}, with a literal. */
  public BoolTerm sle(long number) {
    return sle(like(number));
  }

  /** Whether this is greater than the other, signed. */
  public BoolTerm sgt(BitVecTerm other) {
    return with("bvsgt", other);
  }

  /** As {@link #sgt(BitVecTerm)}, with a literal. */
  public BoolTerm sgt(long number) {
    return sgt(like(number));
  }

  /** Whether this is at least the other, signed. */
  public BoolTerm sge(BitVecTerm other) {
    return with("bvsge", other);
  }

  /** As {@link #sge(BitVecTerm)}, with a literal. */
  public BoolTerm sge(long number) {
    return sge(like(number));
  }

  /** Whether the unsigned sum does not fit. */
  public BoolTerm uaddOverflows(BitVecTerm other) {
    return with("bvuaddo", other);
  }

  /** Whether the signed sum does not fit. */
  public BoolTerm saddOverflows(BitVecTerm other) {
    return with("bvsaddo", other);
  }

  /** Whether the unsigned difference does not fit. */
  public BoolTerm usubOverflows(BitVecTerm other) {
    return with("bvusubo", other);
  }

  /** Whether the signed difference does not fit. */
  public BoolTerm ssubOverflows(BitVecTerm other) {
    return with("bvssubo", other);
  }

  /** Whether the unsigned product does not fit. */
  public BoolTerm umulOverflows(BitVecTerm other) {
    return with("bvumulo", other);
  }

  /** Whether the signed product does not fit. */
  public BoolTerm smulOverflows(BitVecTerm other) {
    return with("bvsmulo", other);
  }

  /** Whether the signed quotient does not fit. */
  public BoolTerm sdivOverflows(BitVecTerm other) {
    return with("bvsdivo", other);
  }

  /** Whether the signed negation does not fit. */
  public BoolTerm negOverflows() {
    return with("bvnego");
  }

  /** The bits from {@code high} down to {@code low}, both included. */
  public BitVecTerm extract(int high, int low) {
    return context.apply("extract", new int[] {high, low}, this);
  }

  /** This with more zeros on top. */
  public BitVecTerm zeroExtend(int extra) {
    return context.apply("zero_extend", new int[] {extra}, this);
  }

  /** This with more copies of its sign on top. */
  public BitVecTerm signExtend(int extra) {
    return context.apply("sign_extend", new int[] {extra}, this);
  }

  /** This rotated toward the top bit. */
  public BitVecTerm rotateLeft(int distance) {
    return context.apply("rotate_left", new int[] {distance}, this);
  }

  /** This rotated toward the lowest bit. */
  public BitVecTerm rotateRight(int distance) {
    return context.apply("rotate_right", new int[] {distance}, this);
  }

  /** Copies of this, side by side. */
  public BitVecTerm repeat(int count) {
    return context.apply("repeat", new int[] {count}, this);
  }

  /** The float of which this is the interchange encoding. */
  public FloatTerm bitsToFloat(Sort<FloatTerm> format) {
    return context.apply("to_fp", format.floatWidths(), this);
  }

  /** This as a two's-complement integer, rounded to a float. */
  public FloatTerm signedToFloat(Sort<FloatTerm> format, Rounding mode) {
    return context.apply("to_fp", format.floatWidths(), context.mode(mode), this);
  }

  /** This as an unsigned integer, rounded to a float. */
  public FloatTerm unsignedToFloat(Sort<FloatTerm> format, Rounding mode) {
    return context.apply("to_fp_unsigned", format.floatWidths(), context.mode(mode), this);
  }

  /** The integer that this stands for in two's complement. */
  public IntTerm signedToInt() {
    return with("sbv_to_int");
  }

  /** The integer that this stands for, unsigned. */
  public IntTerm unsignedToInt() {
    return with("ubv_to_int");
  }

  /** The number of bits. */
  public int width() {
    return node.sort().width();
  }

  /**
   * The value of a literal, unsigned.
   *
   * @throws IllegalStateException if this is no literal
   */
  public BigInteger value() {
    return literal().asUnsigned();
  }

  private BitVecTerm like(long number) {
    BigInteger value = BigInteger.valueOf(number);
    if (value.bitLength() + (number < 0 ? 1 : 0) > width()) {
      throw new IllegalArgumentException(number + " does not fit " + sort());
    }
    return context.literal(Value.bitVec(width(), value));
  }
}
