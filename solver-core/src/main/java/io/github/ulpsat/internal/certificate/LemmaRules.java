package io.github.ulpsat.internal.certificate;

import static io.github.ulpsat.internal.term.Op.BV_SLT;
import static io.github.ulpsat.internal.term.Op.BV_ULT;
import static io.github.ulpsat.internal.term.Op.FP_ABS;
import static io.github.ulpsat.internal.term.Op.FP_ADD;
import static io.github.ulpsat.internal.term.Op.FP_DIV;
import static io.github.ulpsat.internal.term.Op.FP_IS_INFINITE;
import static io.github.ulpsat.internal.term.Op.FP_IS_NAN;
import static io.github.ulpsat.internal.term.Op.FP_IS_NEGATIVE;
import static io.github.ulpsat.internal.term.Op.FP_IS_ZERO;
import static io.github.ulpsat.internal.term.Op.FP_LEQ;
import static io.github.ulpsat.internal.term.Op.FP_LT;
import static io.github.ulpsat.internal.term.Op.FP_MUL;
import static io.github.ulpsat.internal.term.Op.FP_NEG;
import static io.github.ulpsat.internal.term.Op.FP_REM;
import static io.github.ulpsat.internal.term.Op.FP_SQRT;
import static io.github.ulpsat.internal.term.Op.XOR;

import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The named lemmas. An instance is about one or two operations, and holds for all values of their
 * operands. Nearly all rest on two facts: rounding keeps order, and leaves a float as it is.
 *
 * <p>Below, x ≼ y is "not y &lt; x", which holds of NaN.
 */
public final class LemmaRules {
  /** The rules about one operation. */
  public static final List<String> UNARY = List.of("nan", "sign", "operands");

  /** The rules about two operations. */
  public static final List<String> BINARY = List.of("congruence", "monotone", "inverse", "mean");

  private final TermFactory terms;
  private final List<Term> claims = new ArrayList<>();

  private LemmaRules(TermFactory terms) {
    this.terms = terms;
  }

  /** Empty if there is no such rule, or it says nothing of these terms. */
  public static Optional<Term> instance(String name, List<Term> about, TermFactory terms) {
    LemmaRules rules = new LemmaRules(terms);
    if (about.size() == 1) {
      rules.unary(name, about.get(0));
    } else if (about.size() == 2) {
      rules.binary(name, about.get(0), about.get(1));
    }
    return rules.claims.isEmpty() ? Optional.empty() : Optional.of(terms.and(rules.claims));
  }

  private void unary(String name, Term r) {
    if (r.sort().isFloat() && r.arity() > 1) {
      Term x = r.arg(r.is(FP_REM) ? 0 : 1);
      Term y = r.arg(r.arity() - 1);
      switch (name) {
        case "nan" -> nan(r, x, y);
        case "sign" -> sign(r, x, y);
        case "operands" -> operands(r, x, y);
        default -> {}
      }
    }
  }

  private void binary(String name, Term r, Term s) {
    if (r.sort().equals(s.sort()) && (r.is(Op.APPLY) || (r.arity() > 1 && s.arity() > 1))) {
      boolean alike = TermSyntax.covers(r) && isAlike(r, s);
      if (name.equals("congruence") && alike) {
        congruence(r, s);
      } else if (name.equals("monotone") && alike) {
        monotone(r, s);
      } else if (name.equals("inverse")) {
        inverse(r, s);
      } else if (name.equals("mean") && s.is(Op.FP_ADD)) {
        mean(r, s);
      }
    }
  }

  /** Whether two operations differ in nothing but operands of equal sorts. */
  private boolean isAlike(Term r, Term s) {
    List<?> sorts = r.args().stream().map(Term::sort).toList();
    return sorts.equals(s.args().stream().map(Term::sort).toList())
        && terms.rebuild(r, s.args()).equals(s);
  }

