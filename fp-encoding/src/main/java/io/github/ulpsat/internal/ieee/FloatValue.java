package io.github.ulpsat.internal.ieee;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.number.Rational;
import java.math.BigInteger;

/**
 * A float of any format. {@link #equals} is SMT-LIB's {@code =}: there is one NaN and there are two
 * zeros. A finite value is {@code ±significand() * 2^exponent()}.
 */
public final class FloatValue {
  /** The largest binary exponent that {@link #toRational} expands. */
  public static final int MAX_RATIONAL_EXPONENT = 1 << 20;

  private final FloatFormat format;
  private final boolean negative;
  private final long biasedExponent;
  private final BigInteger fraction;

  FloatValue(FloatFormat format, boolean negative, long biasedExponent, BigInteger fraction) {
    this.format = format;
    this.negative = negative;
    this.biasedExponent = biasedExponent;
    this.fraction = fraction;
  }

  public static FloatValue nan(FloatFormat format) {
    BigInteger quiet = BigInteger.ONE.shiftLeft(format.fractionBits() - 1);
    return new FloatValue(format, false, specialExponent(format), quiet);
  }

  public static FloatValue infinity(FloatFormat format, boolean negative) {
    return new FloatValue(format, negative, specialExponent(format), BigInteger.ZERO);
  }

  public static FloatValue zero(FloatFormat format, boolean negative) {
    return new FloatValue(format, negative, 0, BigInteger.ZERO);
  }

  public static FloatValue one(FloatFormat format) {
    return new FloatValue(format, false, format.bias(), BigInteger.ZERO);
  }

  /** The finite value of greatest magnitude. */
  public static FloatValue largest(FloatFormat format, boolean negative) {
    return new FloatValue(
        format, negative, specialExponent(format) - 1, ones(format.fractionBits()));
  }

  /** Decodes the interchange encoding: sign, biased exponent, fraction. */
  public static FloatValue fromBits(FloatFormat format, BigInteger bits) {
    long exponent = bits.shiftRight(format.fractionBits()).longValue() & specialExponent(format);
    BigInteger fraction = bits.and(ones(format.fractionBits()));
    FloatValue value = new FloatValue(format, bits.testBit(format.width() - 1), exponent, fraction);
    return value.isNaN() ? nan(format) : value;
  }

  /** The Float64 value of a machine number. */
  public static FloatValue of(double value) {
    return fromBits(FloatFormat.FLOAT64, BigInteger.valueOf(Double.doubleToRawLongBits(value)));
  }

  /** The inverse of {@link #rank}. */
  public static FloatValue fromRank(FloatFormat format, BigInteger rank) {
    return rank.signum() < 0 ? fromBits(format, rank.not()).negate() : fromBits(format, rank);
  }

  private static long specialExponent(FloatFormat format) {
    return (1L << format.exponentBits()) - 1;
  }

  private static BigInteger ones(int count) {
    return BigInteger.ONE.shiftLeft(count).subtract(BigInteger.ONE);
  }

  public FloatFormat format() {
    return format;
  }

  /** The sign bit; clear for NaN. */
  public boolean isNegative() {
    return negative;
  }

  public boolean isPositive() {
    return !negative && !isNaN();
  }

  public boolean isNaN() {
    return !isFinite() && fraction.signum() != 0;
  }

  public boolean isInfinite() {
    return !isFinite() && fraction.signum() == 0;
  }

  public boolean isFinite() {
    return biasedExponent != specialExponent(format);
  }

  public boolean isZero() {
    return biasedExponent == 0 && fraction.signum() == 0;
  }

  public boolean isSubnormal() {
    return biasedExponent == 0 && fraction.signum() != 0;
  }

  public boolean isNormal() {
    return biasedExponent != 0 && isFinite();
  }

  public long biasedExponent() {
    return biasedExponent;
  }

  public BigInteger fraction() {
    return fraction;
  }

  /** The significand as an integer, hidden bit included. */
  public BigInteger significand() {
    return biasedExponent == 0 ? fraction : fraction.setBit(format.fractionBits());
  }

  /** The binary weight of the significand's last place. */
  public long exponent() {
    return Math.max(biasedExponent, 1) - format.bias() - format.fractionBits();
  }

  /** The interchange encoding, as an unsigned number. */
  public BigInteger bits() {
    return negative ? magnitudeBits().setBit(format.width() - 1) : magnitudeBits();
  }

  /**
   * The place among the values of the format, in order: -0 is -1, +0 is 0, neighbours differ by 1.
   */
  public BigInteger rank() {
    return negative ? magnitudeBits().not() : magnitudeBits();
  }

  private BigInteger magnitudeBits() {
    return BigInteger.valueOf(biasedExponent).shiftLeft(format.fractionBits()).or(fraction);
  }

  public FloatValue negate() {
    return isNaN() ? this : new FloatValue(format, !negative, biasedExponent, fraction);
  }

  public FloatValue abs() {
    return negative ? negate() : this;
  }

  /** IEEE-754 equality: false for NaN, true for two zeros. */
  public boolean ieeeEquals(FloatValue other) {
    return !isNaN() && (equals(other) || (isZero() && other.isZero()));
  }

  public boolean lessThan(FloatValue other) {
    return !isNaN()
        && !other.isNaN()
        && !(isZero() && other.isZero())
        && rank().compareTo(other.rank()) < 0;
  }

  public boolean lessOrEqual(FloatValue other) {
    return lessThan(other) || ieeeEquals(other);
  }

  /** The number that this finite value stands for. */
  public Rational toRational() {
    if (!isFinite()) {
      throw new ArithmeticException("not finite");
    }
    if (isZero()) {
      return Rational.ZERO;
    }
    if (Math.abs(exponent()) > MAX_RATIONAL_EXPONENT) {
      throw new LimitExceeded(
          "a float read as a real may have an exponent of at most " + MAX_RATIONAL_EXPONENT);
    }
    return Rational.dyadic(negative ? significand().negate() : significand(), (int) exponent());
  }

  /** The nearest machine number. */
  public double toDouble() {
    FloatValue wide = FloatConversions.convert(FloatFormat.FLOAT64, RoundingMode.RNE, this);
    return Double.longBitsToDouble(wide.bits().longValue());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof FloatValue that
        && negative == that.negative
        && biasedExponent == that.biasedExponent
        && fraction.equals(that.fraction)
        && format.equals(that.format);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * fraction.hashCode() + Long.hashCode(biasedExponent)) + (negative ? 1 : 0);
  }

  /** The SMT-LIB literal. */
  @Override
  public String toString() {
    if (isZero() || !isFinite()) {
      String name = isNaN() ? "NaN" : (negative ? "-" : "+") + (isZero() ? "zero" : "oo");
      return "(_ " + name + " " + format.exponentBits() + " " + format.significandBits() + ")";
    }
    String digits = bits().setBit(format.width()).toString(2);
    int split = 2 + format.exponentBits();
    return "(fp #b"
        + digits.charAt(1)
        + " #b"
        + digits.substring(2, split)
        + " #b"
        + digits.substring(split)
        + ")";
  }
}
