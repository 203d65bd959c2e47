package io.github.ulpsat.internal.number;

import io.github.ulpsat.internal.budget.LimitExceeded;
import java.math.BigInteger;

/** Greatest common divisors, which is where exact arithmetic spends its time. */
public final class Gcd {
  /** The work is quadratic and cannot be interrupted; this much takes a tenth of a second. */
  private static final int MAX_BITS = 1 << 17;

  private static final int LEADING_BITS = 62;

  private Gcd() {}

  /** Stein's algorithm. Neither operand may be {@code Long.MIN_VALUE}. */
  public static long of(long x, long y) {
    long a = Math.abs(x);
    long b = Math.abs(y);
    if (a <= 1 || b <= 1) {
      return a == 0 || b == 0 ? a | b : 1;
    }
    int twos = Long.numberOfTrailingZeros(a | b);
    a >>= Long.numberOfTrailingZeros(a);
    do {
      b >>= Long.numberOfTrailingZeros(b);
      long difference = Math.abs(a - b);
      a = Math.min(a, b);
      b = difference;
    } while (b != 0 && a != 1);
    return a << twos;
  }

  /** Powers of two, which floats are full of, come off first and at no cost. */
  public static BigInteger of(BigInteger x, BigInteger y) {
    if (x.signum() == 0 || y.signum() == 0) {
      return x.add(y).abs();
    }
    BigInteger a = x.abs().shiftRight(x.getLowestSetBit());
    BigInteger b = y.abs().shiftRight(y.getLowestSetBit());
    return lehmer(a.max(b), a.min(b)).shiftLeft(Math.min(x.getLowestSetBit(), y.getLowestSetBit()));
  }

  /** Runs Euclid's algorithm on the leading words for as long as they decide its quotients. */
  private static BigInteger lehmer(BigInteger larger, BigInteger smaller) {
    BigInteger u = larger;
    BigInteger v = smaller;
    while (v.bitLength() > LEADING_BITS) {
      int shift = u.bitLength() - LEADING_BITS;
      long x = u.shiftRight(shift).longValue();
      long y = v.shiftRight(shift).longValue();
      long a = 1;
      long b = 0;
      long c = 0;
      long d = 1;
      while (y + c != 0 && y + d != 0 && (x + a) / (y + c) == (x + b) / (y + d)) {
        long quotient = (x + a) / (y + c);
        long nextC = a - quotient * c;
        long nextD = b - quotient * d;
        long nextY = x - quotient * y;
        a = c;
        b = d;
        x = y;
        c = nextC;
        d = nextD;
        y = nextY;
      }
      BigInteger next = b == 0 ? u.mod(v) : combine(c, u, d, v);
      u = b == 0 ? v : combine(a, u, b, v);
      v = next;
      if (v.bitLength() > MAX_BITS) {
        throw new LimitExceeded("a fraction to reduce may have at most " + MAX_BITS + " bits");
      }
    }
    if (v.signum() == 0 || v.equals(BigInteger.ONE)) {
      return v.signum() == 0 ? u : v;
    }
    return BigInteger.valueOf(of(v.longValue(), u.mod(v).longValue()));
  }

  private static BigInteger combine(long a, BigInteger u, long b, BigInteger v) {
    return u.multiply(BigInteger.valueOf(a)).add(v.multiply(BigInteger.valueOf(b)));
  }
}
