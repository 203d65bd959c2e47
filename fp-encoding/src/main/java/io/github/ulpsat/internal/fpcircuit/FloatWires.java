package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Simulator;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import org.jspecify.annotations.Nullable;

/**
 * A float in a circuit: the fields of its IEEE-754 encoding, and flags for its class so that
 * special cases propagate without going through the fields. Of a NaN only the flags have a meaning.
 */
public final class FloatWires {
  final FloatFormat format;
  final Specials is;
  final int sign;
  final int[] exponent;

  /** With the hidden bit, which is set if the exponent field is not zero. */
  final int[] significand;

  /** The same value in a smaller format, if it came from one. Operations on that cost less. */
  final @Nullable FloatWires origin;

  FloatWires(
      FloatFormat format,
      Specials is,
      int sign,
      int[] exponent,
      int[] significand,
      @Nullable FloatWires origin) {
    this.format = format;
    this.is = is;
    this.sign = sign;
    this.exponent = exponent;
    this.significand = significand;
    this.origin = origin;
  }

  /** Reads a word as the interchange encoding. */
  public static FloatWires fromBits(Circuit c, FloatFormat format, int[] bits) {
    c.stage(Stages.UNPACK);
    int[] fraction = Words.slice(bits, 0, format.fractionBits());
    int[] exponent = Words.slice(bits, format.fractionBits(), format.width() - 1);
    int hidden = Words.any(c, exponent);
    int top = Words.all(c, exponent);
    int empty = Words.isZero(c, fraction);
    Specials is =
        new Specials(c.and(top, not(empty)), c.and(top, empty), c.and(not(hidden), empty));
    return new FloatWires(
        format, is, Words.top(bits), exponent, Words.concat(hidden, fraction), null);
  }

  public static FloatWires constant(Circuit c, FloatValue value) {
    return fromBits(c, value.format(), Words.constant(value.bits(), value.format().width()));
  }

  /**
   * A float with given fields. The known flags are redundant, but for NaN: they say that the fields
   * hold an infinity or a zero, which the fields may also do without them.
   */
  static FloatWires fromFields(
      Circuit c, FloatFormat format, Specials known, int sign, int[] exponent, int[] fraction) {
    int hidden = Words.any(c, exponent);
    int infinite = c.or(known.infinite(), Words.all(c, exponent));
    int zero = c.or(known.zero(), c.and(not(hidden), Words.isZero(c, fraction)));
    int number = not(known.nan());
    Specials is = new Specials(known.nan(), c.and(number, infinite), c.and(number, zero));
    return new FloatWires(format, is, sign, exponent, Words.concat(hidden, fraction), null);
  }

  public static FloatWires ite(Circuit c, int condition, FloatWires then, FloatWires otherwise) {
    FloatWires[] narrow = FloatCasts.narrowTogether(c, then, otherwise);
    FloatWires x = narrow[0];
    FloatWires y = narrow[1];
    FloatWires chosen =
        new FloatWires(
            x.format,
            new Specials(
                c.ite(condition, x.isNaN(), y.isNaN()),
                c.ite(condition, x.isInfinite(), y.isInfinite()),
                c.ite(condition, x.isZero(), y.isZero())),
            c.ite(condition, x.sign, y.sign),
            Words.ite(c, condition, x.exponent, y.exponent),
            Words.ite(c, condition, x.significand, y.significand),
            null);
    return FloatCasts.widen(c, then.format, chosen);
  }

  public FloatFormat format() {
    return format;
  }

  /** The interchange encoding, unless the value is NaN. */
  public int[] bits() {
    return Words.concat(sign, magnitude());
  }

  public FloatValue value(Simulator values) {
    return values.value(isNaN())
        ? FloatValue.nan(format)
        : FloatValue.fromBits(format, values.value(bits()));
  }

  public int isNaN() {
    return is.nan();
  }

  public int isInfinite() {
    return is.infinite();
  }

  public int isZero() {
    return is.zero();
  }

  public int isNormal(Circuit c) {
    return c.and(hidden(), not(isInfinite()), not(isNaN()));
  }

  public int isSubnormal(Circuit c) {
    return c.and(not(hidden()), not(isZero()), not(isNaN()));
  }

  public int isNegative(Circuit c) {
    return c.and(sign, not(isNaN()));
  }

  public int isPositive(Circuit c) {
    return c.and(not(sign), not(isNaN()));
  }

  public FloatWires negate() {
    return withSign(not(sign));
  }

  public FloatWires abs() {
    return withSign(FALSE);
  }

  private FloatWires withSign(int other) {
    FloatWires signed = origin == null ? null : origin.withSign(other);
    return new FloatWires(format, is, other, exponent, significand, signed);
  }

  int hidden() {
    return Words.top(significand);
  }

  int[] fraction() {
    return Words.resize(significand, format.fractionBits());
  }

  /** Exponent and fraction as one number, whose order is that of the absolute values. */
  int[] magnitude() {
    return Words.concat(exponent, fraction());
  }

  FloatWires narrowest() {
    return origin == null ? this : origin;
  }

  /** The biased exponent that scales the significand: subnormals share that of the least normal. */
  int[] scale(Circuit c) {
    int[] scale = exponent.clone();
    scale[0] = c.or(exponent[0], not(hidden()));
    return scale;
  }
}
