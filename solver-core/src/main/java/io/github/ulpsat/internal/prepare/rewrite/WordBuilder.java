package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;

/** The vocabulary of the bit-vector rules. Whatever it builds is rewritten. */
final class WordBuilder {
  private final Rewriter rewriter;

  WordBuilder(Rewriter rewriter) {
    this.rewriter = rewriter;
  }

  static int width(Term word) {
    return word.sort().width();
  }

  /** A constant as an unsigned number. */
  static BigInteger number(Term constant) {
    return constant.value().asUnsigned();
  }

  /**
   * The inverse of an odd number modulo 2^width. Each step of Newton's method doubles the correct
   * bits; the library's method is quadratic, and too long a pause on wide words.
   */
  static BigInteger inverse(BigInteger odd, int width) {
    BigInteger inverse = BigInteger.ONE;
    for (int correct = 1; correct < width; correct *= 2) {
      BigInteger mask = Value.allOnes(Math.min(2 * correct, width));
      inverse =
          inverse.multiply(BigInteger.TWO.subtract(odd.and(mask).multiply(inverse))).and(mask);
    }
    return inverse;
  }

  static boolean isZero(Term word) {
    return word.isConstant() && number(word).signum() == 0;
  }

  static boolean isOne(Term word) {
    return word.isConstant() && number(word).equals(BigInteger.ONE);
  }

  static boolean isAllOnes(Term word) {
    return word.isConstant() && number(word).bitCount() == width(word);
  }

  /** The k of a constant 2^k, or -1 for any other term. */
  static int log2(Term word) {
    return word.isConstant() && number(word).bitCount() == 1 ? number(word).getLowestSetBit() : -1;
  }

  /** Whether a term applies a binary operator with a constant on the right. */
  static boolean hasConstant(Term word, Op op) {
    return word.is(op) && word.arg(1).isConstant();
  }

  /** How many of the top bits are plainly constant. */
  static int constantPrefix(Term word) {
    if (word.is(Op.BV_CONCAT) && word.arg(0).isConstant()) {
      return width(word.arg(0));
    }
    return word.isConstant() ? width(word) : 0;
  }

  Term make(Op op, Term... args) {
    return rewriter.make(op, args);
  }

  Term not(Term formula) {
    return rewriter.not(formula);
  }

  Term truth(boolean truth) {
    return rewriter.terms().constant(truth);
  }

  Term constant(int width, long number) {
    return rewriter.terms().bitVec(width, number);
  }

  Term constant(int width, BigInteger number) {
    return rewriter.terms().bitVec(width, number);
  }

  Term equalTo(Term word, long number) {
    return make(Op.EQ, word, constant(width(word), number));
  }

  /** The bit that is set when a formula holds. */
  Term flag(Term formula) {
    return make(Op.ITE, formula, constant(1, 1), constant(1, 0));
  }

  Term extract(int high, int low, Term word) {
    return rewriter.simplify(rewriter.terms().extract(high, low, word));
  }

  /** The lowest bits. */
  Term below(int cut, Term word) {
    return extract(cut - 1, 0, word);
  }

  /** What is left without the lowest bits. */
  Term above(int cut, Term word) {
    return extract(width(word) - 1, cut, word);
  }

  Term concat(Term high, Term low) {
    return make(Op.BV_CONCAT, high, low);
  }

  Term zeroExtend(int width, Term word) {
    return width == width(word) ? word : concat(constant(width - width(word), 0), word);
  }

  Term signExtend(int width, Term word) {
    return rewriter.simplify(rewriter.terms().convert(Op.BV_SIGN_EXTEND, Sort.bitVec(width), word));
  }

  Term ordered(Term term) {
    return rewriter.ordered(term, 0);
  }
}
