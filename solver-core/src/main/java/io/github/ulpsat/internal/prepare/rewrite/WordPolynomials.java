package io.github.ulpsat.internal.prepare.rewrite;

import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.isZero;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.width;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Multiplies out both sides of a bit-vector equation. Ring laws such as distributivity are out of a
 * SAT solver's reach past a dozen bits, and trivial here. The expansion replaces the equation only
 * if it comes out tiny, since it would otherwise destroy sharing.
 */
final class WordPolynomials {
  /** A term whose polynomial would be larger counts as an atom. */
  private static final int MAX_SIZE = 200;

  private static final int MAX_PRODUCTS = 4_096;
  private static final int MAX_DEGREE = 64;

  /** A product of long coefficients could not be interrupted. */
  private static final int MAX_PRODUCT_WIDTH = 1 << 16;

  private static final int MAX_REBUILT_MONOMIALS = 4;
  private static final int ENTRY_COST = 4;

  private final Rewriter rewriter;
  private final WordBuilder words;
  private final Map<Term, WordPolynomial> expansions = new HashMap<>();

  WordPolynomials(Rewriter rewriter) {
    this.rewriter = rewriter;
    words = new WordBuilder(rewriter);
  }

  Term simplifyEquation(Term equation) {
    Term x = equation.arg(0);
    Term y = equation.arg(1);
    if ((!isRingOperation(x) && !isRingOperation(y)) || width(x) > MAX_PRODUCT_WIDTH) {
      return equation;
    }
    WordPolynomial left = expand(x);
    WordPolynomial right = expand(y);
    WordPolynomial difference = left.plus(right.negate());
    Map<List<Term>, BigInteger> rest = difference.variablePart();
    if (rest.isEmpty()) {
      return words.truth(difference.constantPart().signum() == 0);
    }
    for (List<Term> monomial : rest.keySet()) {
      if (monomial.size() > 1 || (monomial.contains(x) && y.isConstant())) {
        return equation;
      }
    }
    if (rest.size() == 1) {
      return solve(equation, difference);
    }
    boolean cancelled = rest.size() < left.variablePart().size() + right.variablePart().size();
    boolean isDifference = isZero(y) && x.is(Op.BV_SUB);
    return (cancelled || isDifference) && rest.size() <= MAX_REBUILT_MONOMIALS
        ? balance(equation, difference)
        : equation;
  }

  /** a x + b = 0 has one solution if a is odd. */
  private Term solve(Term equation, WordPolynomial linear) {
    Map.Entry<List<Term>, BigInteger> only = linear.variablePart().entrySet().iterator().next();
    Term unknown = only.getKey().get(0);
    BigInteger factor = only.getValue();
    if (!factor.testBit(0)) {
      return equation;
    }
    BigInteger solution =
        linear.constantPart().negate().multiply(WordBuilder.inverse(factor, width(unknown)));
    return words.make(Op.EQ, unknown, words.constant(width(unknown), solution));
  }

  /** Writes a sum of atoms with coefficients 1 and -1 as an equation between two sums. */
  private Term balance(Term equation, WordPolynomial linear) {
    int width = width(equation.arg(0));
    Term[] sides = {
      words.constant(width, 0), words.constant(width, linear.constantPart().negate())
    };
    for (Map.Entry<List<Term>, BigInteger> entry : linear.variablePart().entrySet()) {
      if (!entry.getValue().abs().equals(BigInteger.ONE)) {
        return equation;
      }
      int side = entry.getValue().signum() > 0 ? 0 : 1;
      sides[side] = words.make(Op.BV_ADD, sides[side], entry.getKey().get(0));
    }
    return words.make(Op.EQ, sides[0], sides[1]);
  }

  private WordPolynomial expand(Term root) {
    Terms.walk(
        root,
        term -> expansions.containsKey(term) || !isRingOperation(term),
        term -> {
          WordPolynomial expansion = combine(term);
          rewriter.budget().spend(ENTRY_COST * (1L + width(term) / 256) * expansion.size());
          expansions.put(term, expansion.size() > MAX_SIZE ? WordPolynomial.atom(term) : expansion);
        },
        rewriter.budget());
    return known(root);
  }

  /** A low extract is an atom, but is walked: a shift by a constant hides its operand there. */
  private static boolean isRingOperation(Term term) {
    return switch (term.op()) {
      case BV_ADD, BV_SUB, BV_NEG, BV_NOT, BV_MUL, BV_SHL -> true;
      case BV_EXTRACT -> term.low() == 0;
      case BV_CONCAT -> term.arg(1).isConstant();
      default -> false;
    };
  }

  /** A word of a width whose low bits are the given ones. */
  private Term widened(Term bits, int width) {
    boolean cut = bits.is(Op.BV_EXTRACT) && bits.low() == 0 && width(bits.arg(0)) == width;
    return cut ? bits.arg(0) : words.zeroExtend(width, bits);
  }

  private WordPolynomial combine(Term term) {
    int width = width(term);
    Term x = term.arg(0);
    return switch (term.op()) {
      case BV_ADD -> known(x).plus(known(term.arg(1)));
      case BV_SUB -> known(x).plus(known(term.arg(1)).negate());
      case BV_NEG -> known(x).negate();
      case BV_NOT -> known(x).plus(WordPolynomial.constant(width, BigInteger.ONE)).negate();
      case BV_MUL -> product(term, known(x), known(term.arg(1)));
      case BV_SHL -> {
        Term power = rewriter.terms().make(Op.BV_SHL, words.constant(width, 1), term.arg(1));
        yield product(term, known(x), WordPolynomial.atom(power));
      }
      case BV_CONCAT -> {
        BigInteger power = BigInteger.ONE.shiftLeft(width(term.arg(1)));
        yield known(widened(x, width))
            .times(WordPolynomial.constant(width, power))
            .plus(WordPolynomial.constant(width, WordBuilder.number(term.arg(1))));
      }
      default -> WordPolynomial.atom(term);
    };
  }

  private WordPolynomial product(Term term, WordPolynomial left, WordPolynomial right) {
    rewriter.budget().spend((long) left.size() * right.size());
    return left.size() * right.size() > MAX_PRODUCTS || left.degree() + right.degree() > MAX_DEGREE
        ? WordPolynomial.atom(term)
        : left.times(right);
  }

  private WordPolynomial known(Term term) {
    if (term.isConstant()) {
      return WordPolynomial.constant(width(term), term.value().asSigned());
    }
    WordPolynomial expansion = expansions.get(term);
    return expansion == null ? WordPolynomial.atom(term) : expansion;
  }
}
