package io.github.ulpsat.internal.number;

import io.github.ulpsat.internal.budget.LimitExceeded;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An exact fraction in lowest terms, with a positive denominator. It is held in two longs whenever
 * it fits, as nearly all numbers of a simplex tableau do.
 */
public final class Rational implements Comparable<Rational> {
  public static final Rational ZERO = of(0);
  public static final Rational ONE = of(1);

  /** Magnitudes below 2^62 are small, so that a sum of two cannot overflow. */
  private static final int SMALL_BITS = 62;

  /** Repeated squaring doubles the length of a number, and one product cannot be interrupted. */
  private static final int MAX_BITS = 1 << 21;

  private static final long OVERFLOW = Long.MIN_VALUE;

  private record Big(BigInteger numerator, BigInteger denominator) {}

  private final long top;
  private final long bottom;
  private final @Nullable Big big;

  private Rational(long top, long bottom, @Nullable Big big) {
    this.top = top;
    this.bottom = bottom;
    this.big = big;
  }

  public static Rational of(long integer) {
    return reduced(integer, 1);
  }

  public static Rational of(BigInteger integer) {
    return reduced(integer, BigInteger.ONE);
  }

  public static Rational of(long numerator, long denominator) {
    return of(numerator).divide(of(denominator));
  }

  public static Rational of(BigInteger numerator, BigInteger denominator) {
    return of(numerator).divide(of(denominator));
  }

  public static Rational of(BigDecimal decimal) {
    requireWithinLimit(Math.abs((long) decimal.scale()));
    Rational power = of(10).pow(Math.abs(decimal.scale()));
    Rational digits = of(decimal.unscaledValue());
    return decimal.scale() > 0 ? digits.divide(power) : digits.multiply(power);
  }

