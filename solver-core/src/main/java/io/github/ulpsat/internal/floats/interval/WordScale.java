package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;

/**
 * Bit-vectors as integers, read with a sign or without. Bounds are exact up to 2^53, and beyond
 * that round outward.
 */
record WordScale(int width, boolean signed) implements Scale {
  /** The product of two such words is still a finite double. */
  static final int MAX_WIDTH = 510;

  private static final double EXACT = 0x1p53;

  /** The integers within real bounds. */
  static Interval integers(double low, double high) {
    return Interval.between(Math.ceil(low) + 0.0, Math.floor(high) + 0.0);
  }

  @Override
  public Interval all() {
    double half = modulus() / 2;
    return signed ? Interval.between(-half, below(half)) : Interval.between(0, below(modulus()));
  }

  /** The members of {@code within} that equal one of some integers, modulo 2^width. */
  Interval congruent(RealInterval numbers, Interval within) {
    if (numbers.isEmpty()) {
      return Interval.EMPTY;
    }
    if (!(numbers.width() < modulus()) || numbers.magnitude() > modulus() * 0x1p40) {
      return within;
    }
    double turns = Math.floor(numbers.low() / modulus());
    Interval found = Interval.EMPTY;
    for (int turn = -1; turn <= 2; turn++) {
      RealInterval moved = numbers.subtract(RealInterval.at((turns + turn) * modulus()));
      // The upper end of a wide scale is rounded up to a number that is not on it.
      if (moved.low() < (signed ? modulus() / 2 : modulus())) {
        found = found.hull(within.intersect(integers(moved.low(), moved.high())));
      }
    }
    return found;
  }

  /** The numbers that the words of an interval stand for, with a sign or without. */
  RealInterval read(Interval words, boolean withSign) {
    WordScale other = new WordScale(width, withSign);
    return (withSign == signed ? words : other.congruent(words.reals(), other.all())).reals();
  }

  @Override
  public Interval enclose(Value value) {
    BigInteger number = signed ? value.asSigned() : value.asUnsigned();
    RealInterval bounds = RealInterval.around(Rational.of(number));
    return Interval.between(bounds.low(), bounds.high());
  }

  @Override
  public Value valueAt(double point) {
    return Value.bitVec(width, Rational.exactly(point).floor());
  }

  @Override
  public double above(double x) {
    return Math.abs(x) < EXACT ? x + 1 : x;
  }

  @Override
  public double below(double x) {
    return Math.abs(x) < EXACT ? x - 1 : x;
  }

  @Override
  public double cut(Interval interval) {
    return Math.floor(interval.middle()) + 0.0;
  }

  private double modulus() {
    return Math.scalb(1.0, width);
  }
}
