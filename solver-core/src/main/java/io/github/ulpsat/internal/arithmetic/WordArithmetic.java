package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Gcd;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Exact arithmetic on {@link Word}s: each result is just wide enough never to overflow. */
final class WordArithmetic {
  private static final int MAX_WIDTH = 1 << 13;
  private static final int MAX_PRODUCT_AREA = 1 << 17;

  /** The result of Euclidean division; anything if the divisor is zero. */
  record Division(Word quotient, Word remainder) {}

  private final TermFactory terms;
  private final Budget budget;
  private final List<Term> definitions = new ArrayList<>();

  WordArithmetic(TermFactory terms, Budget budget) {
    this.terms = terms;
    this.budget = budget;
  }

  /** What the variables that were made for divisions must satisfy. */
  List<Term> definitions() {
    return definitions;
  }

  Word constant(Rational number) {
    BigInteger integer = number.numerator();
    Rational unit = Rational.of(number.denominator()).inverse();
    return new Word(terms.bitVec(width(integer, integer), integer), integer, integer, unit);
  }

  /** A new integer that can take at least the values of a range. */
  Word variable(BigInteger low, BigInteger high) {
    return Word.of(terms.fresh("word", Sort.bitVec(width(low, high))), low.signum() < 0);
  }

  Word add(Word left, Word right) {
    Rational unit = commonUnit(left, right);
    Word x = inUnit(left, unit);
    Word y = inUnit(right, unit);
    return apply(Op.BV_ADD, x, y, x.low().add(y.low()), x.high().add(y.high()), unit);
  }

  Word scale(Word x, Rational factor) {
    if (factor.signum() >= 0) {
      return factor.signum() == 0 ? constant(factor) : x.withUnit(x.unit().multiply(factor));
    }
    Rational unit = x.unit().multiply(factor.negate());
    return apply(Op.BV_SUB, constant(Rational.ZERO), x, x.high().negate(), x.low().negate(), unit);
  }

  Word multiply(Word x, Word y) {
    if (x.low().equals(x.high()) || y.low().equals(y.high())) {
      Word factor = x.low().equals(x.high()) ? x : y;
      return scale(factor.equals(x) ? y : x, factor.unit().multiply(Rational.of(factor.low())));
    }
    if (x.bits().sort().width() * y.bits().sort().width() > MAX_PRODUCT_AREA) {
      throw new LimitExceeded("a product is too wide to bit-blast");
    }
    BigInteger a = x.low().multiply(y.low());
    BigInteger b = x.low().multiply(y.high());
    BigInteger c = x.high().multiply(y.low());
    BigInteger d = x.high().multiply(y.high());
    boolean square = x.bits().equals(y.bits()) && x.isSigned() == y.isSigned();
    BigInteger least = a.min(b).min(c).min(d);
    BigInteger low = square ? least.max(BigInteger.ZERO) : least;
    return apply(Op.BV_MUL, x, y, low, a.max(b).max(c).max(d), x.unit().multiply(y.unit()));
  }

  Word ite(Term condition, Word then, Word otherwise) {
    Rational unit = commonUnit(then, otherwise);
    Word x = inUnit(then, unit);
    Word y = inUnit(otherwise, unit);
    BigInteger low = x.low().min(y.low());
    BigInteger high = x.high().max(y.high());
    int width = width(low, high);
    return new Word(terms.ite(condition, resize(x, width), resize(y, width)), low, high, unit);
  }

  /** Compares by {@code EQ}, {@code LT} or {@code LEQ}. */
  Term compare(Op op, Word left, Word right) {
    if (op == Op.LEQ) {
      return terms.not(compare(Op.LT, right, left));
    }
    Rational unit = commonUnit(left, right);
    Word x = inUnit(left, unit);
    Word y = inUnit(right, unit);
    int width = width(x.low().min(y.low()), x.high().max(y.high()));
    Op less = x.isSigned() || y.isSigned() ? Op.BV_SLT : Op.BV_ULT;
    return terms.make(op == Op.EQ ? op : less, resize(x, width), resize(y, width));
  }

