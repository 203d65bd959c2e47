package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.List;

/**
 * What kind of arithmetic some formulas have.
 *
 * @param nonlinear whether there are products of unknowns, or divisions by one
 * @param reals whether there are Real variables
 * @param conversions whether floats are converted to or from reals
 * @param bits whether there are floats, or words converted to or from integers
 */
record Features(boolean nonlinear, boolean reals, boolean conversions, boolean bits) {
  static Features of(List<Term> formulas, Budget budget) {
    boolean nonlinear = false;
    boolean reals = false;
    boolean conversions = false;
    boolean bits = false;
    for (Term term : Terms.postOrder(formulas, budget)) {
      nonlinear |= isNonlinear(term);
      reals |= term.isVariable() && term.sort().equals(Sort.REAL);
      conversions |= term.is(Op.FP_TO_REAL) || term.is(Op.FP_FROM_REAL);
      bits |= term.sort().isFloat() || term.is(Op.BV_TO_INT) || term.is(Op.INT_TO_BV);
    }
    return new Features(nonlinear, reals, conversions, bits);
  }

  private static boolean isNonlinear(Term term) {
    if (term.is(Op.DIV) || term.is(Op.INT_DIV) || term.is(Op.MOD)) {
      return !term.arg(1).isConstant();
    }
    int unknowns = 0;
    for (int i = 0; term.is(Op.MUL) && i < term.arity(); i++) {
      unknowns += term.arg(i).isConstant() ? 0 : 1;
    }
    return unknowns > 1;
  }
}
