package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.term.BitVecTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;

/** Shorthand for writing lemmas about words. Comparisons take them as natural numbers. */
final class WordFormulas {
  private final TermFactory terms;
  private final BitVecTerms words;

  WordFormulas(TermFactory terms) {
    this.terms = terms;
    words = new BitVecTerms(terms);
  }

  Term literal(Term like, long number) {
    return terms.bitVec(like.sort().width(), number);
  }

  Term equal(Term x, long number) {
    return terms.eq(x, literal(x, number));
  }

  Term nonzero(Term x) {
    return terms.not(equal(x, 0));
  }

  Term bit(Term x, int index) {
    return equal(terms.extract(index, index, x), 1);
  }

  Term same(Term x, Term y) {
    return terms.eq(widen(x, y), widen(y, x));
  }

  Term less(Term x, Term y) {
    return terms.make(Op.BV_ULT, widen(x, y), widen(y, x));
  }

  Term atMost(Term x, Term y) {
    return terms.not(less(y, x));
  }

  private Term widen(Term x, Term like) {
    int missing = like.sort().width() - x.sort().width();
    return missing > 0 ? words.zeroExtend(missing, x) : x;
  }
}