  /** The exact value of a finite machine number. */
  public static Rational exactly(double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException("not finite");
    }
    int exponent = Math.getExponent(value) - 52;
    return dyadic(BigInteger.valueOf((long) Math.scalb(value, -exponent)), exponent);
  }

  /** The number {@code significand * 2^exponent}. */
  public static Rational dyadic(BigInteger significand, int exponent) {
    if (exponent >= 0 || significand.signum() == 0) {
      return of(significand.shiftLeft(exponent));
    }
    int common = Math.min(significand.getLowestSetBit(), -exponent);
    return reduced(significand.shiftRight(common), BigInteger.ONE.shiftLeft(-exponent - common));
  }

  private static Rational reduced(long numerator, long denominator) {
    return isSmall(numerator) && isSmall(denominator)
        ? new Rational(numerator, denominator, null)
        : reduced(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  private static Rational reduced(BigInteger numerator, BigInteger denominator) {
    int bits = Math.max(numerator.bitLength(), denominator.bitLength());
    requireWithinLimit(bits);
    boolean small = bits <= SMALL_BITS && isSmall(numerator.longValue());
    return small
        ? new Rational(numerator.longValue(), denominator.longValue(), null)
        : new Rational(numerator.signum(), 0, new Big(numerator, denominator));
  }

  private static void requireWithinLimit(long bits) {
    if (bits > MAX_BITS) {
      throw new LimitExceeded("a number may have at most " + MAX_BITS + " bits");
    }
  }

  private static boolean isSmall(long value) {
    return Math.abs(value) >>> SMALL_BITS == 0;
  }

  /** The product if it is small, else {@link #OVERFLOW}. */
  private static long times(long x, long y) {
    long product = x * y;
    return Math.multiplyHigh(x, y) == product >> 63 && isSmall(product) ? product : OVERFLOW;
  }

  public BigInteger numerator() {
    return big == null ? BigInteger.valueOf(top) : big.numerator;
  }

  public BigInteger denominator() {
    return big == null ? BigInteger.valueOf(bottom) : big.denominator;
  }

  public int signum() {
    return Long.signum(top);
  }

  public boolean isInteger() {
    return big == null ? bottom == 1 : big.denominator.equals(BigInteger.ONE);
  }

  /** The bits of numerator and denominator together. */
  public int bitLength() {
    return big == null
        ? 128 - Long.numberOfLeadingZeros(Math.abs(top)) - Long.numberOfLeadingZeros(bottom)
        : big.numerator.bitLength() + big.denominator.bitLength();
  }

  /** About the work, in units of a budget, of one operation on this number. */
  public long cost() {
    if (big == null) {
      return bottom == 1 ? 2 : 6;
    }
    long words = bitLength() / 64;
    return isInteger() ? 10 + words + words * words / 8 : 40 + 25 * words + words * words;
  }

  public Rational negate() {
    return big == null
        ? new Rational(-top, bottom, null)
        : reduced(big.numerator.negate(), big.denominator);
  }

  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  public Rational inverse() {
    if (top == 0) {
      throw new ArithmeticException("division by zero");
    }
    if (big == null) {
      return new Rational(top < 0 ? -bottom : bottom, Math.abs(top), null);
    }
    return reduced(top < 0 ? big.denominator.negate() : big.denominator, big.numerator.abs());
  }

  /** Only a factor that the denominators share can cancel, which keeps the divisors short. */
  public Rational add(Rational other) {
    if (top == 0 || other.top == 0) {
      return top == 0 ? other : this;
    }
    if (big == null && other.big == null) {
      if (bottom == 1 && other.bottom == 1) {
        return reduced(top + other.top, 1);
      }
      long shared = Gcd.of(bottom, other.bottom);
      long left = times(top, quotient(other.bottom, shared));
      long right = times(other.top, quotient(bottom, shared));
      long below = times(bottom, quotient(other.bottom, shared));
      if (left != OVERFLOW && right != OVERFLOW && below != OVERFLOW) {
        long common = Gcd.of(left + right, shared);
        return reduced(quotient(left + right, common), quotient(below, common));
      }
    }
    if (isInteger() && other.isInteger()) {
      return of(numerator().add(other.numerator()));
    }
    BigInteger shared = Gcd.of(denominator(), other.denominator());
    BigInteger mine = quotient(denominator(), shared);
    BigInteger theirs = quotient(other.denominator(), shared);
    BigInteger sum = numerator().multiply(theirs).add(other.numerator().multiply(mine));
    BigInteger common = Gcd.of(sum, shared);
    return reduced(quotient(sum, common), mine.multiply(quotient(other.denominator(), common)));
  }

  public Rational subtract(Rational other) {
    return add(other.negate());
  }

  public Rational multiply(Rational other) {
    if (top == 0 || other.top == 0) {
      return ZERO;
    }
    if (big == null && other.big == null) {
      long first = other.bottom == 1 ? 1 : Gcd.of(top, other.bottom);
      long second = bottom == 1 ? 1 : Gcd.of(other.top, bottom);
      long above = times(quotient(top, first), quotient(other.top, second));
      long below = times(quotient(bottom, second), quotient(other.bottom, first));
      if (above != OVERFLOW && below != OVERFLOW) {
        return new Rational(above, below, null);
      }
    }
    if (isInteger() && other.isInteger()) {
      return of(numerator().multiply(other.numerator()));
    }
    BigInteger first = Gcd.of(numerator(), other.denominator());
    BigInteger second = Gcd.of(other.numerator(), denominator());
    return reduced(
        quotient(numerator(), first).multiply(quotient(other.numerator(), second)),
        quotient(denominator(), second).multiply(quotient(other.denominator(), first)));
  }

  /** A machine division costs more than the rest of an operation, and is seldom needed. */
  private static long quotient(long multiple, long divisor) {
    return divisor == 1 ? multiple : multiple / divisor;
  }

  private static BigInteger quotient(BigInteger multiple, BigInteger divisor) {
    return divisor.bitCount() == 1
        ? multiple.shiftRight(divisor.getLowestSetBit())
        : multiple.divide(divisor);
  }

  public Rational divide(Rational other) {
    return multiply(other.inverse());
  }

  public Rational pow(int exponent) {
    requireWithinLimit(
        (Math.max(numerator().bitLength(), denominator().bitLength()) - 1L) * exponent);
    return exponent == 1 ? this : reduced(numerator().pow(exponent), denominator().pow(exponent));
  }

  public Rational min(Rational other) {
    return compareTo(other) <= 0 ? this : other;
  }

  public Rational max(Rational other) {
    return compareTo(other) >= 0 ? this : other;
  }

  public BigInteger floor() {
    if (big == null) {
      return BigInteger.valueOf(Math.floorDiv(top, bottom));
    }
    BigInteger truncated = big.numerator.divide(big.denominator);
    return top < 0 && !isInteger() ? truncated.subtract(BigInteger.ONE) : truncated;
  }

  public BigInteger ceiling() {
    return negate().floor().negate();
  }

  /** The nearest integer; halves go up. */
  public BigInteger round() {
    return add(of(1, 2)).floor();
  }

  @Override
  public int compareTo(Rational other) {
    if (signum() != other.signum()) {
      return Integer.compare(signum(), other.signum());
    }
    if (big != null || other.big != null) {
      return numerator()
          .multiply(other.denominator())
          .compareTo(other.numerator().multiply(denominator()));
    }
    int high =
        Long.compare(Math.multiplyHigh(top, other.bottom), Math.multiplyHigh(other.top, bottom));
    return high != 0 ? high : Long.compareUnsigned(top * other.bottom, other.top * bottom);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Rational that
        && top == that.top
        && bottom == that.bottom
        && (big == null
            || (big.numerator.equals(that.numerator())
                && big.denominator.equals(that.denominator())));
  }

  @Override
  public int hashCode() {
    return big == null
        ? 31 * Long.hashCode(top) + Long.hashCode(bottom)
        : Objects.hash(big.numerator, big.denominator);
  }

  @Override
  public String toString() {
    return isInteger() ? numerator().toString() : numerator() + "/" + denominator();
  }
}
