package io.github.ulpsat.internal.approximation.fixedpoint;

import io.github.ulpsat.internal.approximation.refine.Inexpressible;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.math.BigInteger;

/**
 * Fixed-point arithmetic as bit-vector terms. Operations widen their results as far as needed to be
 * exact, and {@link #fit} is the one place that narrows them.
 */
final class FixedArithmetic {
  /** The number {@code bits / 2^fractional}, with the bits in two's complement. */
  record Fixed(Term bits, int fractional) {
    Widths widths() {
      return new Widths(bits.sort().width() - 1 - fractional, fractional);
    }
  }

  private final TermFactory terms;

  FixedArithmetic(TermFactory terms) {
    this.terms = terms;
  }

  /** The nearest number of the widths, without needless bits. Both zeros are 0. */
  Fixed literal(FloatValue value, Widths widths) {
    if (value.isNaN()) {
      throw new Inexpressible();
    }
    BigInteger limit = BigInteger.ONE.shiftLeft(widths.total() - 1);
    BigInteger magnitude = limit;
    if (value.isFinite() && Widths.neededBy(value).integral() <= widths.integral()) {
      long places = Math.max(value.exponent() + widths.fractional() + 1, -Integer.MAX_VALUE);
      BigInteger halves = value.significand().shiftLeft(value.isZero() ? 0 : (int) places);
      magnitude = halves.add(BigInteger.ONE).shiftRight(1);
    }
    BigInteger scaled =
        value.isNegative() ? magnitude.negate() : magnitude.min(limit.subtract(BigInteger.ONE));
    int spare = scaled.signum() == 0 ? widths.fractional() : scaled.getLowestSetBit();
    int fractional = Math.max(0, widths.fractional() - spare);
    scaled = scaled.shiftRight(widths.fractional() - fractional);
    return new Fixed(
        terms.bitVec(1 + Math.max(scaled.bitLength(), fractional), scaled), fractional);
  }

  Fixed integer(Term bits, boolean signed) {
    return new Fixed(signed ? bits : terms.make(Op.BV_CONCAT, terms.bitVec(1, 0), bits), 0);
  }

  Fixed zero() {
    return integer(terms.bitVec(1, 0), true);
  }

  Fixed negate(Fixed x) {
    return new Fixed(terms.make(Op.BV_NEG, resize(x, withCarry(x.widths()))), x.fractional());
  }

  Fixed abs(Fixed x) {
    return choose(isNegative(x), negate(x), x);
  }

  Fixed add(Fixed x, Fixed y) {
    Widths sum = withCarry(x.widths().max(y.widths()));
    return new Fixed(terms.make(Op.BV_ADD, resize(x, sum), resize(y, sum)), sum.fractional());
  }

  Fixed multiply(Fixed x, Fixed y) {
    int width = x.widths().total() + y.widths().total();
    Term product = terms.make(Op.BV_MUL, extend(x.bits(), width), extend(y.bits(), width));
    return new Fixed(product, x.fractional() + y.fractional());
  }

  /** The quotient, cut off toward zero. Division by zero goes beyond the widths, to saturate. */
  Fixed divide(Fixed x, Fixed y, Widths widths) {
    Widths common = x.widths().max(y.widths());
    int integral = Math.max(common.integral(), widths.integral()) + 1;
    int width = 1 + integral + common.fractional() + widths.fractional();
    Term dividend = resize(abs(x), new Widths(integral, y.fractional() + widths.fractional()));
    Term quotient = terms.make(Op.BV_UDIV, extend(dividend, width), extend(abs(y).bits(), width));
    Fixed magnitude = new Fixed(integer(quotient, false).bits(), widths.fractional());
    return choose(terms.make(Op.XOR, isNegative(x), isNegative(y)), negate(magnitude), magnitude);
  }

  /** Whether {@code root} is the square root of |x|, cut off after its last place. */
  Term isRoot(Fixed root, Fixed x) {
    Fixed ulp = new Fixed(terms.bitVec(root.fractional() + 2, 1), root.fractional());
    Fixed above = add(root, ulp);
    return terms.and(
        terms.not(isNegative(root)),
        terms.not(less(abs(x), multiply(root, root))),
        less(abs(x), multiply(above, above)));
  }

  /** Rounds to an integer. Ties go up, whichever of the two nearest modes is meant. */
  Fixed round(Term mode, Fixed x) {
    Fixed up = negate(floor(negate(x)));
    Fixed nearest = floor(add(x, new Fixed(terms.bitVec(2, 1), 1)));
    Term towardZero = terms.eq(mode, terms.constant(RoundingMode.RTZ));
    Term upward =
        terms.or(
            terms.eq(mode, terms.constant(RoundingMode.RTP)), terms.and(towardZero, isNegative(x)));
    Term downward = terms.or(terms.eq(mode, terms.constant(RoundingMode.RTN)), towardZero);
    return choose(upward, up, choose(downward, floor(x), nearest));
  }

  Fixed choose(Term condition, Fixed x, Fixed y) {
    Widths common = x.widths().max(y.widths());
    return new Fixed(
        terms.ite(condition, resize(x, common), resize(y, common)), common.fractional());
  }

  Term isNegative(Fixed x) {
    return less(x, zero());
  }

  Term less(Fixed x, Fixed y) {
    return compare(Op.BV_SLT, x, y);
  }

  Term equal(Fixed x, Fixed y) {
    return compare(Op.EQ, x, y);
  }

  /** The bits of x at given widths: rounded down, and saturated. */
  Term fit(Fixed x, Widths widths) {
    Term wrapped = resize(x, widths);
    if (x.widths().integral() <= widths.integral()) {
      return wrapped;
    }
    BigInteger limit = BigInteger.ONE.shiftLeft(widths.total() - 1);
    Term saturated =
        terms.ite(
            isNegative(x),
            terms.bitVec(widths.total(), limit.negate()),
            terms.bitVec(widths.total(), limit.subtract(BigInteger.ONE)));
    Term fits = equal(floor(new Fixed(wrapped, widths.fractional())), floor(x));
    return terms.ite(fits, wrapped, saturated);
  }

  /** The bits of x at given widths: padded, or simply cut off at either end. */
  Term resize(Fixed x, Widths widths) {
    int added = widths.fractional() - x.fractional();
    Term bits = x.bits();
    if (added > 0) {
      bits = terms.make(Op.BV_CONCAT, bits, terms.bitVec(added, 0));
    } else if (added < 0) {
      bits = terms.extract(bits.sort().width() - 1, -added, bits);
    }
    return extend(bits, widths.total());
  }

  private Fixed floor(Fixed x) {
    return new Fixed(resize(x, new Widths(x.widths().integral(), 0)), 0);
  }

  private Term compare(Op op, Fixed x, Fixed y) {
    Widths common = x.widths().max(y.widths());
    return terms.make(op, resize(x, common), resize(y, common));
  }

  private Term extend(Term bits, int width) {
    if (width < bits.sort().width()) {
      return terms.extract(width - 1, 0, bits);
    }
    return width == bits.sort().width()
        ? bits
        : terms.convert(Op.BV_SIGN_EXTEND, Sort.bitVec(width), bits);
  }

  private static Widths withCarry(Widths widths) {
    return new Widths(widths.integral() + 1, widths.fractional());
  }
}
