package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.circuit.Adders;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Comparators;
import io.github.ulpsat.internal.circuit.Shifters;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.ieee.FloatFormat;
import java.math.BigInteger;

/** Conversions between floats and words that hold integers. */
public final class IntegerCasts {
  private IntegerCasts() {}

  public static FloatWires fromInteger(
      Circuit c, FloatFormat format, ModeWires mode, int[] word, boolean signed) {
    c.stage(Stages.UNPACK);
    int sign = signed ? Words.top(word) : FALSE;
    int[] magnitude = Adders.negateIf(c, sign, word);

    c.stage(Stages.NORMALISE);
    Unpacked exact = new Unpacked(sign, Exponent.constant(word.length - 1), magnitude).normalise(c);
    c.label("normalised significand", exact.significand());
    return new Rounder(c, format, mode)
        .round(exact, new Specials(FALSE, FALSE, Words.isZero(c, word)));
  }

  /** Rounds to an integer as wide as {@code fallback}, which is the result if it does not fit. */
  public static int[] toInteger(
      Circuit c, ModeWires mode, FloatWires x, boolean signed, int[] fallback) {
    int width = fallback.length;
    FloatWires source = x.narrowest();
    Unpacked number = Unpacked.of(c, source);

    // Start from the highest place that the leading bit can have, and shift it down to its own.
    c.stage(Stages.ALIGN);
    int highest = (int) Math.min(width - 1, source.format.maxExponent());
    int[] placed = Unpacked.fit(c, number.significand(), highest + 1 + Rounder.EXTRA_BITS);
    int[] bits =
        Shifters.rightSticky(c, placed, number.exponent().negate().plus(highest).unsigned(c));
    c.label("aligned significand", bits);

    c.stage(Stages.ROUND);
    int[] truncated = Words.slice(bits, Rounder.EXTRA_BITS, Rounder.EXTRA_BITS + width + 1);
    int up = mode.roundsUp(c, x.sign, truncated[0], bits[1], bits[0]);
    int[] magnitude = Adders.incrementIf(c, up, truncated);

    c.stage(Stages.SPECIAL_CASES);
    int fits =
        signed
            ? Comparators.less(
                c,
                magnitude,
                Words.constant(BigInteger.ONE.shiftLeft(width - 1), width + 1),
                x.sign)
            : c.ite(x.sign, Words.isZero(c, magnitude), not(magnitude[width]));
    int huge = c.or(x.isNaN(), x.isInfinite(), number.exponent().atLeast(c, width));
    int[] integer = Adders.negateIf(c, signed ? x.sign : FALSE, Words.resize(magnitude, width));
    return Words.ite(c, c.and(fits, not(huge)), integer, fallback);
  }
}
