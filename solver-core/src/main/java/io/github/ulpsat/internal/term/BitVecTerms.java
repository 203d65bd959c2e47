package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.number.Rational;
import java.math.BigInteger;

/** The bit-vector operators that are defined from core ones. */
public final class BitVecTerms {
  private final TermFactory terms;

  public BitVecTerms(TermFactory terms) {
    this.terms = terms;
  }

  public Term zeroExtend(int extra, Term x) {
    Signatures.width(x);
    return extra == 0 ? x : terms.make(Op.BV_CONCAT, terms.bitVec(extra, 0), x);
  }

  public Term signExtend(int extra, Term x) {
    Sort wider = Sort.bitVec((long) Signatures.width(x) + extra);
    return extra == 0 ? x : terms.convert(Op.BV_SIGN_EXTEND, wider, x);
  }

  /** Concatenates copies by doubling, so that the term stays small. */
  public Term repeat(int count, Term x) {
    Sort.bitVec((long) Signatures.width(x) * count);
    Term result = x;
    for (int bit = Integer.highestOneBit(count) >> 1; bit > 0; bit >>= 1) {
      result = terms.make(Op.BV_CONCAT, result, result);
      if ((count & bit) != 0) {
        result = terms.make(Op.BV_CONCAT, result, x);
      }
    }
    return result;
  }

  /** Rotates left, or right by a negative distance. */
  public Term rotateLeft(int distance, Term x) {
    int width = Signatures.width(x);
    int kept = width - Math.floorMod(distance, width);
    return kept == width
        ? x
        : terms.make(
            Op.BV_CONCAT, terms.extract(kept - 1, 0, x), terms.extract(width - 1, kept, x));
  }

  /** Rotates by a distance that is itself a bit-vector, and is taken modulo the width. */
  public Term rotate(Term x, Term distance, boolean left) {
    Term width = constantLike(x, Signatures.width(x));
    Term by =
        Integer.bitCount(x.sort().width()) == 1
            ? terms.make(Op.BV_AND, distance, constantLike(x, x.sort().width() - 1L))
            : terms.make(Op.BV_UREM, distance, width);
    Term rest = terms.make(Op.BV_SUB, width, by);
    return terms.make(
        Op.BV_OR,
        terms.make(Op.BV_SHL, x, left ? by : rest),
        terms.make(Op.BV_LSHR, x, left ? rest : by));
  }

  /** One bit that is set if an odd number are. */
  public Term parity(Term x) {
    Term rest = x;
    for (int width = Signatures.width(x); width > 1; width = rest.sort().width()) {
      int half = (width + 1) / 2;
      Term high = zeroExtend(2 * half - width, terms.extract(width - 1, half, rest));
      rest = terms.make(Op.BV_XOR, high, terms.extract(half - 1, 0, rest));
    }
    return rest;
  }

  /** A number in the width of x. */
  public Term constantLike(Term x, long number) {
    return terms.bitVec(Signatures.width(x), number);
  }

  public Term lessOrEqual(Term x, Term y, boolean signed) {
    Signatures.expect(y, Signatures.expect(x, Sort.Kind.BIT_VEC));
    return terms.not(terms.make(signed ? Op.BV_SLT : Op.BV_ULT, y, x));
  }

  /** One bit that is set if the operands are equal. */
  public Term compare(Term x, Term y) {
    Signatures.width(x);
    return terms.ite(terms.eq(x, y), terms.bitVec(1, 1), terms.bitVec(1, 0));
  }

  /** The quotient, rounded toward zero. */
  public Term signedDivide(Term x, Term y) {
    Term quotient = terms.make(Op.BV_UDIV, magnitude(x), magnitude(y));
    return negateIf(signsDiffer(x, y), quotient);
  }

  /** The remainder with the sign of the dividend. */
  public Term signedRemainder(Term x, Term y) {
    return negateIf(isNegative(x), terms.make(Op.BV_UREM, magnitude(x), magnitude(y)));
  }

  /** The remainder with the sign of the divisor. */
  public Term signedModulo(Term x, Term y) {
    Term remainder = signedRemainder(x, y);
    Term wrongSign = terms.and(signsDiffer(x, y), terms.not(equalTo(remainder, 0)));
    return terms.ite(wrongSign, terms.make(Op.BV_ADD, remainder, y), remainder);
  }

  public Term negationOverflows(Term x) {
    int width = Signatures.width(x);
    return terms.eq(x, terms.bitVec(width, BigInteger.ONE.shiftLeft(width - 1)));
  }

  public Term additionOverflows(Term x, Term y, boolean signed) {
    Term sum = terms.make(Op.BV_ADD, x, y);
    return signed
        ? terms.and(terms.not(signsDiffer(x, y)), signsDiffer(x, sum))
        : terms.make(Op.BV_ULT, sum, x);
  }

  public Term subtractionOverflows(Term x, Term y, boolean signed) {
    return signed
        ? terms.and(signsDiffer(x, y), signsDiffer(x, terms.make(Op.BV_SUB, x, y)))
        : terms.make(Op.BV_ULT, x, y);
  }

  /** Whether the full product differs from its lower half, extended. */
  public Term multiplicationOverflows(Term x, Term y, boolean signed) {
    int width = Signatures.width(x);
    Signatures.expect(y, x.sort());
    Term product = terms.make(Op.BV_MUL, extend(width, x, signed), extend(width, y, signed));
    return terms.not(
        terms.eq(product, extend(width, terms.extract(width - 1, 0, product), signed)));
  }

  /** Whether the signed product is above the greatest value, or else below the least. */
  public Term productLeaves(Term x, Term y, boolean above) {
    Term overflows = multiplicationOverflows(x, y, true);
    return terms.and(overflows, above ? terms.not(signsDiffer(x, y)) : signsDiffer(x, y));
  }

  public Term signedDivisionOverflows(Term x, Term y) {
    Signatures.expect(y, x.sort());
    return terms.and(negationOverflows(x), equalTo(y, -1));
  }

  /** The number that the bits stand for. */
  public Term toInt(Term x, boolean signed) {
    Term unsigned = terms.make(Op.BV_TO_INT, x);
    if (!signed) {
      return unsigned;
    }
    Rational wrap = Rational.of(BigInteger.ONE.shiftLeft(x.sort().width()).negate());
    Term wrapped = terms.make(Op.ADD, unsigned, terms.number(Sort.INT, wrap));
    return terms.ite(isNegative(x), wrapped, unsigned);
  }

  private Term extend(int extra, Term x, boolean signed) {
    return signed ? signExtend(extra, x) : zeroExtend(extra, x);
  }

  private Term equalTo(Term x, long number) {
    return terms.eq(x, constantLike(x, number));
  }

  private Term isNegative(Term x) {
    int top = Signatures.width(x) - 1;
    return equalTo(terms.extract(top, top, x), 1);
  }

  private Term signsDiffer(Term x, Term y) {
    return terms.make(Op.XOR, isNegative(x), isNegative(y));
  }

  private Term magnitude(Term x) {
    return negateIf(isNegative(x), x);
  }

  private Term negateIf(Term condition, Term x) {
    return terms.ite(condition, terms.make(Op.BV_NEG, x), x);
  }
}
