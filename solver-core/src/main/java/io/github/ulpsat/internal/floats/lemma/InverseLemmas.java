package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.List;

/**
 * An operation and its inverse, as in a guard against overflow. A float below a rounded difference
 * is below the exact one too, so in any two modes {@code x < b - y} gives {@code x + y <= b}.
 * Quotients and products bound each other in the same way, and roots bound squares.
 */
final class InverseLemmas {
  private final TermFactory terms;
  private final Formulas is;
  private final List<Term> lemmas = new ArrayList<>();

  private InverseLemmas(TermFactory terms) {
    this.terms = terms;
    is = new Formulas(terms);
  }

  /** The lemmas for two operations; none unless the second undoes the first. */
  static List<Term> of(TermFactory terms, Term result, Term inverse) {
    InverseLemmas found = new InverseLemmas(terms);
    if ((result.is(Op.FP_ADD) || result.is(Op.FP_MUL)) && result.sort().equals(inverse.sort())) {
      found.match(result, result.arg(1), result.arg(2), inverse);
      found.match(result, result.arg(2), result.arg(1), inverse);
    }
    if (result.is(Op.FP_DIV) && result.sort().equals(inverse.sort())) {
      found.quotient(result, inverse);
    }
    return found.lemmas;
  }

  private void match(Term r, Term x, Term y, Term inverse) {
    Term b = inverse.arg(1);
    if (r.is(Op.FP_ADD) && inverse.is(Op.FP_ADD)) {
      if (areOpposite(y, inverse.arg(2))) {
        bounds(x, inverse, r, b);
      } else if (areOpposite(y, b)) {
        bounds(x, inverse, r, inverse.arg(2));
      }
    } else if (r.is(Op.FP_MUL) && inverse.is(Op.FP_DIV) && y.equals(inverse.arg(2))) {
      bounds(x, inverse, negateIfNegative(r, y), negateIfNegative(b, y));
    } else if (r.is(Op.FP_MUL) && inverse.is(Op.FP_SQRT) && x.equals(y)) {
      bounds(is.abs(x), inverse, r, b);
    }
  }

  /** The size of x / y against b, from that of x against y * b, or of y against x / b. */
  private void quotient(Term q, Term inverse) {
    Term x = is.abs(q.arg(1));
    Term y = is.abs(q.arg(2));
    int first = lemmas.size();
    for (int side = 1; inverse.is(Op.FP_MUL) && side <= 2; side++) {
      bounds(x, is.abs(inverse), is.abs(q), is.abs(inverse.arg(3 - side)));
      first = onlyIf(terms.eq(y, is.abs(inverse.arg(side))), first);
    }
    if (inverse.is(Op.FP_DIV)) {
      bounds(is.abs(inverse), y, is.abs(q), is.abs(inverse.arg(2)));
      onlyIf(terms.eq(x, is.abs(inverse.arg(1))), first);
    }
  }

  /** Puts the lemmas from a position on under a premise, and returns the next position. */
  private int onlyIf(Term premise, int first) {
    lemmas.subList(first, lemmas.size()).replaceAll(lemma -> terms.implies(premise, lemma));
    return lemmas.size();
  }

  /** The result grows with x, and would be b if x were the unrounded inverse. */
  private void bounds(Term x, Term inverse, Term r, Term b) {
    lemmas.add(terms.implies(is.less(x, inverse), is.notAbove(r, b)));
    lemmas.add(terms.implies(is.less(inverse, x), is.notAbove(b, r)));
  }

  private Term negateIfNegative(Term x, Term sign) {
    return terms.ite(is.negative(sign), is.negate(x), x);
  }

  private boolean areOpposite(Term x, Term y) {
    if (x.isConstant() && y.isConstant()) {
      return x.value().asFloat().negate().equals(y.value().asFloat());
    }
    return x.equals(is.negate(y)) || y.equals(is.negate(x));
  }
}
