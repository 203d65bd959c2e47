package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.NumberTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The two sides of an atom, set equal and arranged as {@code coefficient * x = rest}. On
 * bit-vectors that is modulo the width. The coefficient is not zero, and the rest is free of x.
 */
record LinearEquation(Rational coefficient, Term rest) {
  /** Null unless the atom compares terms of the variable's sort that are linear in it. */
  static @Nullable LinearEquation of(Workbench bench, Term variable, Term atom) {
    Sort sort = variable.sort();
    if (!atom.arg(0).sort().equals(sort) || !(sort.isBitVec() || sort.isNumeric())) {
      return null;
    }
    Map<Term, Rational> slopes = new HashMap<>();
    for (Term term : bench.dependents(List.of(variable), atom.args())) {
      Rational slope = term.equals(variable) ? Rational.ONE : slope(term, sort, slopes);
      if (slope == null) {
        return null;
      }
      slopes.put(term, reduce(slope, sort));
    }
    Rational coefficient = reduce(at(atom, 0, slopes).subtract(at(atom, 1, slopes)), sort);
    if (coefficient.signum() == 0) {
      return null;
    }
    TermFactory terms = bench.terms();
    Term difference =
        sort.isBitVec()
            ? terms.make(Op.BV_SUB, atom.arg(1), atom.arg(0))
            : new NumberTerms(terms).subtract(atom.arg(1), atom.arg(0));
    Term zero = terms.constant(Value.defaultOf(sort));
    return new LinearEquation(coefficient, bench.substitute(difference, Map.of(variable, zero)));
  }

  /** Whether the equation has one solution, whatever the rest is. */
  boolean isInvertible() {
    return rest.sort().isBitVec()
        ? coefficient.numerator().testBit(0)
        : rest.sort().equals(Sort.REAL) || coefficient.abs().equals(Rational.ONE);
  }

  /** A solution if there is any; on integers, a neighbour of the real solution otherwise. */
  Term solution(TermFactory terms) {
    Sort sort = rest.sort();
    if (sort.isBitVec()) {
      int width = sort.width();
      int zeros = coefficient.numerator().getLowestSetBit();
      BigInteger odd = coefficient.numerator().shiftRight(zeros);
      Term inverse = terms.bitVec(width, odd.modInverse(BigInteger.ONE.shiftLeft(width)));
      return terms.make(
          Op.BV_MUL, terms.make(Op.BV_LSHR, rest, terms.bitVec(width, zeros)), inverse);
    }
    Op division = sort.equals(Sort.INT) ? Op.INT_DIV : Op.DIV;
    return new NumberTerms(terms).divide(division, rest, terms.number(sort, coefficient));
  }

  /**
   * How fast a term grows with the variable. The rewriter spells a shift as low bits followed by
   * zeros, so a term of fewer bits has a slope too, modulo its own width.
   */
  private static @Nullable Rational slope(Term term, Sort sort, Map<Term, Rational> slopes) {
    return switch (term.op()) {
      case ADD, BV_ADD ->
          term.args().stream()
              .map(operand -> slopes.getOrDefault(operand, Rational.ZERO))
              .reduce(Rational.ZERO, Rational::add);
      case BV_SUB -> at(term, 0, slopes).subtract(at(term, 1, slopes));
      case BV_NEG, BV_NOT -> at(term, 0, slopes).negate();
      case MUL, BV_MUL -> product(term, slopes);
      case BV_EXTRACT -> term.low() == 0 ? at(term, 0, slopes) : null;
      case BV_CONCAT ->
          term.arg(1).isConstant() && term.sort().width() <= sort.width()
              ? at(term, 0, slopes)
                  .multiply(Rational.dyadic(BigInteger.ONE, term.arg(1).sort().width()))
              : null;
      default -> null;
    };
  }

  private static @Nullable Rational product(Term term, Map<Term, Rational> slopes) {
    if (term.args().stream().filter(factor -> !factor.isConstant()).count() > 1) {
      return null;
    }
    Rational product = Rational.ONE;
    for (Term factor : term.args()) {
      product =
          product.multiply(
              !factor.isConstant()
                  ? slopes.getOrDefault(factor, Rational.ZERO)
                  : factor.sort().isBitVec()
                      ? Rational.of(factor.value().asUnsigned())
                      : factor.value().asNumber());
    }
    return product;
  }

  private static Rational at(Term term, int index, Map<Term, Rational> slopes) {
    return slopes.getOrDefault(term.arg(index), Rational.ZERO);
  }

  private static Rational reduce(Rational slope, Sort sort) {
    return sort.isBitVec()
        ? Rational.of(slope.numerator().and(Value.allOnes(sort.width())))
        : slope;
  }
}
