package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.TRUE;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Shifters;
import io.github.ulpsat.internal.circuit.Words;

/**
 * A finite, non-zero number free of any format: the top bit of the significand is worth {@code
 * 2^exponent}. Its lowest bit may be sticky, if it lies below the guard bit of the rounding to
 * come.
 */
@SuppressWarnings("ArrayRecordComponent") // Words are int arrays throughout.
record Unpacked(int sign, Exponent exponent, int[] significand) {
  /** The fields as they stand, so the top bit of a subnormal is clear. */
  static Unpacked of(Circuit c, FloatWires x) {
    c.stage(Stages.UNPACK);
    long bias = x.format.bias();
    return new Unpacked(x.sign, Exponent.of(x.scale(c), 1, 2 * bias).plus(-bias), x.significand);
  }

  /** The number with its top bit set. */
  static Unpacked normalised(Circuit c, FloatWires x) {
    Unpacked number = of(c, x.narrowest()).normalise(c);
    int[] significand = Words.topBits(number.significand, x.format.significandBits());
    return new Unpacked(x.sign, number.exponent, significand);
  }

  /** Shifts the leading zeros out. */
  Unpacked normalise(Circuit c) {
    Shifters.Normalised shift = Shifters.normalise(c, significand);
    return new Unpacked(
        sign, exponent.minus(c, Exponent.distance(shift)), withTopSet(shift.word()));
  }

  /** Normalises a word of which one of the top two bits is set. */
  static int[] normaliseOnce(Circuit c, int[] word) {
    int[] doubled = Words.concat(Words.resize(word, word.length - 1), FALSE);
    return withTopSet(Words.ite(c, Words.top(word), word, doubled));
  }

  /** Cuts or pads a significand to a width; what is cut off is kept as a sticky bit. */
  static int[] fit(Circuit c, int[] significand, int width) {
    int[] fitted = Words.topBits(significand, width);
    if (significand.length > width) {
      fitted[0] = Words.any(c, Words.resize(significand, significand.length - width + 1));
    }
    return fitted;
  }

  /** A constant top bit saves the gates that would read it. */
  private static int[] withTopSet(int[] word) {
    return Words.concat(TRUE, Words.resize(word, word.length - 1));
  }
}
