package io.github.ulpsat.internal.fpcircuit;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Multipliers;
import io.github.ulpsat.internal.circuit.Words;

/** {@code fp.mul}. */
public final class FloatMultiplier {
  private FloatMultiplier() {}

  public static FloatWires multiply(Circuit c, ModeWires mode, FloatWires x, FloatWires y) {
    // One bit more than the rounder takes, since normalising may shift by one.
    Unpacked product = product(c, x, y, x.format.significandBits() + Rounder.EXTRA_BITS + 1);
    return new Rounder(c, x.format, mode).round(product, specials(c, x, y));
  }

  /** The normalised product, exact if the width is twice the precision. */
  static Unpacked product(Circuit c, FloatWires x, FloatWires y, int width) {
    Unpacked a = Unpacked.normalised(c, x);
    Unpacked b = Unpacked.normalised(c, y);
    c.label("first significand", a.significand());
    c.label("second significand", b.significand());

    // Both factors lie in [1, 2), so the product lies in [1, 4).
    c.stage(Stages.MULTIPLY);
    int[] product = Multipliers.multiply(c, a.significand(), b.significand());
    Exponent exponent = a.exponent().plus(c, b.exponent(), Words.top(product));
    c.label("product", product);

    c.stage(Stages.NORMALISE);
    int[] significand = Unpacked.normaliseOnce(c, Unpacked.fit(c, product, width));
    c.label("normalised significand", significand);
    c.stage(Stages.SPECIAL_CASES);
    return new Unpacked(c.xor(x.sign, y.sign), exponent, significand);
  }

  static Specials specials(Circuit c, FloatWires x, FloatWires y) {
    c.stage(Stages.SPECIAL_CASES);
    int infinite = c.or(x.isInfinite(), y.isInfinite());
    int zero = c.or(x.isZero(), y.isZero());
    return new Specials(c.or(x.isNaN(), y.isNaN(), c.and(infinite, zero)), infinite, zero);
  }
}