  /** A result is NaN exactly if an operand is, or the operation is invalid. */
  private void nan(Term r, Term x, Term y) {
    Term invalid =
        switch (r.op()) {
          case FP_ADD -> terms.and(is(FP_IS_INFINITE, x), is(FP_IS_INFINITE, y), signsDiffer(x, y));
          case FP_MUL ->
              terms.or(
                  terms.and(is(FP_IS_ZERO, x), is(FP_IS_INFINITE, y)),
                  terms.and(is(FP_IS_INFINITE, x), is(FP_IS_ZERO, y)));
          case FP_DIV ->
              terms.or(
                  terms.and(is(FP_IS_ZERO, x), is(FP_IS_ZERO, y)),
                  terms.and(is(FP_IS_INFINITE, x), is(FP_IS_INFINITE, y)));
          case FP_REM -> terms.or(is(FP_IS_INFINITE, x), is(FP_IS_ZERO, y));
          case FP_SQRT -> below(x, number(0, x));
          case FP_ROUND, FP_FROM_FP -> terms.constant(false);
          default -> null;
        };
    if (invalid != null) {
      claims.add(terms.eq(is(FP_IS_NAN, r), terms.or(is(FP_IS_NAN, x), is(FP_IS_NAN, y), invalid)));
    }
  }

  /** A result has the sign of the exact one, and a sum does not underflow to zero. */
  private void sign(Term r, Term x, Term y) {
    switch (r.op()) {
      case FP_ADD -> {
        claims.add(terms.eq(below(r, number(0, r)), below(x, minus(y))));
        claims.add(terms.eq(below(number(0, r), r), below(minus(y), x)));
      }
      case FP_MUL, FP_DIV ->
          claims.add(
              terms.or(is(FP_IS_NAN, r), terms.eq(is(FP_IS_NEGATIVE, r), signsDiffer(x, y))));
      case FP_SQRT, FP_ROUND, FP_FROM_FP ->
          claims.add(
              terms.or(is(FP_IS_NAN, r), terms.eq(is(FP_IS_NEGATIVE, r), is(FP_IS_NEGATIVE, x))));
      default -> {}
    }
  }

  /** What holds between an exact result and a float, such as an operand, survives rounding. */
  private void operands(Term r, Term x, Term y) {
    switch (r.op()) {
      case FP_ADD -> {
        follows(number(0, r), y, x, r);
        follows(number(0, r), x, y, r);
      }
      case FP_MUL -> {
        follows(number(1, r), size(y), size(x), size(r));
        follows(number(1, r), size(x), size(y), size(r));
      }
      case FP_DIV -> {
        follows(size(y), number(1, r), size(x), size(r));
        follows(size(y), size(x), number(1, r), size(r));
      }
      case FP_SQRT -> {
        follows(number(1, r), x, number(1, r), r);
        follows(number(1, r), x, r, x);
      }
      case FP_REM -> {
        claim(size(r), size(x));
        claim(size(r), size(y));
      }
      default -> {}
    }
  }

  /** a ≤ b gives c ≼ d, and b ≤ a gives d ≼ c. */
  private void follows(Term a, Term b, Term c, Term d) {
    claim(c, d, upTo(a, b));
    claim(d, c, upTo(b, a));
  }

  /** Equal operands give equal results, in either order if the operation commutes. */
  private void congruence(Term r, Term s) {
    for (List<Term> others : arrangements(s)) {
      List<Term> equal = new ArrayList<>();
      for (int i = 0; i < r.arity(); i++) {
        equal.add(terms.eq(r.arg(i), others.get(i)));
      }
      claims.add(terms.implies(terms.and(equal), terms.eq(r, s)));
    }
  }

  /** Ordered operands give r ≼ s, or for products and quotients |r| ≼ |s|, if the modes allow. */
  private void monotone(Term r, Term s) {
    Term x = r.arg(1);
    Term y = r.arg(r.arity() - 1);
    for (List<Term> others : arrangements(s)) {
      Term u = others.get(1);
      Term v = others.get(others.size() - 1);
      switch (r.op()) {
        case FP_ADD -> claim(r, s, keepOrder(r, s), upTo(x, u), upTo(y, v));
        case FP_SQRT, FP_ROUND, FP_FROM_FP -> claim(r, s, keepOrder(r, s), upTo(x, u));
        case FP_FROM_SBV -> claim(r, s, keepOrder(r, s), terms.not(terms.make(BV_SLT, u, x)));
        case FP_FROM_UBV -> claim(r, s, keepOrder(r, s), terms.not(terms.make(BV_ULT, u, x)));
        case FP_MUL ->
            claim(size(r), size(s), keepSize(r, s), upTo(size(x), size(u)), upTo(size(y), size(v)));
        case FP_DIV ->
            claim(size(r), size(s), keepSize(r, s), upTo(size(x), size(u)), upTo(size(v), size(y)));
        default -> {}
      }
    }
  }

