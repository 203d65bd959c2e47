package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.NumberTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Separates words from integers. The value of a word is a sum over its bits, and the word of an
 * integer is a variable whose value is congruent to it.
 */
final class WordBridge {
  private final TermFactory terms;
  private final Budget budget;
  private final List<Term> axioms = new ArrayList<>();

  WordBridge(TermFactory terms, Budget budget) {
    this.terms = terms;
    this.budget = budget;
  }

  /** The formulas without conversions between words and integers. */
  List<Term> separate(List<Term> formulas) {
    return Terms.foldAll(formulas, this::translate, budget);
  }

  /** The definitions of the new variables. */
  List<Term> axioms() {
    return axioms;
  }

  private Term translate(Term term, List<Term> args) {
    if (term.is(Op.BV_TO_INT)) {
      return valueOf(args.get(0));
    }
    if (!term.is(Op.INT_TO_BV)) {
      return terms.rebuild(term, args);
    }
    Term word = terms.fresh("word", term.sort());
    Term rest = new NumberTerms(terms).divide(Op.MOD, args.get(0), power(term.sort().width()));
    axioms.add(terms.eq(rest, valueOf(word)));
    return word;
  }

  private Term valueOf(Term word) {
    Term zero = terms.number(Sort.INT, Rational.ZERO);
    List<Term> weights = new ArrayList<>(List.of(zero));
    for (int i = 0; i < word.sort().width(); i++) {
      budget.spend(100 + i);
      Term isSet = terms.eq(terms.extract(i, i, word), terms.bitVec(1, 1));
      weights.add(terms.ite(isSet, power(i), zero));
    }
    return terms.make(Op.ADD, weights);
  }

  private Term power(int exponent) {
    return terms.number(Sort.INT, Rational.dyadic(BigInteger.ONE, exponent));
  }
}
