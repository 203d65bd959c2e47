package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.circuit.Adders;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Comparators;
import io.github.ulpsat.internal.circuit.Words;

/** {@code fp.fma}: an addition at twice the precision, with exponents that have no bounds. */
public final class FusedMultiplyAdder {
  private FusedMultiplyAdder() {}

  public static FloatWires fma(
      Circuit c, ModeWires mode, FloatWires x, FloatWires y, FloatWires z) {
    int width = 2 * x.format.significandBits();
    Unpacked addend = Unpacked.normalised(c, z);
    Unpacked product = FloatMultiplier.product(c, x, y, width);
    Specials productIs = FloatMultiplier.specials(c, x, y);

    // A zero has no exponent to speak of: it counts as the smaller operand, and adds nothing.
    c.stage(Stages.ALIGN);
    int[] first = Words.clearIf(c, productIs.zero(), product.significand());
    int[] second = Words.clearIf(c, z.isZero(), Words.topBits(addend.significand(), width));
    int[] difference = product.exponent().minus(c, addend.exponent()).signed(c);
    int tie = c.and(Words.isZero(c, difference), Comparators.less(c, first, second));
    int swap = c.or(productIs.zero(), c.and(not(z.isZero()), c.or(Words.top(difference), tie)));
    int subtract = c.xor(product.sign(), z.sign);
    Exponent exponent = Exponent.ite(c, swap, addend.exponent(), product.exponent());
    c.label("swap", swap);
    int[] sum =
        FloatAdder.addMagnitudes(
            c,
            Words.ite(c, swap, second, first),
            Words.ite(c, swap, first, second),
            Adders.negateIf(c, swap, difference),
            subtract);

    c.stage(Stages.SPECIAL_CASES);
    int infinite = c.or(productIs.infinite(), z.isInfinite());
    int opposed = c.and(subtract, productIs.infinite(), z.isInfinite());
    int cancelled = c.and(Words.isZero(c, sum), not(infinite));
    int addendWins = c.or(z.isInfinite(), c.and(swap, not(productIs.infinite())));
    int sign = FloatAdder.signOfSum(c, mode, product.sign(), z.sign, addendWins, cancelled);
    Specials specials =
        new Specials(c.or(productIs.nan(), z.isNaN(), opposed), infinite, cancelled);

    c.stage(Stages.NORMALISE);
    Unpacked exact = new Unpacked(sign, exponent.plus(1), sum).normalise(c);
    c.label("normalised significand", exact.significand());
    return new Rounder(c, x.format, mode).round(exact, specials);
  }
}
