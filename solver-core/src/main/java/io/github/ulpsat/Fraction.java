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
