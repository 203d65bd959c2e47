package io.github.ulpsat.internal.circuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.not;

/** Equality and order of words of one width. An order is the borrow chain of a subtraction. */
public final class Comparators {
  private Comparators() {}

  public static int equal(Circuit c, int[] a, int[] b) {
    return Words.isZero(c, Words.xor(c, a, b));
  }

  /** Unsigned {@code a < b}. */
  public static int less(Circuit c, int[] a, int[] b) {
    return less(c, a, b, FALSE);
  }

  /** Unsigned {@code a < b}, or the value of {@code ifEqual} when they are equal. */
  public static int less(Circuit c, int[] a, int[] b, int ifEqual) {
    int borrow = ifEqual;
    for (int i = 0; i < a.length; i++) {
      borrow = c.majority(not(a[i]), b[i], borrow);
    }
    return borrow;
  }

  public static int signedLess(Circuit c, int[] a, int[] b) {
    return less(c, flipSign(a), flipSign(b));
  }

  private static int[] flipSign(int[] word) {
    return Words.concat(not(Words.top(word)), Words.slice(word, 0, word.length - 1));
  }
}