  /** Both round alike, or the lower rounds down, or the higher up. */
  private Term keepOrder(Term low, Term high) {
    return terms.or(
        terms.eq(low.arg(0), high.arg(0)),
        rounds(low, RoundingMode.RTN),
        rounds(high, RoundingMode.RTP));
  }

  /** They keep the order of results of one sign, or share a mode that is blind to signs. */
  private Term keepSize(Term small, Term large) {
    return terms.ite(
        signsDiffer(small, large),
        terms.and(
            terms.eq(small.arg(0), large.arg(0)),
            terms.not(terms.or(rounds(small, RoundingMode.RTN), rounds(small, RoundingMode.RTP)))),
        terms.ite(is(FP_IS_NEGATIVE, small), keepOrder(large, small), keepOrder(small, large)));
  }

  /**
   * Here s solves "r = b" for an operand x of r. A float beyond s is beyond the exact solution too,
   * so in any modes it tells on which side of b the result r lies.
   */
  private void inverse(Term r, Term s) {
    for (List<Term> left : arrangements(r)) {
      for (List<Term> right : arrangements(s)) {
        Term x = left.get(1);
        Term y = left.get(left.size() - 1);
        Term u = right.get(1);
        Term v = right.get(right.size() - 1);
        if (r.is(FP_ADD) && s.is(FP_ADD)) {
          solves(terms.eq(v, minus(y)), x, s, r, u);
        } else if ((r.is(FP_MUL) && s.is(FP_DIV)) || (r.is(FP_DIV) && s.is(FP_MUL))) {
          solves(terms.eq(size(v), size(y)), size(x), size(s), size(r), size(u));
        } else if (r.is(FP_DIV) && s.is(FP_DIV)) {
          solves(terms.eq(size(u), size(x)), size(s), size(y), size(r), size(v));
        } else if (r.is(FP_MUL) && s.is(FP_SQRT)) {
          solves(terms.eq(size(x), size(y)), size(x), s, size(r), u);
        }
      }
    }
  }

  /** Doubling is exact, so half a sum lies between its operands, unless the sum overflows. */
  private void mean(Term r, Term s) {
    if ((r.is(Op.FP_DIV) || r.is(Op.FP_MUL)) && r.arg(1).equals(s)) {
      Term halves = terms.eq(r.arg(2), number(r.is(Op.FP_DIV) ? 2 : 0.5, r));
      Term fits = below(size(s), terms.constant(FloatValue.largest(s.sort().format(), false)));
      for (List<Term> ends : arrangements(s)) {
        claim(ends.get(1), r, halves, fits, upTo(ends.get(1), ends.get(2)));
        claim(r, ends.get(2), halves, fits, upTo(ends.get(1), ends.get(2)));
      }
    }
  }

  /** Under a premise, a &lt; b gives c ≼ d, and b &lt; a gives d ≼ c. */
  private void solves(Term premise, Term a, Term b, Term c, Term d) {
    claim(c, d, premise, below(a, b));
    claim(d, c, premise, below(b, a));
  }

  /** The operands, and for a sum or product also with the last two swapped. */
  private static List<List<Term>> arrangements(Term r) {
    return r.is(FP_ADD) || r.is(FP_MUL)
        ? List.of(r.args(), List.of(r.arg(0), r.arg(2), r.arg(1)))
        : List.of(r.args());
  }

  /** The premises give low ≼ high. */
  private void claim(Term low, Term high, Term... premises) {
    claims.add(terms.implies(terms.and(premises), terms.not(below(high, low))));
  }

  private Term is(Op test, Term x) {
    return terms.make(test, x);
  }

  private Term below(Term x, Term y) {
    return terms.make(FP_LT, x, y);
  }

  private Term upTo(Term x, Term y) {
    return terms.make(FP_LEQ, x, y);
  }

  private Term size(Term x) {
    return terms.make(FP_ABS, x);
  }

  private Term minus(Term x) {
    return terms.make(FP_NEG, x);
  }

  private Term signsDiffer(Term x, Term y) {
    return terms.make(XOR, is(FP_IS_NEGATIVE, x), is(FP_IS_NEGATIVE, y));
  }

  private Term rounds(Term r, RoundingMode mode) {
    return terms.eq(r.arg(0), terms.constant(mode));
  }

  /** Every format has 0, 0.5, 1 and 2. */
  private Term number(double n, Term like) {
    return terms.constant(
        FloatConversions.convert(like.sort().format(), RoundingMode.RTZ, FloatValue.of(n)));
  }
}
