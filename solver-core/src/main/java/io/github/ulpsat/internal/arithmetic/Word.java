package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;

/**
 * A number as an integer multiple of a unit.
 *
 * @param bits the integer: in two's complement if {@code low} is negative, else unsigned
 * @param low the least that the integer can be
 * @param high the greatest
 * @param unit positive
 */
record Word(Term bits, BigInteger low, BigInteger high, Rational unit) {
  /** The integer that some bits hold. */
  static Word of(Term bits, boolean signed) {
    BigInteger high = Value.allOnes(bits.sort().width() - (signed ? 1 : 0));
    return new Word(bits, signed ? high.not() : BigInteger.ZERO, high, Rational.ONE);
  }

  static int width(BigInteger low, BigInteger high) {
    int magnitude = Math.max(low.bitLength(), high.bitLength());
    return low.signum() < 0 ? magnitude + 1 : Math.max(1, magnitude);
  }

  boolean isSigned() {
    return low.signum() < 0;
  }

  BigInteger magnitude() {
    return low.abs().max(high.abs());
  }

  Word withUnit(Rational other) {
    return new Word(bits, low, high, other);
  }
}
