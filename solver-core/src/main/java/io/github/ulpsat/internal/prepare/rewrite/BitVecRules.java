package io.github.ulpsat.internal.prepare.rewrite;

import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.hasConstant;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.isAllOnes;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.isZero;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.number;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.width;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import java.math.BigInteger;

/**
 * Rules for operators on bit-vectors: the bitwise ones and shifts here, the rest in their own
 * classes. Logic on single bits becomes Boolean, and a shift or mask by a constant becomes slices,
 * because those are the forms that the other rules see through.
 */
final class BitVecRules {
  /** A mask with more runs of equal bits than this stays a mask. */
  private static final int MAX_RUNS = 3;

  private final WordBuilder words;
  private final SliceRules slices;
  private final BitVecArithmeticRules arithmetic;
  private final BitVecPredicateRules predicates;

  BitVecRules(Rewriter rewriter) {
    words = new WordBuilder(rewriter);
    slices = new SliceRules(words);
    arithmetic = new BitVecArithmeticRules(words);
    predicates = new BitVecPredicateRules(words, new WordPolynomials(rewriter));
  }

  Term apply(Term term) {
    return switch (term.op()) {
      case BV_NOT -> complement(term);
      case BV_AND, BV_OR, BV_XOR -> bitwise(words.ordered(term));
      case BV_SHL, BV_LSHR, BV_ASHR -> shift(term);
      case BV_CONCAT, BV_EXTRACT, BV_SIGN_EXTEND -> slices.apply(term);
      case BV_NEG, BV_ADD, BV_SUB, BV_MUL, BV_UDIV, BV_UREM -> arithmetic.apply(term);
      case EQ, BV_ULT, BV_SLT -> predicates.apply(term);
      default -> term;
    };
  }

  private Term complement(Term term) {
    Term x = term.arg(0);
    if (x.is(Op.BV_NOT)) {
      return x.arg(0);
    }
    return width(x) == 1 ? words.flag(words.equalTo(x, 0)) : term;
  }

  private Term bitwise(Term term) {
    Op op = term.op();
    Term x = term.arg(0);
    Term y = term.arg(1);
    int width = width(term);
    if (isZero(y)) {
      return op == Op.BV_AND ? y : x;
    }
    if (isAllOnes(y)) {
      return op == Op.BV_XOR ? words.make(Op.BV_NOT, x) : op == Op.BV_AND ? x : y;
    }
    if (x.equals(y)) {
      return op == Op.BV_XOR ? words.constant(width, 0) : x;
    }
    // A complement is younger than its operand, so it stands on the right.
    if (y.is(Op.BV_NOT) && y.arg(0).equals(x)) {
      return words.constant(width, op == Op.BV_AND ? 0 : -1);
    }
    if (width == 1) {
      Op connective = op == Op.BV_XOR ? Op.XOR : op == Op.BV_AND ? Op.AND : Op.OR;
      return words.flag(words.make(connective, words.equalTo(x, 1), words.equalTo(y, 1)));
    }
    if (y.isConstant() && hasConstant(x, op)) {
      return words.make(op, x.arg(0), words.make(op, x.arg(1), y));
    }
    int cut = cut(term);
    if (cut == 0) {
      return term;
    }
    return words.concat(
        words.make(op, words.above(cut, x), words.above(cut, y)),
        words.make(op, words.below(cut, x), words.below(cut, y)));
  }

  /** Where to split a bitwise operation so that one side meets constant bits, or else 0. */
  private static int cut(Term term) {
    Term x = term.arg(0);
    Term y = term.arg(1);
    if (y.isConstant() && !term.is(Op.BV_XOR)) {
      BigInteger edges = number(y).xor(number(y).shiftRight(1)).clearBit(width(y) - 1);
      if (edges.bitCount() < MAX_RUNS) {
        return edges.bitLength();
      }
    }
    if (isPadded(x) && (y.is(Op.BV_CONCAT) || y.isConstant())) {
      return width(x.arg(1));
    }
    return isPadded(y) && x.is(Op.BV_CONCAT) ? width(y.arg(1)) : 0;
  }

  private static boolean isPadded(Term word) {
    return word.is(Op.BV_CONCAT) && (word.arg(0).isConstant() || word.arg(1).isConstant());
  }

  private Term shift(Term term) {
    Term x = term.arg(0);
    Term y = term.arg(1);
    if (isZero(x) || isZero(y)) {
      return x;
    }
    if (!y.isConstant()) {
      return term;
    }
    int width = width(term);
    int distance = number(y).min(BigInteger.valueOf(width)).intValue();
    if (term.is(Op.BV_ASHR)) {
      return words.signExtend(width, words.above(Math.min(distance, width - 1), x));
    }
    if (distance == width) {
      return words.constant(width, 0);
    }
    return term.is(Op.BV_SHL)
        ? words.concat(words.below(width - distance, x), words.constant(distance, 0))
        : words.zeroExtend(width, words.above(distance, x));
  }
}
