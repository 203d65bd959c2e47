package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.circuit.Adders;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Comparators;
import io.github.ulpsat.internal.circuit.Dividers;
import io.github.ulpsat.internal.circuit.Multipliers;
import io.github.ulpsat.internal.circuit.Shifters;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.ieee.RoundingMode;

/**
 * {@code fp.rem}. In units of half of y's last place, x is {@code a * 2^n} and y is {@code 2b}, for
 * their significands a and b. The remainder and the parity of the quotient depend only on x modulo
 * {@code 4b}, so {@code 2^n} can be reduced by repeated squaring: a step for each bit of n, where
 * long division would take a row for each of its values.
 */
public final class FloatRemainder {
  /** Long division is the smaller circuit while n stays below this many times the precision. */
  private static final int LONG_DIVISION_RATIO = 6;

  private FloatRemainder() {}

  public static FloatWires remainder(Circuit c, FloatWires x, FloatWires y) {
    int precision = x.format.significandBits();
    Unpacked a = Unpacked.normalised(c, x);
    Unpacked b = Unpacked.normalised(c, y);

    c.stage(Stages.ALIGN);
    Exponent n = a.exponent().minus(c, b.exponent()).plus(1);
    int[] divisor = Words.concat(b.significand(), FALSE);
    int[] dividend = congruentDividend(c, a.significand(), n, Words.concat(divisor, FALSE));

    // The quotient is rounded to nearest, ties to even; if up, the remainder changes sign.
    c.stage(Stages.DIVIDE);
    Dividers.Division division = Dividers.divideNormalised(c, dividend, divisor);
    int[] rest = division.remainder();
    int[] half = Words.resize(b.significand(), rest.length);
    int up = Comparators.less(c, half, rest, division.quotient()[0]);
    int[] magnitude =
        Words.resize(Words.ite(c, up, Adders.subtract(c, divisor, rest), rest), precision);
    c.label("odd quotient", division.quotient()[0]);
    c.label("quotient rounds up", up);
    c.label("remainder", magnitude);

    c.stage(Stages.NORMALISE);
    Unpacked exact = new Unpacked(c.xor(x.sign, up), b.exponent().plus(-1), magnitude).normalise(c);

    // The remainder is always representable, so the mode does not matter.
    c.stage(Stages.SPECIAL_CASES);
    int nan = c.or(c.or(x.isNaN(), y.isNaN()), x.isInfinite(), y.isZero());
    Specials specials = new Specials(nan, FALSE, Words.isZero(c, rest));
    FloatWires reduced =
        new Rounder(c, x.format, ModeWires.constant(RoundingMode.RTZ)).round(exact, specials);
    int unchanged = c.or(x.isZero(), y.isInfinite(), not(n.atLeast(c, 0)));
    return FloatWires.ite(c, c.and(unchanged, not(nan)), x, reduced);
  }

  /** A word that is congruent to {@code a * 2^n}, for n that is not negative. */
  private static int[] congruentDividend(Circuit c, int[] a, Exponent n, int[] modulus) {
    int[] bits = n.unsigned(c);
    long most = n.max().longValueExact();
    if (most < (long) LONG_DIVISION_RATIO * modulus.length) {
      return Shifters.left(c, Words.resize(a, a.length + (int) most), bits);
    }
    // The top bits of n give a power that is still below the modulus.
    c.stage(Stages.REDUCE);
    int squarings = 0;
    while (most >> squarings > a.length) {
      squarings++;
    }
    int[] one = Words.constant(1, (int) (most >> squarings) + 1);
    int[] power = Shifters.left(c, one, Words.slice(bits, squarings, bits.length));
    for (int k = squarings - 1; k >= 0; k--) {
      int[] square = Multipliers.multiply(c, power, power);
      int[] next = Words.ite(c, bits[k], Words.concat(square, FALSE), Words.concat(FALSE, square));
      next = Words.resize(next, Math.max(next.length, modulus.length));
      power = Dividers.divideNormalised(c, next, modulus).remainder();
    }
    c.label("power of two", power);
    c.stage(Stages.MULTIPLY);
    return Multipliers.multiply(c, a, power);
  }
}
