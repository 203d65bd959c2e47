package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.List;

/**
 * Products, quotients and remainders of bit-vectors. Short of overflow they obey the laws of the
 * natural numbers, so words of different widths are compared as those.
 */
final class WordLemmas {
  private final TermFactory terms;
  private final WordFormulas is;

  WordLemmas(TermFactory terms) {
    this.terms = terms;
    is = new WordFormulas(terms);
  }

  List<Term> of(Term operation) {
    Term x = operation.arg(0);
    Term y = operation.arg(1);
    List<Term> lemmas = new ArrayList<>();
    if (operation.is(Op.BV_MUL)) {
      lemmas.addAll(product(operation, x, y));
      lemmas.addAll(product(operation, y, x));
    } else {
      lemmas.addAll(
          operation.is(Op.BV_UDIV) ? quotient(operation, x, y) : remainder(operation, x, y));
      Term multiple = terms.make(Op.BV_MUL, terms.make(Op.BV_UDIV, x, y), y);
      lemmas.add(terms.eq(terms.make(Op.BV_ADD, multiple, terms.make(Op.BV_UREM, x, y)), x));
      lemmas.add(is.atMost(multiple, x));
    }
    return lemmas;
  }

  private List<Term> product(Term p, Term a, Term b) {
    Term fromLowestBit = terms.make(Op.BV_OR, a, negate(a));
    return List.of(
        terms.implies(is.equal(a, 1), terms.eq(p, b)),
        terms.implies(is.equal(a, -1), terms.eq(p, negate(b))),
        // A product has the trailing zeros of each factor, and no more if the other is odd.
        terms.eq(terms.make(Op.BV_AND, p, fromLowestBit), p),
        terms.implies(is.bit(b, 0), terms.eq(terms.make(Op.BV_OR, p, negate(p)), fromLowestBit)),
        terms.implies(terms.and(fits(p), is.nonzero(b)), is.atMost(a, p)));
  }

  private List<Term> quotient(Term q, Term x, Term y) {
    Term half = terms.make(Op.BV_LSHR, x, is.literal(x, 1));
    return List.of(
        terms.implies(is.equal(y, 0), is.equal(q, -1)),
        terms.implies(is.equal(y, 1), terms.eq(q, x)),
        terms.implies(terms.and(is.nonzero(y), terms.eq(x, y)), is.equal(q, 1)),
        terms.eq(is.less(x, y), is.equal(q, 0)),
        terms.implies(is.less(is.literal(y, 1), y), is.atMost(q, half)),
        terms.implies(is.nonzero(y), terms.eq(is.less(half, y), is.atMost(q, is.literal(q, 1)))));
  }

  private List<Term> remainder(Term r, Term x, Term y) {
    Term rest = terms.make(Op.BV_SUB, x, y);
    return List.of(
        is.atMost(r, x),
        terms.implies(terms.eq(x, y), is.equal(r, 0)),
        terms.implies(is.nonzero(y), is.less(r, y)),
        terms.implies(terms.or(is.equal(y, 0), is.less(x, y)), terms.eq(r, x)),
        terms.implies(is.atMost(y, x), is.atMost(r, rest)),
        terms.implies(terms.and(is.atMost(y, x), is.less(rest, y)), terms.eq(r, rest)));
  }

  /** The lemmas about two operations that take them in this order. */
  List<Term> of(Term first, Term second) {
    List<Term> lemmas = new ArrayList<>();
    for (int side = 0; first.is(Op.BV_MUL) && side < 2; side++) {
      Term a = first.arg(side);
      Term b = first.arg(1 - side);
      lemmas.addAll(
          second.is(Op.BV_MUL) ? products(first, a, b, second) : undone(first, a, b, second));
    }
    if (first.is(Op.BV_UDIV) && second.is(Op.BV_UDIV)) {
      Term premise =
          terms.and(
              is.atMost(first.arg(0), second.arg(0)),
              is.atMost(second.arg(1), first.arg(1)),
              is.nonzero(second.arg(1)));
      lemmas.add(terms.implies(premise, is.atMost(first, second)));
    }
    return lemmas;
  }

  /** Two products, of which p is a times b. */
  private List<Term> products(Term p, Term a, Term b, Term other) {
    Term c = other.arg(0);
    Term d = other.arg(1);
    List<Term> lemmas = new ArrayList<>();
    lemmas.add(
        terms.implies(
            terms.and(is.atMost(a, c), is.atMost(b, d), fits(other)), is.atMost(p, other)));
    if (p.sort().equals(other.sort())) {
      lemmas.add(terms.implies(terms.and(terms.eq(a, c), terms.eq(b, d)), terms.eq(p, other)));
      Term opposite = terms.eq(p, negate(other));
      lemmas.add(terms.implies(terms.and(terms.eq(a, negate(c)), terms.eq(b, d)), opposite));
      lemmas.add(terms.implies(terms.and(terms.eq(a, c), terms.eq(b, negate(d))), opposite));
    }
    return lemmas;
  }

  /** A product p of a and b, and a division by b. */
  private List<Term> undone(Term p, Term a, Term b, Term division) {
    Term x = division.arg(0);
    Term sameFactor = terms.and(is.same(b, division.arg(1)), is.nonzero(b));
    Term exact = terms.and(sameFactor, fits(p));
    if (division.is(Op.BV_UREM)) {
      return List.of(terms.implies(terms.and(exact, is.same(p, x)), is.equal(division, 0)));
    }
    return List.of(
        terms.implies(terms.and(sameFactor, is.atMost(a, division)), is.atMost(p, x)),
        terms.implies(terms.and(exact, is.atMost(p, x)), is.atMost(a, division)),
        terms.implies(terms.and(exact, is.atMost(x, p)), is.atMost(division, a)));
  }

  /**
   * Enough for a product not to overflow: it undoes a division, or its factors have no more
   * significant bits together than it has room for.
   */
  private Term fits(Term product) {
    Term a = product.arg(0);
    Term b = product.arg(1);
    if ((a.is(Op.BV_UDIV) && a.arg(1).equals(b)) || (b.is(Op.BV_UDIV) && b.arg(1).equals(a))) {
      return terms.constant(true);
    }
    int width = product.sort().width();
    List<Term> clashes = new ArrayList<>();
    Term reaches = terms.constant(false);
    for (int i = 0; i < width; i++) {
      reaches = terms.or(reaches, is.bit(b, width - 1 - i));
      clashes.add(terms.and(is.bit(a, i), reaches));
    }
    return terms.not(terms.or(clashes));
  }

  private Term negate(Term x) {
    return terms.make(Op.BV_NEG, x);
  }
}
