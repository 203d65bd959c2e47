package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.term.BitVecTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import java.util.List;
import java.util.Optional;

/** Rules that take the Int or Real out of a conversion between words and floats. */
final class ConversionRules {
  private final Rewriter rewriter;

  ConversionRules(Rewriter rewriter) {
    this.rewriter = rewriter;
  }

  Term apply(Term term) {
    Term number = term.arg(term.arity() - 1);
    if (number.is(Op.FP_TO_REAL)) {
      return betweenFloats(term, number.arg(0), number.arg(1));
    }
    Term integer = number.is(Op.TO_REAL) ? number.arg(0) : number;
    Optional<Term> word = wordOf(integer);
    if (word.isEmpty()) {
      return term;
    }
    boolean signed = integer.is(Op.ITE);
    if (term.is(Op.FP_FROM_REAL)) {
      return convert(signed ? Op.FP_FROM_SBV : Op.FP_FROM_UBV, term, word.get());
    }
    WordBuilder words = new WordBuilder(rewriter);
    int width = term.sort().width();
    if (width <= WordBuilder.width(word.get())) {
      return words.below(width, word.get());
    }
    return signed ? words.signExtend(width, word.get()) : words.zeroExtend(width, word.get());
  }

  /** The word whose value an integer is: plainly, or with a sign by a choice between two. */
  private Optional<Term> wordOf(Term integer) {
    if (integer.is(Op.BV_TO_INT)) {
      return Optional.of(integer.arg(0));
    }
    BitVecTerms words = new BitVecTerms(rewriter.terms());
    return (integer.is(Op.ITE) ? integer.args() : List.<Term>of())
        .stream()
            .filter(branch -> branch.is(Op.BV_TO_INT))
            .map(branch -> branch.arg(0))
            .filter(word -> rewriter.rewrite(words.toInt(word, true)).equals(integer))
            .findFirst();
  }

  /** The reals have one zero, and nothing for NaN or an infinity. */
  private Term betweenFloats(Term term, Term x, Term fallback) {
    Term zero = rewriter.terms().constant(FloatValue.zero(term.sort().format(), false));
    Term finite =
        rewriter.make(
            Op.ITE, rewriter.make(Op.FP_IS_ZERO, x), zero, convert(Op.FP_FROM_FP, term, x));
    return rewriter.make(
        Op.ITE,
        NumberRules.isSpecial(rewriter, x),
        convert(Op.FP_FROM_REAL, term, fallback),
        finite);
  }

  private Term convert(Op op, Term like, Term operand) {
    return rewriter.simplify(rewriter.terms().convert(op, like.sort(), like.arg(0), operand));
  }
}
