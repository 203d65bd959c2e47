package io.github.ulpsat.internal.circuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.Arrays;

/** Unsigned multiplication, as a sum of shifted rows. */
public final class Multipliers {
  private static final int LONG_RUN = 4;

  private Multipliers() {}

  /** The whole product, as wide as both operands together. */
  public static int[] multiply(Circuit c, int[] a, int[] b) {
    return multiply(c, a, b, a.length + b.length);
  }

  /** The low {@code width} bits of the product. Both orders of the operands give the same gates. */
  public static int[] multiply(Circuit c, int[] a, int[] b, int width) {
    int first = c.size();
    int[] product = sumOfRows(c, a, b, width);
    c.markCostly(first);
    return product;
  }

  private static int[] sumOfRows(Circuit c, int[] a, int[] b, int width) {
    if (Arrays.equals(a, b)) {
      return square(c, a, width);
    }
    int order = Integer.compare(unknownBits(a), unknownBits(b));
    if (order < 0 || (order == 0 && Arrays.compare(a, b) < 0)) {
      return sumOfRows(c, b, a, width);
    }
    if (Words.isConstant(b)) {
      return byConstant(c, a, Words.knownOnes(b), width);
    }
    int[] product = new int[width];
    for (int i = 0; i < Math.min(b.length, width); i++) {
      if (b[i] != FALSE) {
        int[] row = Words.resize(a, Math.min(a.length, width - i));
        accumulate(c, product, Words.clearIf(c, Circuit.not(b[i]), row), i);
      }
    }
    return product;
  }

  /** Adds a row at an offset; the product so far has no bits above the row's. */
  private static void accumulate(Circuit c, int[] product, int[] row, int offset) {
    int[] window = Words.slice(product, offset, offset + row.length);
    int[] sum = Adders.addWithCarry(c, window, row, FALSE);
    System.arraycopy(sum, 0, product, offset, Math.min(sum.length, product.length - offset));
  }

  /** A row for each set bit, except that a long run of ones is one subtraction and one addition. */
  private static int[] byConstant(Circuit c, int[] word, BigInteger factor, int width) {
    int[] product = new int[width];
    BigInteger rest = factor;
    for (int i = rest.getLowestSetBit(); i >= 0 && i < width; i = rest.getLowestSetBit()) {
      int[] window = Words.slice(product, i, width);
      int[] row = Words.resize(word, width - i);
      boolean run = rest.shiftRight(i).not().getLowestSetBit() >= LONG_RUN;
      int[] sum = run ? Adders.subtract(c, window, row) : Adders.add(c, window, row);
      System.arraycopy(sum, 0, product, i, sum.length);
      rest = run ? rest.add(BigInteger.ONE.shiftLeft(i)) : rest.clearBit(i);
    }
    return product;
  }

  /**
   * Half a multiplier: each mixed partial product occurs twice, which is once in the next column.
   */
  private static int[] square(Circuit c, int[] word, int width) {
    int[] product = new int[width];
    IntArrayList column = new IntArrayList();
    for (int k = 0; k < width; k++) {
      if (k % 2 == 0 && k / 2 < word.length) {
        column.add(word[k / 2]);
      }
      for (int i = Math.max(0, k - word.length); 2 * i + 1 < k; i++) {
        column.add(c.and(word[i], word[k - 1 - i]));
      }
      IntArrayList carries = new IntArrayList();
      int sum = column.isEmpty() ? FALSE : column.getInt(0);
      for (int i = 1; i < column.size(); i += 2) {
        int third = i + 1 < column.size() ? column.getInt(i + 1) : FALSE;
        int carry = c.majority(sum, column.getInt(i), third);
        sum = c.sum(sum, column.getInt(i), third);
        if (carry != FALSE) {
          carries.add(carry);
        }
      }
      product[k] = sum;
      column = carries;
    }
    return product;
  }

  private static int unknownBits(int[] word) {
    int count = 0;
    for (int wire : word) {
      count += Circuit.isConstant(wire) ? 0 : 1;
    }
    return count;
  }
}
