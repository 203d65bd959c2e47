package io.github.ulpsat.internal.floats.machine;

import io.github.ulpsat.internal.term.Term;

/** Bit-vector operators on at most 64 bits, held without sign in a {@code long}. */
public final class LongWords {
  private LongWords() {}

  public static long mask(int width) {
    return -1L >>> (64 - width);
  }

  public static long signed(long word, int width) {
    return (word << (64 - width)) >> (64 - width);
  }

  /** About how far two signed numbers lie apart, even if their difference overflows. */
  static double gap(long a, long b) {
    return Math.abs((a ^ b) < 0 ? (double) a - (double) b : (double) (a - b));
  }

  static long apply(Term term, long x, long y) {
    int width = term.sort().width();
    boolean shiftsOut = Long.compareUnsigned(y, width) >= 0;
    long result =
        switch (term.op()) {
          case BV_NOT -> ~x;
          case BV_AND -> x & y;
          case BV_OR -> x | y;
          case BV_XOR -> x ^ y;
          case BV_NEG -> -x;
          case BV_ADD -> x + y;
          case BV_SUB -> x - y;
          case BV_MUL -> x * y;
          case BV_UDIV -> y == 0 ? -1 : Long.divideUnsigned(x, y);
          case BV_UREM -> y == 0 ? x : Long.remainderUnsigned(x, y);
          case BV_SHL -> shiftsOut ? 0 : x << y;
          case BV_LSHR -> shiftsOut ? 0 : x >>> y;
          case BV_ASHR -> signed(x, width) >> (shiftsOut ? 63 : y);
          case BV_CONCAT -> (x << term.arg(1).sort().width()) | y;
          case BV_EXTRACT -> x >>> term.low();
          case BV_SIGN_EXTEND -> signed(x, term.arg(0).sort().width());
          default -> throw new IllegalArgumentException(term.op().symbol());
        };
    return result & mask(width);
  }
}
