package io.github.ulpsat.internal.circuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.TRUE;
import static io.github.ulpsat.internal.circuit.Circuit.not;

/** Barrel shifters: a layer of multiplexers for each bit of the distance, which has any width. */
public final class Shifters {
  private Shifters() {}

  /** A word after a left shift, and how far it went. */
  @SuppressWarnings("ArrayRecordComponent") // Words are int arrays throughout.
  public record Normalised(int[] word, int[] distance) {}

  /** The number of bits needed to write a number. */
  public static int bitsFor(int number) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(number);
  }

  public static int[] left(Circuit c, int[] word, int[] distance) {
    return Words.reverse(right(c, Words.reverse(word), distance, FALSE));
  }

  /** Shifts right, with copies of {@code fill} coming in from the left. */
  public static int[] right(Circuit c, int[] word, int[] distance, int fill) {
    int layers = Math.min(distance.length, bitsFor(word.length - 1));
    int[] result = word;
    for (int k = 0; k < layers; k++) {
      int[] moved =
          Words.concat(Words.repeat(fill, 1 << k), Words.slice(result, 1 << k, word.length));
      result = Words.ite(c, distance[k], moved, result);
    }
    int tooFar = Words.any(c, Words.slice(distance, layers, distance.length));
    return Words.ite(c, tooFar, Words.repeat(fill, word.length), result);
  }

  /** Shifts right; bit 0 is sticky: it collects every set bit that reaches or passes it. */
  public static int[] rightSticky(Circuit c, int[] word, int[] distance) {
    int width = word.length;
    int layers = Math.min(distance.length, bitsFor(width - 1));
    // All layers together move everything into bit 0, so a greater distance just engages them all.
    int tooFar = Words.any(c, Words.slice(distance, layers, distance.length));
    int[] result = word;
    for (int k = layers - 1; k >= 0; k--) {
      int engaged = c.or(distance[k], tooFar);
      int lost = Words.any(c, Words.slice(result, 1, (1 << k) + 1));
      int sticky = c.or(result[0], c.and(engaged, lost));
      int[] moved = Words.slice(result, (1 << k) + 1, (1 << k) + width);
      result = Words.concat(Words.ite(c, engaged, moved, Words.slice(result, 1, width)), sticky);
    }
    return result;
  }

  /** Shifts left until the top bit is set. The distance for zero is unspecified. */
  public static Normalised normalise(Circuit c, int[] word) {
    return normalise(c, word, Words.repeat(TRUE, bitsFor(word.length - 1)));
  }

  /** Shifts left until the top bit is set, but by no more than {@code limit}. */
  public static Normalised normalise(Circuit c, int[] word, int[] limit) {
    int width = word.length;
    int[] distance = new int[bitsFor(width - 1)];
    int[] bound = Words.resize(limit, Math.max(limit.length, distance.length));
    // The distance is found from its top bit down; the limit binds while the two agree so far.
    int binding = Words.isZero(c, Words.slice(bound, distance.length, bound.length));
    int[] result = word;
    for (int k = distance.length - 1; k >= 0; k--) {
      int room = Words.isZero(c, Words.topBits(result, 1 << k));
      distance[k] = c.and(room, c.implies(binding, bound[k]));
      binding = c.and(binding, c.or(not(bound[k]), room));
      int[] moved = Words.concat(Words.slice(result, 0, width - (1 << k)), new int[1 << k]);
      result = Words.ite(c, distance[k], moved, result);
    }
    return new Normalised(result, distance);
  }
}
