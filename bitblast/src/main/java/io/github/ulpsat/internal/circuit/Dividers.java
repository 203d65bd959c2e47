package io.github.ulpsat.internal.circuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.TRUE;
import static io.github.ulpsat.internal.circuit.Circuit.not;

/** Restoring division and square root: a trial subtraction for each bit of the result. */
public final class Dividers {
  private Dividers() {}

  /** A quotient or a root, with what is left over. */
  @SuppressWarnings("ArrayRecordComponent") // Words are int arrays throughout.
  public record Division(int[] quotient, int[] remainder) {}

  /** Unsigned, with SMT-LIB's result for a zero divisor: all ones, and the dividend left over. */
  public static Division divide(Circuit c, int[] dividend, int[] divisor) {
    int first = c.size();
    int width = dividend.length;
    // A partial remainder of k bits only meets the divisor's low k bits, if the rest are zero.
    int[] tooLarge = new int[width + 1];
    for (int k = width - 1; k > 0; k--) {
      tooLarge[k] = c.or(tooLarge[k + 1], divisor[k]);
    }
    int divisorBits = Words.knownOnes(divisor).signum() > 0 ? usedBits(divisor) : width;
    int[] quotient = new int[width];
    int[] remainder = {};
    for (int i = width - 1; i >= 0; i--) {
      int[] partial = Words.concat(remainder, dividend[i]);
      int k = partial.length;
      int[] trial = trySubtract(c, partial, Words.resize(divisor, k));
      quotient[i] = c.and(trial[k], not(tooLarge[k]));
      remainder = Words.ite(c, quotient[i], Words.resize(trial, Math.min(k, divisorBits)), partial);
    }
    c.markCostly(first);
    return new Division(quotient, Words.resize(remainder, width));
  }

  /**
   * Divides by a word whose top bit is set. The remainder is as wide as the divisor, and the
   * quotient has a bit for each position at which the divisor fits under the dividend.
   */
  public static Division divideNormalised(Circuit c, int[] dividend, int[] divisor) {
    int first = c.size();
    int width = divisor.length;
    int[] quotient = new int[dividend.length - width + 1];
    int[] remainder = Words.slice(dividend, quotient.length, dividend.length);
    for (int i = quotient.length - 1; i >= 0; i--) {
      int[] partial = Words.concat(remainder, dividend[i]);
      int[] trial = trySubtract(c, partial, Words.resize(divisor, partial.length));
      quotient[i] = Words.top(trial);
      remainder = Words.ite(c, quotient[i], Words.resize(trial, width), partial);
    }
    c.markCostly(first);
    return new Division(quotient, remainder);
  }

  /** The integer square root of a word of even width. */
  public static Division squareRoot(Circuit c, int[] radicand) {
    int first = c.size();
    int[] root = {};
    int[] remainder = {};
    for (int i = radicand.length - 2; i >= 0; i -= 2) {
      // Appending a one to the root r adds 4r + 1 to its square. At most 2r is ever left over.
      int width = root.length + 3;
      int[] partial = Words.resize(Words.concat(remainder, Words.slice(radicand, i, i + 2)), width);
      int[] step = Words.resize(Words.concat(root, new int[] {TRUE, FALSE}), width);
      int[] trial = trySubtract(c, partial, step);
      root = Words.concat(root, trial[width]);
      remainder = Words.ite(c, trial[width], Words.resize(trial, width - 1), partial);
    }
    c.markCostly(first);
    return new Division(root, remainder);
  }

  /** The difference, under a top bit that tells whether {@code a >= b}. */
  private static int[] trySubtract(Circuit c, int[] a, int[] b) {
    return Adders.addWithCarry(c, a, Words.not(b), TRUE);
  }

  private static int usedBits(int[] word) {
    int width = word.length;
    while (word[width - 1] == FALSE) {
      width--;
    }
    return width;
  }
}
