package io.github.ulpsat.internal.circuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.TRUE;

import java.math.BigInteger;
import java.util.Arrays;

/** Wiring and bitwise logic on words. Words that are combined bit by bit have the same width. */
public final class Words {
  private Words() {}

  public static int[] inputs(Circuit c, int width) {
    int[] word = new int[width];
    for (int i = 0; i < width; i++) {
      word[i] = c.input();
    }
    return word;
  }

  /** The low bits of a number in two's complement. */
  public static int[] constant(BigInteger value, int width) {
    int[] word = new int[width];
    for (int i = 0; i < width; i++) {
      word[i] = Circuit.constant(value.testBit(i));
    }
    return word;
  }

  public static int[] constant(long value, int width) {
    return constant(BigInteger.valueOf(value), width);
  }

  public static int[] repeat(int wire, int width) {
    int[] word = new int[width];
    Arrays.fill(word, wire);
    return word;
  }

  public static boolean isConstant(int[] word) {
    for (int wire : word) {
      if (!Circuit.isConstant(wire)) {
        return false;
      }
    }
    return true;
  }

  /** The number whose set bits are the wires that are constantly true. */
  public static BigInteger knownOnes(int[] word) {
    byte[] bytes = new byte[word.length / 8 + 1];
    for (int i = 0; i < word.length; i++) {
      if (word[i] == TRUE) {
        bytes[bytes.length - 1 - i / 8] |= (byte) (1 << (i % 8));
      }
    }
    return new BigInteger(bytes);
  }

  public static int top(int[] word) {
    return word[word.length - 1];
  }

  /** The bits from {@code from} up to, but without, {@code to}; zeros beyond the word's end. */
  public static int[] slice(int[] word, int from, int to) {
    return Arrays.copyOfRange(word, from, to);
  }

  /** The top bits of a word, padded below with zeros if it has too few. */
  public static int[] topBits(int[] word, int width) {
    int spare = word.length - width;
    return spare >= 0 ? slice(word, spare, word.length) : concat(word, new int[-spare]);
  }

  public static int[] concat(int[] high, int[] low) {
    int[] word = Arrays.copyOf(low, low.length + high.length);
    System.arraycopy(high, 0, word, low.length, high.length);
    return word;
  }

  public static int[] concat(int high, int[] low) {
    return concat(new int[] {high}, low);
  }

  public static int[] concat(int[] high, int low) {
    return concat(high, new int[] {low});
  }

  /** Extends with zeros, or drops high bits. */
  public static int[] resize(int[] word, int width) {
    return Arrays.copyOf(word, width);
  }

  public static int[] signExtend(int[] word, int width) {
    return concat(repeat(top(word), width - word.length), word);
  }

  public static int[] reverse(int[] word) {
    int[] result = new int[word.length];
    for (int i = 0; i < word.length; i++) {
      result[i] = word[word.length - 1 - i];
    }
    return result;
  }

  public static int[] not(int[] word) {
    int[] result = new int[word.length];
    for (int i = 0; i < word.length; i++) {
      result[i] = Circuit.not(word[i]);
    }
    return result;
  }

  public static int[] and(Circuit c, int[] a, int[] b) {
    int[] result = new int[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] = c.and(a[i], b[i]);
    }
    return result;
  }

  public static int[] or(Circuit c, int[] a, int[] b) {
    return not(and(c, not(a), not(b)));
  }

  public static int[] xor(Circuit c, int[] a, int[] b) {
    int[] result = new int[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] = c.xor(a[i], b[i]);
    }
    return result;
  }

  public static int[] clearIf(Circuit c, int condition, int[] word) {
    return and(c, word, repeat(Circuit.not(condition), word.length));
  }

  public static int[] setIf(Circuit c, int condition, int[] word) {
    return or(c, word, repeat(condition, word.length));
  }

  public static int[] invertIf(Circuit c, int condition, int[] word) {
    return xor(c, word, repeat(condition, word.length));
  }

  public static int[] ite(Circuit c, int condition, int[] then, int[] otherwise) {
    int[] result = new int[then.length];
    for (int i = 0; i < then.length; i++) {
      result[i] = c.ite(condition, then[i], otherwise[i]);
    }
    return result;
  }

  /** Whether some bit is set. */
  public static int any(Circuit c, int[] word) {
    int result = FALSE;
    for (int i = word.length - 1; i >= 0; i--) {
      result = c.or(result, word[i]);
    }
    return result;
  }

  public static int all(Circuit c, int[] word) {
    return isZero(c, not(word));
  }

  public static int isZero(Circuit c, int[] word) {
    return Circuit.not(any(c, word));
  }
}
