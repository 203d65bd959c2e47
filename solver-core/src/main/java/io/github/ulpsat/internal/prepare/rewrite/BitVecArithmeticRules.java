package io.github.ulpsat.internal.prepare.rewrite;

import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.hasConstant;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.isAllOnes;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.isOne;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.isZero;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.log2;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.number;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.width;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;

/**
 * Rules for arithmetic on bit-vectors. Constants move to the outside of sums and products, where
 * they combine; an address thus ends as a base plus an offset.
 */
final class BitVecArithmeticRules {
  private final WordBuilder words;

  BitVecArithmeticRules(WordBuilder words) {
    this.words = words;
  }

  Term apply(Term term) {
    return switch (term.op()) {
      case BV_NEG -> negate(term, term.arg(0));
      case BV_ADD -> add(words.ordered(term));
      case BV_SUB -> subtract(term, term.arg(0), term.arg(1));
      case BV_MUL -> multiply(words.ordered(term));
      default -> divide(term, term.arg(0), term.arg(1));
    };
  }

  private Term negate(Term term, Term x) {
    if (width(x) == 1) {
      return x;
    }
    return switch (x.op()) {
      case BV_NEG -> x.arg(0);
      case BV_NOT -> words.make(Op.BV_ADD, x.arg(0), words.constant(width(x), 1));
      default -> term;
    };
  }

  private Term add(Term term) {
    Term x = term.arg(0);
    Term y = term.arg(1);
    if (isZero(y)) {
      return x;
    }
    if (width(term) == 1) {
      return words.make(Op.BV_XOR, x, y);
    }
    if (x.equals(y)) {
      return words.make(Op.BV_MUL, x, words.constant(width(x), 2));
    }
    if (x.is(Op.BV_NOT) && isOne(y)) {
      return words.make(Op.BV_NEG, x.arg(0));
    }
    for (int side = 0; side < 2; side++) {
      Term one = term.arg(side);
      Term other = term.arg(1 - side);
      if (one.is(Op.BV_NEG) && !other.isConstant()) {
        return words.make(Op.BV_SUB, other, one.arg(0));
      }
      if (one.is(Op.BV_SUB) && one.arg(1).equals(other)) {
        return one.arg(0);
      }
    }
    return liftConstant(term);
  }

  private Term subtract(Term term, Term x, Term y) {
    if (x.equals(y)) {
      return words.constant(width(x), 0);
    }
    if (x.isConstant() || y.isConstant() || y.is(Op.BV_NEG) || width(x) == 1) {
      return words.make(Op.BV_ADD, x, words.make(Op.BV_NEG, y));
    }
    if (x.is(Op.BV_ADD) && x.args().contains(y)) {
      return x.arg(x.arg(0).equals(y) ? 1 : 0);
    }
    if (hasConstant(x, Op.BV_ADD)) {
      return words.make(Op.BV_ADD, words.make(Op.BV_SUB, x.arg(0), y), x.arg(1));
    }
    return hasConstant(y, Op.BV_ADD)
        ? words.make(Op.BV_SUB, words.make(Op.BV_SUB, x, y.arg(0)), y.arg(1))
        : term;
  }

  private Term multiply(Term term) {
    Term x = term.arg(0);
    Term y = term.arg(1);
    if (isZero(y)) {
      return y;
    }
    if (width(term) == 1) {
      return words.make(Op.BV_AND, x, y);
    }
    if (isAllOnes(y)) {
      return words.make(Op.BV_NEG, x);
    }
    if (y.isConstant() && hasConstant(x, Op.BV_ADD)) {
      return words.make(
          Op.BV_ADD, words.make(Op.BV_MUL, x.arg(0), y), words.make(Op.BV_MUL, x.arg(1), y));
    }
    if (log2(y) >= 0) {
      return words.make(Op.BV_SHL, x, words.constant(width(x), log2(y)));
    }
    for (int side = 0; side < 2; side++) {
      Term choice = term.arg(side);
      if (choice.is(Op.ITE) && isCheapFactor(choice.arg(1)) && isCheapFactor(choice.arg(2))) {
        Term other = term.arg(1 - side);
        return words.make(
            Op.ITE,
            choice.arg(0),
            words.make(Op.BV_MUL, other, choice.arg(1)),
            words.make(Op.BV_MUL, other, choice.arg(2)));
      }
    }
    return y.isConstant() ? liftConstant(term) : term;
  }

  /** Whether a product with a word needs no multiplier. */
  private static boolean isCheapFactor(Term word) {
    return isZero(word) || isAllOnes(word) || log2(word) >= 0;
  }

  /** (x op c) op y is (x op y) op c, for an operator that associates and commutes. */
  private Term liftConstant(Term term) {
    Op op = term.op();
    for (int side = 0; side < 2; side++) {
      Term inner = term.arg(side);
      Term other = term.arg(1 - side);
      if (hasConstant(inner, op)) {
        return other.isConstant()
            ? words.make(op, inner.arg(0), words.make(op, inner.arg(1), other))
            : words.make(op, words.make(op, inner.arg(0), other), inner.arg(1));
      }
    }
    return term;
  }

  /** By zero, the quotient is all ones and the remainder is the dividend. */
  private Term divide(Term term, Term x, Term y) {
    int width = width(term);
    boolean quotient = term.is(Op.BV_UDIV);
    Term allOnes = words.constant(width, -1);
    if (isZero(y)) {
      return quotient ? allOnes : x;
    }
    if (log2(y) >= 0) {
      return quotient
          ? words.make(Op.BV_LSHR, x, words.constant(width, log2(y)))
          : words.make(Op.BV_AND, x, words.make(Op.BV_ADD, y, allOnes));
    }
    Term byNonzero;
    int needed = Math.max(significantBits(x), significantBits(y));
    if (x.equals(y) || isZero(x)) {
      byNonzero = words.constant(width, quotient && !isZero(x) ? 1 : 0);
    } else if (needed < width) {
      Term narrow = words.make(term.op(), words.below(needed, x), words.below(needed, y));
      byNonzero = words.zeroExtend(width, narrow);
    } else {
      return term;
    }
    return quotient ? words.make(Op.ITE, words.equalTo(y, 0), allOnes, byNonzero) : byNonzero;
  }

  /** How many bits are left without the leading zeros that show. */
  private static int significantBits(Term word) {
    if (word.isConstant()) {
      return number(word).bitLength();
    }
    return word.is(Op.BV_CONCAT) && isZero(word.arg(0)) ? width(word.arg(1)) : width(word);
  }
}
