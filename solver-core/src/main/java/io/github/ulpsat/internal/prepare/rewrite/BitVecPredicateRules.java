package io.github.ulpsat.internal.prepare.rewrite;

import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.constantPrefix;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.hasConstant;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.isAllOnes;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.isOne;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.isZero;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.width;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import java.math.BigInteger;

/** Rules for equations and comparisons of bit-vectors. */
final class BitVecPredicateRules {
  private final WordBuilder words;
  private final WordPolynomials polynomials;

  BitVecPredicateRules(WordBuilder words, WordPolynomials polynomials) {
    this.words = words;
    this.polynomials = polynomials;
  }

  Term apply(Term term) {
    Term x = term.arg(0);
    Term y = term.arg(1);
    if (x.is(Op.BV_SIGN_EXTEND) && isExtensionOfWidth(y, width(x.arg(0)))) {
      return narrow(term, width(x.arg(0)));
    }
    if (y.is(Op.BV_SIGN_EXTEND) && isExtensionOfWidth(x, width(y.arg(0)))) {
      return narrow(term, width(y.arg(0)));
    }
    if (!term.is(Op.EQ)) {
      return less(term, x, y);
    }
    return width(x) == 1 ? equalBits(term, x, y) : equal(term, x, y);
  }

  private static boolean isExtensionOfWidth(Term word, int width) {
    return word.isConstant()
        ? word.value().asSigned().bitLength() < width
        : word.is(Op.BV_SIGN_EXTEND) && width(word.arg(0)) <= width;
  }

  /** Sign extension keeps both the signed and the unsigned order. */
  private Term narrow(Term term, int width) {
    return words.make(term.op(), words.below(width, term.arg(0)), words.below(width, term.arg(1)));
  }

  private Term equalBits(Term term, Term x, Term y) {
    if (isZero(y)) {
      return words.not(words.equalTo(x, 1));
    }
    if (!x.is(Op.ITE) && !y.is(Op.ITE)) {
      return term;
    }
    return y.isConstant()
        ? words.make(Op.ITE, x.arg(0), words.equalTo(x.arg(1), 1), words.equalTo(x.arg(2), 1))
        : words.make(Op.EQ, words.equalTo(x, 1), words.equalTo(y, 1));
  }

  private Term equal(Term term, Term x, Term y) {
    if (x.is(Op.BV_CONCAT) && splitsLike(y, x)) {
      int cut = width(x.arg(1));
      return words.make(
          Op.AND,
          words.make(Op.EQ, x.arg(0), words.above(cut, y)),
          words.make(Op.EQ, x.arg(1), words.below(cut, y)));
    }
    if (y.isConstant() && x.is(Op.BV_SIGN_EXTEND)) {
      return words.truth(false);
    }
    if (y.isConstant() && x.is(Op.BV_XOR) && (isZero(y) || x.arg(1).isConstant())) {
      return words.make(Op.EQ, x.arg(0), words.make(Op.BV_XOR, x.arg(1), y));
    }
    return x.is(Op.ITE) && y.is(Op.ITE)
        ? equalChoices(term, x, y)
        : polynomials.simplifyEquation(term);
  }

  /** Choices that differ in one operand are compared there. */
  private Term equalChoices(Term term, Term x, Term y) {
    boolean sameThen = x.arg(1).equals(y.arg(1));
    boolean sameElse = x.arg(2).equals(y.arg(2));
    if (sameThen && sameElse) {
      return words.make(
          Op.OR, words.make(Op.EQ, x.arg(0), y.arg(0)), words.make(Op.EQ, x.arg(1), x.arg(2)));
    }
    if (x.arg(0).equals(y.arg(0)) && (sameThen || sameElse)) {
      return words.make(
          Op.ITE,
          x.arg(0),
          words.make(Op.EQ, x.arg(1), y.arg(1)),
          words.make(Op.EQ, x.arg(2), y.arg(2)));
    }
    return term;
  }

  private static boolean splitsLike(Term word, Term concat) {
    return word.isConstant()
        || (word.is(Op.BV_CONCAT) && width(word.arg(1)) == width(concat.arg(1)));
  }

  private Term less(Term term, Term x, Term y) {
    int width = width(x);
    BigInteger lowest = term.is(Op.BV_SLT) ? BigInteger.ONE.shiftLeft(width - 1) : BigInteger.ZERO;
    Term least = words.constant(width, lowest);
    Term greatest = words.constant(width, lowest.subtract(BigInteger.ONE));
    if (x.equals(y) || y.equals(least) || x.equals(greatest)) {
      return words.truth(false);
    }
    if (x.equals(least) || y.equals(greatest)) {
      return words.not(words.make(Op.EQ, x, y));
    }
    if (y.equals(words.constant(width, lowest.add(BigInteger.ONE)))) {
      return words.make(Op.EQ, x, least);
    }
    if (width == 1) {
      return words.make(Op.AND, words.make(Op.EQ, x, least), words.make(Op.EQ, y, greatest));
    }
    if (hasConstant(y, Op.BV_ADD) && isOne(y.arg(1)) && !x.isConstant()) {
      return atMostWithoutWrap(term.op(), x, y.arg(0), words.make(Op.EQ, y.arg(0), greatest));
    }
    if (hasConstant(x, Op.BV_ADD) && isAllOnes(x.arg(1)) && !y.isConstant()) {
      return atMostWithoutWrap(term.op(), x.arg(0), y, words.make(Op.EQ, x.arg(0), least));
    }
    return lessByParts(term, x, y);
  }

  /** x < y + 1 and x - 1 < y both say that x is at most y, unless the step wraps around. */
  private Term atMostWithoutWrap(Op less, Term x, Term y, Term wraps) {
    return words.make(Op.AND, words.not(wraps), words.not(words.make(less, y, x)));
  }

  /** Constant top bits either settle a comparison or drop out of it. */
  private Term lessByParts(Term term, Term x, Term y) {
    int prefix = Math.min(constantPrefix(x), constantPrefix(y));
    if (prefix > 0) {
      int cut = width(x) - prefix;
      Term xTop = words.above(cut, x);
      Term yTop = words.above(cut, y);
      return xTop.equals(yTop)
          ? words.make(Op.BV_ULT, words.below(cut, x), words.below(cut, y))
          : words.make(term.op(), xTop, yTop);
    }
    if (isChoiceOfConstants(x) && y.isConstant()) {
      return words.make(
          Op.ITE, x.arg(0), words.make(term.op(), x.arg(1), y), words.make(term.op(), x.arg(2), y));
    }
    if (isChoiceOfConstants(y) && x.isConstant()) {
      return words.make(
          Op.ITE, y.arg(0), words.make(term.op(), x, y.arg(1)), words.make(term.op(), x, y.arg(2)));
    }
    return term;
  }

  private static boolean isChoiceOfConstants(Term word) {
    return word.is(Op.ITE) && word.arg(1).isConstant() && word.arg(2).isConstant();
  }
}
