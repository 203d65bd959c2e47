package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.circuit.Adders;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.ieee.FloatFormat;

/** {@code fp.roundToIntegral}. The bits stay in place, and a mask marks those behind the point. */
public final class IntegralRounder {
  private IntegralRounder() {}

  public static FloatWires round(Circuit c, ModeWires mode, FloatWires x) {
    FloatFormat format = x.format;
    int places = format.fractionBits();
    Exponent exponent = Unpacked.of(c, x).exponent();

    c.stage(Stages.ALIGN);
    int[] fractional = new int[places + 2];
    for (int i = 0; i < fractional.length; i++) {
      fractional[i] = not(exponent.atLeast(c, (long) places - i));
    }
    c.label("behind the point", Words.resize(fractional, places + 1));

    c.stage(Stages.ROUND);
    int lastBit = FALSE;
    int guard = FALSE;
    int sticky = FALSE;
    for (int i = 0; i <= places; i++) {
      int bit = x.significand[i];
      if (i > 0) {
        lastBit = c.or(lastBit, c.and(bit, not(fractional[i]), fractional[i - 1]));
      }
      guard = c.or(guard, c.and(bit, fractional[i], not(fractional[i + 1])));
      sticky = c.or(sticky, c.and(bit, fractional[i + 1]));
    }
    int up = mode.roundsUp(c, x.sign, lastBit, guard, sticky);
    // With the masked bits set, the increment carries through them into the last integral place.
    int[] mask = Words.resize(Words.resize(fractional, places), format.width() - 1);
    int[] carried = Adders.incrementIf(c, up, Words.or(c, x.magnitude(), mask));
    int[] rounded = Words.and(c, carried, Words.not(mask));

    c.stage(Stages.SPECIAL_CASES);
    int[] one = Words.concat(Words.constant(format.bias(), format.exponentBits()), new int[places]);
    int[] magnitude = Words.ite(c, fractional[places], Words.clearIf(c, not(up), one), rounded);
    int[] field = Words.slice(magnitude, places, magnitude.length);
    return FloatWires.fromFields(c, format, x.is, x.sign, field, Words.resize(magnitude, places));
  }
}
