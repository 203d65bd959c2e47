package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.RoundingMode;
import java.util.Arrays;

/**
 * Conversions between float formats. A widened value remembers where it came from, so narrowing it
 * again, or comparing it with another such value, never involves the wide format.
 */
public final class FloatCasts {
  private FloatCasts() {}

  public static FloatWires convert(Circuit c, FloatFormat format, ModeWires mode, FloatWires x) {
    FloatWires source = x.narrowest();
    return format.includes(source.format)
        ? widen(c, format, source)
        : round(c, format, mode, source);
  }

  /** Converts to a format that includes the value's own. */
  static FloatWires widen(Circuit c, FloatFormat format, FloatWires x) {
    if (format.equals(x.format)) {
      return x;
    }
    FloatWires source = x.narrowest();
    int[] exponent = source.exponent;
    int[] significand = Words.topBits(source.significand, format.significandBits());
    if (format.exponentBits() > source.format.exponentBits()) {
      FloatWires wide = round(c, format, ModeWires.constant(RoundingMode.RTZ), source);
      exponent = wide.exponent;
      significand = wide.significand;
    }
    return new FloatWires(format, source.is, source.sign, exponent, significand, source);
  }

  /** Two floats of one format, both in the smallest format that is known to hold them. */
  static FloatWires[] narrowTogether(Circuit c, FloatWires x, FloatWires y) {
    FloatWires a = narrowLike(c, x.narrowest(), y.narrowest().format);
    FloatWires b = narrowLike(c, y.narrowest(), a.format);
    FloatFormat common =
        new FloatFormat(
            Math.max(a.format.exponentBits(), b.format.exponentBits()),
            Math.max(a.format.significandBits(), b.format.significandBits()));
    return new FloatWires[] {widen(c, common, a), widen(c, common, b)};
  }

  /** A literal in a smaller format if that has the same value; anything else as it is. */
  private static FloatWires narrowLike(Circuit c, FloatWires x, FloatFormat format) {
    if (format.includes(x.format) || !x.format.includes(format) || !Words.isConstant(x.bits())) {
      return x;
    }
    FloatWires narrow = round(c, format, ModeWires.constant(RoundingMode.RTZ), x);
    return Arrays.equals(widen(c, x.format, narrow).bits(), x.bits()) ? narrow : x;
  }

  private static FloatWires round(Circuit c, FloatFormat format, ModeWires mode, FloatWires x) {
    Rounder rounder = new Rounder(c, format, mode);
    if (format.exponentBits() == x.format.exponentBits()) {
      return rounder.roundFields(x.sign, x.exponent, x.significand, FALSE, x.is);
    }
    // With fewer exponent bits a subnormal stays one, so it need not be normalised.
    boolean wider = format.exponentBits() > x.format.exponentBits();
    return rounder.round(wider ? Unpacked.normalised(c, x) : Unpacked.of(c, x), x.is);
  }
}
