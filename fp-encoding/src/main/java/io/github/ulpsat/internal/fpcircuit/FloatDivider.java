package io.github.ulpsat.internal.fpcircuit;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Dividers;
import io.github.ulpsat.internal.circuit.Words;

/** {@code fp.div}. */
public final class FloatDivider {
  private FloatDivider() {}

  public static FloatWires divide(Circuit c, ModeWires mode, FloatWires x, FloatWires y) {
    Unpacked a = Unpacked.normalised(c, x);
    Unpacked b = Unpacked.normalised(c, y);
    c.label("first significand", a.significand());
    c.label("second significand", b.significand());

    // The quotient lies in (1/2, 2): it needs a leading bit, the precision, and a guard bit.
    c.stage(Stages.DIVIDE);
    int[] dividend = Words.concat(a.significand(), new int[x.format.significandBits() + 1]);
    Dividers.Division division = Dividers.divideNormalised(c, dividend, b.significand());
    int[] quotient = Words.concat(division.quotient(), Words.any(c, division.remainder()));
    Exponent exponent = a.exponent().plus(c, b.exponent().negate(), Words.top(quotient)).plus(-1);
    c.label("quotient", division.quotient());
    c.label("remainder", division.remainder());

    c.stage(Stages.NORMALISE);
    int[] significand = Unpacked.normaliseOnce(c, quotient);
    c.label("normalised significand", significand);

    c.stage(Stages.SPECIAL_CASES);
    int infinite = c.or(x.isInfinite(), y.isZero());
    int zero = c.or(x.isZero(), y.isInfinite());
    Specials specials =
        new Specials(c.or(x.isNaN(), y.isNaN(), c.and(infinite, zero)), infinite, zero);
    Unpacked exact = new Unpacked(c.xor(x.sign, y.sign), exponent, significand);
    return new Rounder(c, x.format, mode).round(exact, specials);
  }
}
