package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Dividers;
import io.github.ulpsat.internal.circuit.Words;

/** {@code fp.sqrt}. */
public final class FloatSquareRoot {
  private FloatSquareRoot() {}

  public static FloatWires sqrt(Circuit c, ModeWires mode, FloatWires x) {
    Unpacked a = Unpacked.normalised(c, x);

    // With an even exponent the radicand lies in [1, 4), and so its root is normalised.
    c.stage(Stages.ALIGN);
    int[] doubled = Words.concat(a.significand(), FALSE);
    int[] aligned =
        Words.ite(c, a.exponent().isOdd(), doubled, Words.concat(FALSE, a.significand()));
    c.label("radicand", aligned);

    c.stage(Stages.SQUARE_ROOT);
    int rootBits = x.format.significandBits() + 1;
    Dividers.Division root = Dividers.squareRoot(c, Words.topBits(aligned, 2 * rootBits));
    int[] significand = Words.concat(root.quotient(), Words.any(c, root.remainder()));
    Unpacked exact = new Unpacked(c.and(x.sign, x.isZero()), a.exponent().halve(c), significand);
    c.label("root", root.quotient());
    c.label("remainder", root.remainder());

    c.stage(Stages.SPECIAL_CASES);
    int nan = c.or(x.isNaN(), c.and(x.sign, not(x.isZero())));
    return new Rounder(c, x.format, mode)
        .round(exact, new Specials(nan, x.isInfinite(), x.isZero()));
  }
}
