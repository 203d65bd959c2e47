package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.circuit.Adders;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Shifters;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.ieee.FloatFormat;

/** Rounds to a format and packs the result, for all operations. */
final class Rounder {
  /** The guard and the sticky bit, below the last place of a significand. */
  static final int EXTRA_BITS = 2;

  private final Circuit c;
  private final FloatFormat format;
  private final ModeWires mode;

  Rounder(Circuit c, FloatFormat format, ModeWires mode) {
    this.c = c;
    this.format = format;
    this.mode = mode;
  }

  /**
   * Rounds a number, unless one of the special cases holds. Its top bit must be set, or else its
   * exponent be below the normal range.
   */
  FloatWires round(Unpacked number, Specials specials) {
    c.stage(Stages.ROUND);
    Exponent exponent = number.exponent();
    int tiny = not(exponent.atLeast(c, format.minExponent()));
    int[] significand =
        Unpacked.fit(c, number.significand(), format.significandBits() + EXTRA_BITS);
    c.label("subnormal", tiny);

    // A subnormal has fewer places: shift it to the least exponent, and all round at the same bit.
    Exponent deficit = exponent.negate().plus(format.minExponent());
    int layers = Math.min(Shifters.bitsFor(significand.length - 1), deficit.max().bitLength());
    int[] distance = Words.clearIf(c, not(tiny), deficit.lowBits(c, layers));
    significand =
        Shifters.rightSticky(
            c, significand, Words.concat(deficit.atLeast(c, 1L << layers), distance));

    int[] biased = exponent.plus(format.bias()).lowBits(c, format.exponentBits());
    int overflow = exponent.atLeast(c, format.maxExponent() + 1);
    return roundFields(
        number.sign(), Words.clearIf(c, tiny, biased), significand, overflow, specials);
  }

  /**
   * Rounds a number that is already laid out as in the format.
   *
   * @param field the exponent field, which is not all ones unless there is overflow
   * @param significand of any width, starting with the hidden bit
   */
  FloatWires roundFields(
      int sign, int[] field, int[] significand, int overflow, Specials specials) {
    c.stage(Stages.ROUND);
    int places = format.fractionBits();
    int[] bits = Unpacked.fit(c, significand, format.significandBits() + EXTRA_BITS);
    c.label("kept significand", Words.slice(bits, EXTRA_BITS, bits.length));
    int up = mode.roundsUp(c, sign, bits[EXTRA_BITS], bits[1], bits[0]);
    // A carry out of the fraction steps the exponent: into the normal range, or on to infinity.
    int[] magnitude = Words.concat(field, Words.slice(bits, EXTRA_BITS, EXTRA_BITS + places));
    int[] rounded = Adders.incrementIf(c, up, magnitude);

    c.stage(Stages.SPECIAL_CASES);
    int tooLarge = c.and(overflow, not(specials.zero()));
    int infinite = c.or(specials.infinite(), c.and(tooLarge, mode.overflowsToInfinity(c, sign)));
    int largest =
        c.and(c.and(tooLarge, not(mode.overflowsToInfinity(c, sign))), not(specials.infinite()));
    c.label("overflow", c.and(tooLarge, not(specials.infinite()), not(specials.nan())));

    int[] exponent =
        Words.clearIf(c, specials.zero(), Words.slice(rounded, places, rounded.length));
    exponent = Words.setIf(c, c.or(infinite, largest), exponent);
    exponent[0] = c.and(exponent[0], not(largest));
    int[] fraction = Words.setIf(c, largest, Words.resize(rounded, places));
    fraction = Words.clearIf(c, c.or(infinite, specials.zero()), fraction);
    Specials known = new Specials(specials.nan(), infinite, specials.zero());
    return FloatWires.fromFields(c, format, known, sign, exponent, fraction);
  }
}
