package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.circuit.Adders;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Comparators;
import io.github.ulpsat.internal.circuit.Shifters;
import io.github.ulpsat.internal.circuit.Words;
import java.util.Arrays;

/**
 * {@code fp.add}. It works on the fields as they stand: subnormal operands need no normalising, and
 * a subnormal sum is exact, so it is enough to stop normalising at the least exponent.
 */
public final class FloatAdder {
  /** Guard, round and sticky: a difference that loses one leading bit still has a true guard. */
  private static final int EXTRA_BITS = 3;

  private FloatAdder() {}

  public static FloatWires add(Circuit c, ModeWires mode, FloatWires x, FloatWires y) {
    if (Arrays.compare(x.magnitude(), y.magnitude()) > 0) {
      // One order of operands, so that x + y and y + x, and much of x - y, are the same gates.
      return add(c, mode, y, x);
    }
    c.stage(Stages.ALIGN);
    int swap = Comparators.less(c, x.magnitude(), y.magnitude());
    int[] larger = Words.ite(c, swap, y.significand, x.significand);
    int[] smaller = Words.ite(c, swap, x.significand, y.significand);
    larger[larger.length - 1] = c.or(x.hidden(), y.hidden());
    smaller[smaller.length - 1] = c.and(x.hidden(), y.hidden());
    int[] scale = Words.ite(c, swap, y.scale(c), x.scale(c));
    int[] distance = Adders.subtract(c, scale, Words.ite(c, swap, x.scale(c), y.scale(c)));
    int subtract = c.xor(x.sign, y.sign);
    c.label("swap", swap);
    int[] sum = addMagnitudes(c, larger, smaller, distance, subtract);

    // The sum's top bit is worth one more than the scale, which may thus drop by itself, to 1.
    c.stage(Stages.NORMALISE);
    Shifters.Normalised shift = Shifters.normalise(c, sum, scale);
    int normal = Words.top(shift.word());
    int[] lowered = Adders.subtract(c, scale, Words.resize(shift.distance(), scale.length));
    int[] field = Adders.incrementIf(c, normal, lowered);
    c.label("left shift", shift.distance());
    c.label("normalised significand", shift.word());

    c.stage(Stages.SPECIAL_CASES);
    int cancelled = Words.isZero(c, sum);
    int nan = c.or(x.isNaN(), y.isNaN(), c.and(subtract, x.isInfinite(), y.isInfinite()));
    Specials specials = new Specials(nan, c.or(x.isInfinite(), y.isInfinite()), cancelled);
    int sign = signOfSum(c, mode, x.sign, y.sign, swap, cancelled);
    int overflow = c.and(Words.top(sum), Words.all(c, Words.slice(scale, 1, scale.length)));
    return new Rounder(c, x.format, mode)
        .roundFields(sign, field, shift.word(), overflow, specials);
  }

  /**
   * Adds or subtracts the smaller significand, shifted right, to or from the larger. The result has
   * a carry bit above them and {@link #EXTRA_BITS} below.
   */
  static int[] addMagnitudes(Circuit c, int[] larger, int[] smaller, int[] distance, int subtract) {
    int[] padded = Words.concat(larger, new int[EXTRA_BITS]);
    int[] aligned = Shifters.rightSticky(c, Words.concat(smaller, new int[EXTRA_BITS]), distance);
    c.label("exponent difference", distance);
    c.label("larger significand", padded);
    c.label("aligned significand", aligned);

    c.stage(Stages.ADD);
    int[] sum = Adders.addWithCarry(c, padded, Words.invertIf(c, subtract, aligned), subtract);
    sum[padded.length] = c.and(sum[padded.length], not(subtract));
    c.label("subtract", subtract);
    c.label("sum", sum);
    return sum;
  }

  /** The sign of the larger operand; opposite values cancel to +0, but to -0 when rounding down. */
  static int signOfSum(Circuit c, ModeWires mode, int x, int y, int yIsLarger, int cancelled) {
    return c.majority(x, y, c.ite(cancelled, mode.rtn(), c.ite(yIsLarger, y, x)));
  }
}
