package io.github.ulpsat;

import io.github.ulpsat.internal.ieee.Decimals;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatValue;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An exact float of any format. As in SMT-LIB, there is one NaN and there are two zeros. */
public final class FloatNumber {
  final FloatValue value;

  FloatNumber(FloatValue value) {
    this.value = value;
  }

  /** A {@code double} as a Float64. */
  public static FloatNumber of(double number) {
    return new FloatNumber(FloatValue.of(number));
  }

  /** A {@code double} rounded to any format. */
  public static FloatNumber of(Sort<FloatTerm> format, double number, RoundingMode mode) {
    return of(number).round(format, mode);
  }

  /** A rational number rounded to any format. */
  public static FloatNumber of(Sort<FloatTerm> format, Fraction number, RoundingMode mode) {
    return new FloatNumber(
        FloatConversions.fromRational(format.sort.format(), internal(mode), number.value));
  }

  /** The float whose interchange encoding is the low bits of a number. */
  public static FloatNumber fromBits(Sort<FloatTerm> format, BigInteger bits) {
    return new FloatNumber(FloatValue.fromBits(format.sort.format(), bits));
  }

  /** The format. */
  public Sort<FloatTerm> sort() {
    return Sort.floating(value.format().exponentBits(), value.format().significandBits());
  }

  /** This rounded to another format. */
  public FloatNumber round(Sort<FloatTerm> format, RoundingMode mode) {
    return new FloatNumber(FloatConversions.convert(format.sort.format(), internal(mode), value));
  }

  /** The interchange encoding as an unsigned number: sign, biased exponent, fraction. */
  public BigInteger bits() {
    return value.bits();
  }

  /** Whether this is NaN. */
  public boolean isNaN() {
    return value.isNaN();
  }

  /** Whether this is an infinity. */
  public boolean isInfinite() {
    return value.isInfinite();
  }

  /** Whether this is neither an infinity nor NaN. */
  public boolean isFinite() {
    return value.isFinite();
  }

  /** Whether this is negative: -0 is, NaN is not. */
  public boolean isNegative() {
    return value.isNegative();
  }

  /**
   * The number that this stands for.
   *
   * @throws ArithmeticException for NaN and the infinities
   */
  public Fraction toFraction() {
    return new Fraction(Context.withinLimits(value::toRational));
  }

  /** The nearest {@code double}. */
  public double doubleValue() {
    return value.toDouble();
  }

  /** The nearest {@code float}. */
  public float floatValue() {
    return Float.intBitsToFloat(round(Sort.FLOAT32, RoundingMode.RNE).bits().intValue());
  }

  /** A shortest decimal that rounds to this number in its format, such as {@code 0.1}. */
  public String toReadableString() {
    return Decimals.shortest(value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FloatNumber that && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }

  /** The SMT-LIB literal. */
  @Override
  public String toString() {
    return value.toString();
  }

  private static io.github.ulpsat.internal.ieee.RoundingMode internal(RoundingMode mode) {
    return io.github.ulpsat.internal.ieee.RoundingMode.valueOf(mode.name());
  }
}
