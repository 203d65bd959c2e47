package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.circuit.Adders;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Comparators;
import io.github.ulpsat.internal.circuit.Shifters;
import io.github.ulpsat.internal.circuit.Words;
import java.math.BigInteger;

/**
 * An integer that cannot overflow: an unsigned word plus a constant offset. Adding a constant, such
 * as a bias, costs no gates, and bounds that are tracked along decide many comparisons outright.
 * The bounds hold for finite, non-zero operands; for the others the value is not used.
 */
final class Exponent {
  private final int[] word;
  private final BigInteger offset;
  private final BigInteger min;
  private final BigInteger max;

  private Exponent(int[] word, BigInteger offset, BigInteger min, BigInteger max) {
    this.word = word;
    this.offset = offset;
    this.min = min;
    this.max = max;
  }

  /** An unsigned word that lies between two bounds. */
  static Exponent of(int[] word, long min, long max) {
    return new Exponent(word, BigInteger.ZERO, BigInteger.valueOf(min), BigInteger.valueOf(max));
  }

  /** The distance of a shift that normalises a word of some width. */
  static Exponent distance(Shifters.Normalised shift) {
    return of(shift.distance(), 0, shift.word().length - 1);
  }

  static Exponent constant(long value) {
    return of(new int[0], 0, 0).plus(value);
  }

  static Exponent ite(Circuit c, int condition, Exponent then, Exponent otherwise) {
    BigInteger min = then.min.min(otherwise.min);
    BigInteger max = then.max.max(otherwise.max);
    int width = max.subtract(min).bitLength();
    int[] first = then.plus(min.negate()).lowBits(c, width);
    int[] second = otherwise.plus(min.negate()).lowBits(c, width);
    return new Exponent(Words.ite(c, condition, first, second), min, min, max);
  }

  BigInteger max() {
    return max;
  }

  Exponent plus(long constant) {
    return plus(BigInteger.valueOf(constant));
  }

  private Exponent plus(BigInteger constant) {
    return new Exponent(word, offset.add(constant), min.add(constant), max.add(constant));
  }

  Exponent plus(Circuit c, Exponent other, int carry) {
    BigInteger base = offset.add(other.offset);
    BigInteger most = max.add(other.max).add(carry == FALSE ? BigInteger.ZERO : BigInteger.ONE);
    int width = most.subtract(base).bitLength();
    int[] sum = Adders.add(c, Words.resize(word, width), Words.resize(other.word, width), carry);
    return new Exponent(sum, base, min.add(other.min), most);
  }

  Exponent minus(Circuit c, Exponent other) {
    return plus(c, other.negate(), FALSE);
  }

  Exponent negate() {
    BigInteger allOnes = BigInteger.ONE.shiftLeft(word.length).subtract(BigInteger.ONE);
    return new Exponent(Words.not(word), offset.add(allOnes).negate(), max.negate(), min.negate());
  }

  int isOdd() {
    return offset.testBit(0) ? not(word[0]) : word[0];
  }

  /** Half the value, rounded down. */
  Exponent halve(Circuit c) {
    int carry = offset.testBit(0) ? word[0] : FALSE;
    int[] half = Adders.incrementIf(c, carry, Words.slice(word, 1, word.length + 1));
    return new Exponent(half, offset.shiftRight(1), min.shiftRight(1), max.shiftRight(1));
  }

  int atLeast(Circuit c, long constant) {
    BigInteger bound = BigInteger.valueOf(constant);
    if (min.compareTo(bound) >= 0 || max.compareTo(bound) < 0) {
      return Circuit.constant(min.compareTo(bound) >= 0);
    }
    return not(Comparators.less(c, word, Words.constant(bound.subtract(offset), word.length)));
  }

  /** The value modulo {@code 2^width}. */
  int[] lowBits(Circuit c, int width) {
    return Adders.add(c, Words.resize(word, width), Words.constant(offset, width));
  }

  /** The value as an unsigned word, provided that it is not negative. */
  int[] unsigned(Circuit c) {
    return lowBits(c, max.max(BigInteger.ZERO).bitLength());
  }

  /** The value in two's complement. */
  int[] signed(Circuit c) {
    return lowBits(c, Math.max(min.bitLength(), max.bitLength()) + 1);
  }
}