  /** Divides one whole number by another. */
  Division divide(Word dividend, Word divisor) {
    Word x = inUnit(dividend, Rational.ONE);
    Word y = inUnit(divisor, Rational.ONE);
    BigInteger reach = x.magnitude().divide(y.low().max(BigInteger.ONE)).add(BigInteger.ONE);
    Word quotient =
        variable(x.isSigned() || y.isSigned() ? reach.negate() : BigInteger.ZERO, reach);
    Word remainder = variable(BigInteger.ZERO, y.magnitude());
    Term small =
        terms.or(
            compare(Op.LT, remainder, y), compare(Op.LT, remainder, scale(y, Rational.of(-1))));
    Term exact = compare(Op.EQ, x, add(multiply(quotient, y), remainder));
    definitions.add(terms.or(isZero(y), terms.and(small, exact)));
    return new Division(quotient, remainder);
  }

  Word floor(Word x) {
    Rational denominator = Rational.of(x.unit().denominator());
    if (x.unit().denominator().bitCount() > 1) {
      return divide(scale(x, denominator), constant(denominator)).quotient;
    }
    Word scaled = inUnit(scale(x, denominator), Rational.ONE);
    int places = x.unit().denominator().getLowestSetBit();
    BigInteger low = scaled.low().shiftRight(places);
    BigInteger high = scaled.high().shiftRight(places);
    int top = places + width(low, high);
    return new Word(terms.extract(top - 1, places, resize(scaled, top)), low, high, Rational.ONE);
  }

  /** A whole number modulo 2^width. */
  Term toBits(Word x, int width) {
    return resize(inUnit(x, Rational.ONE), width);
  }

  Term isZero(Word x) {
    return compare(Op.EQ, x, constant(Rational.ZERO));
  }

  /** The value of a finite float: its significand, shifted by its exponent. */
  Word fromFloat(Term x) {
    FloatFormat format = x.sort().format();
    if (2 * format.bias() > MAX_WIDTH) {
      throw new LimitExceeded("a float is too wide to bit-blast as a real");
    }
    int fractionBits = format.fractionBits();
    Term bits = terms.make(Op.FP_TO_BITS, x, terms.constant(encodedNaN(format)));
    Term exponent = terms.extract(format.width() - 2, fractionBits, bits);
    Term subnormal = terms.eq(exponent, terms.bitVec(format.exponentBits(), 0));
    Term hidden = terms.ite(subnormal, terms.bitVec(1, 0), terms.bitVec(1, 1));
    Term significand = terms.make(Op.BV_CONCAT, hidden, terms.extract(fractionBits - 1, 0, bits));
    Term lowered = terms.make(Op.BV_SUB, exponent, terms.bitVec(format.exponentBits(), 1));
    int width = format.significandBits() + 2 * (int) format.bias();
    Term magnitude =
        terms.make(
            Op.BV_SHL,
            zeroExtend(significand, width),
            zeroExtend(terms.ite(subnormal, exponent, lowered), width));
    BigInteger high = Value.allOnes(width);
    Rational unit = Rational.dyadic(BigInteger.ONE, (int) format.minExponent() - fractionBits);
    Word positive = new Word(magnitude, BigInteger.ZERO, high, unit);
    return ite(terms.make(Op.FP_IS_NEGATIVE, x), scale(positive, Rational.of(-1)), positive);
  }

  private static Value encodedNaN(FloatFormat format) {
    return Value.bitVec(format.width(), FloatValue.nan(format).bits());
  }

