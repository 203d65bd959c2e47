package io.github.ulpsat;

import io.github.ulpsat.internal.number.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An exact rational number, in lowest terms. */
public final class Fraction implements Comparable<Fraction> {
  final Rational value;

  Fraction(Rational value) {
    this.value = value;
  }

  /**
   * The quotient of two integers.
   *
   * @throws ArithmeticException if the denominator is zero
   */
  public static Fraction of(BigInteger numerator, BigInteger denominator) {
    return new Fraction(Context.withinLimits(() -> Rational.of(numerator, denominator)));
  }

  /** As {@link #of(BigInteger, BigInteger)}. */
  public static Fraction of(long numerator, long denominator) {
    return new Fraction(Rational.of(numerator, denominator));
  }

  /** The exact value of a decimal. */
  public static Fraction of(BigDecimal decimal) {
    return new Fraction(Context.withinLimits(() -> Rational.of(decimal)));
  }

  /** The numerator, which carries the sign. */
  public BigInteger numerator() {
    return value.numerator();
  }

  /** The denominator, which is positive. */
  public BigInteger denominator() {
    return value.denominator();
  }

  /** The sum. */
  public Fraction add(Fraction other) {
    return new Fraction(Context.withinLimits(() -> value.add(other.value)));
  }

  /** The difference. */
  public Fraction sub(Fraction other) {
    return new Fraction(Context.withinLimits(() -> value.subtract(other.value)));
  }

  /** The product. */
  public Fraction mul(Fraction other) {
    return new Fraction(Context.withinLimits(() -> value.multiply(other.value)));
  }

  /**
   * The quotient.
   *
   * @throws ArithmeticException if the other is zero
   */
  public Fraction div(Fraction other) {
    return new Fraction(Context.withinLimits(() -> value.divide(other.value)));
  }

  /** The negation. */
  public Fraction neg() {
    return new Fraction(value.negate());
  }

  /** The absolute value. */
  public Fraction abs() {
    return new Fraction(value.abs());
  }

  /** -1, 0 or 1, as this is negative, zero or positive. */
  public int signum() {
    return value.signum();
  }

  /** The greatest integer that is not above this. */
  public BigInteger floor() {
    return value.floor();
  }

  /** The nearest {@code double}. */
  public double doubleValue() {
    return FloatNumber.of(Sort.FLOAT64, this, RoundingMode.RNE).doubleValue();
  }

  @Override
  public int compareTo(Fraction other) {
    return value.compareTo(other.value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fraction that && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }

  /** As in {@code -1/3}, or {@code 2} for a whole number. */
  @Override
  public String toString() {
    return value.toString();
  }
}
