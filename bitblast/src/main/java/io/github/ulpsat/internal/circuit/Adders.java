package io.github.ulpsat.internal.circuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.TRUE;

/** Ripple-carry addition of words of one width: a solver gains nothing from a shallower adder. */
public final class Adders {
  private Adders() {}

  /** {@code a + b + carryIn}, one bit wider than the operands. */
  public static int[] addWithCarry(Circuit c, int[] a, int[] b, int carryIn) {
    int[] sum = new int[a.length + 1];
    int carry = carryIn;
    for (int i = 0; i < a.length; i++) {
      sum[i] = c.sum(a[i], b[i], carry);
      carry = c.majority(a[i], b[i], carry);
    }
    sum[a.length] = carry;
    return sum;
  }

  /** {@code a + b + carryIn}, wrapping around. */
  public static int[] add(Circuit c, int[] a, int[] b, int carryIn) {
    return Words.resize(addWithCarry(c, a, b, carryIn), a.length);
  }

  public static int[] add(Circuit c, int[] a, int[] b) {
    return add(c, a, b, FALSE);
  }

  public static int[] subtract(Circuit c, int[] a, int[] b) {
    return add(c, a, Words.not(b), TRUE);
  }

  public static int[] incrementIf(Circuit c, int condition, int[] word) {
    return add(c, word, new int[word.length], condition);
  }

  public static int[] negate(Circuit c, int[] word) {
    return negateIf(c, TRUE, word);
  }

  /** Negation inverts the bits above the lowest one that is set. */
  public static int[] negateIf(Circuit c, int condition, int[] word) {
    int[] result = new int[word.length];
    int setBelow = FALSE;
    for (int i = 0; i < word.length; i++) {
      result[i] = c.xor(word[i], c.and(condition, setBelow));
      setBelow = c.or(setBelow, word[i]);
    }
    return result;
  }
}