  /** Rounds once: the number is first held exactly, or with a sticky bit, in a wide format. */
  Term toFloat(Term mode, Word number, Sort target) {
    BigInteger denominator = number.unit().denominator();
    int twos = denominator.getLowestSetBit();
    Word integer = number.withUnit(Rational.of(number.unit().numerator()));
    if (denominator.bitCount() > 1) {
      int guard = denominator.bitLength() - twos + target.format().significandBits() + 2;
      Word shifted = scale(integer, Rational.dyadic(BigInteger.ONE, guard));
      Division division = divide(shifted, constant(Rational.of(denominator.shiftRight(twos))));
      Word sticky =
          ite(isZero(division.remainder), constant(Rational.ZERO), constant(Rational.ONE));
      integer = add(scale(division.quotient, Rational.of(2)), sticky);
      twos += guard + 1;
    }
    integer = inUnit(integer, Rational.ONE);
    if (twos == 0) {
      Op conversion = integer.isSigned() ? Op.FP_FROM_SBV : Op.FP_FROM_UBV;
      return terms.convert(conversion, target, mode, integer.bits());
    }
    int width = integer.bits().sort().width() + 1;
    FloatFormat wide = new FloatFormat(BigInteger.valueOf(width + twos).bitLength() + 2, width);
    Term exactly = terms.constant(RoundingMode.RTZ);
    Term whole =
        terms.convert(Op.FP_FROM_SBV, Sort.floating(wide), exactly, resize(integer, width));
    FloatValue unit =
        FloatConversions.fromRational(
            wide, RoundingMode.RTZ, Rational.dyadic(BigInteger.ONE, -twos));
    Term scaled = terms.make(Op.FP_MUL, exactly, whole, terms.constant(unit));
    return terms.convert(Op.FP_FROM_FP, target, mode, scaled);
  }

  private static Rational commonUnit(Word x, Word y) {
    if (x.magnitude().signum() == 0 || y.magnitude().signum() == 0) {
      return x.magnitude().signum() == 0 ? y.unit() : x.unit();
    }
    BigInteger numerator = Gcd.of(x.unit().numerator(), y.unit().numerator());
    BigInteger shared = Gcd.of(x.unit().denominator(), y.unit().denominator());
    return Rational.of(
        numerator, x.unit().denominator().divide(shared).multiply(y.unit().denominator()));
  }

  /** The same number in a unit that divides its own. */
  private Word inUnit(Word x, Rational unit) {
    if (x.unit().equals(unit) || x.magnitude().signum() == 0) {
      return x.withUnit(unit);
    }
    BigInteger factor = x.unit().divide(unit).numerator();
    BigInteger low = x.low().multiply(factor);
    BigInteger high = x.high().multiply(factor);
    if (low.equals(high)) {
      return constant(Rational.of(low)).withUnit(unit);
    }
    if (factor.bitCount() == 1) {
      Term zeros = terms.bitVec(factor.getLowestSetBit(), 0);
      return new Word(terms.make(Op.BV_CONCAT, x.bits(), zeros), low, high, unit);
    }
    return apply(Op.BV_MUL, x, constant(Rational.of(factor)), low, high, unit);
  }

  /** Wrapping arithmetic is exact when the result is known to fit. */
  private Word apply(Op op, Word x, Word y, BigInteger low, BigInteger high, Rational unit) {
    int width = width(low, high);
    return new Word(terms.make(op, resize(x, width), resize(y, width)), low, high, unit);
  }

  private int width(BigInteger low, BigInteger high) {
    int width = Word.width(low, high);
    budget.spend(100 + width);
    if (width > MAX_WIDTH) {
      throw new LimitExceeded("a number is too wide to bit-blast");
    }
    return width;
  }

  private Term resize(Word x, int width) {
    int own = x.bits().sort().width();
    if (own >= width) {
      return own == width ? x.bits() : terms.extract(width - 1, 0, x.bits());
    }
    return x.isSigned()
        ? terms.convert(Op.BV_SIGN_EXTEND, Sort.bitVec(width), x.bits())
        : zeroExtend(x.bits(), width);
  }

  private Term zeroExtend(Term bits, int width) {
    return terms.make(Op.BV_CONCAT, terms.bitVec(width - bits.sort().width(), 0), bits);
  }
}
