package io.github.ulpsat.internal.arithmetic.rasat;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.outward.RealInterval;
import org.jspecify.annotations.Nullable;

/**
 * What interval arithmetic says of a polynomial on a box.
 *
 * @param form the affine form; null if the box is unbounded or the classical interval was enough
 */
record Estimate(RealInterval range, @Nullable ChebyshevForm form) {
  private static final int AFFINE_COST = 12;

  /** Tries the three arithmetics, none of which is always the best, until one settles it. */
  static Estimate of(FloatSystem system, int constraint, RealInterval[] box, Budget budget) {
    FloatPolynomial polynomial = system.polynomials[constraint];
    RealInterval range = polynomial.range(box);
    budget.spend(polynomial.cost);
    ChebyshevForm form = null;
    for (ChebyshevForm.Kind kind : ChebyshevForm.Kind.values()) {
      if (system.refutes(constraint, range)
          || system.validates(constraint, range)
          || !polynomial.isBoundedOn(box)) {
        break;
      }
      budget.spend(AFFINE_COST * polynomial.cost);
      form = polynomial.affine(box, kind);
      range = range.intersect(form.range());
      if (system.constraints.get(constraint).polynomial().degree() == 1) {
        break;
      }
    }
    return new Estimate(range, form);
  }

  /** The share of the range in which {@code p > 0} holds. */
  static double likelihood(RealInterval range) {
    if (range.isBounded()) {
      return range.width() == 0 ? 1 : Math.max(0, Math.min(1, range.high() / range.width()));
    }
    return Double.isFinite(range.high()) ? 0 : Double.isFinite(range.low()) ? 1 : 0.5;
  }

  /** An equation is likely if zero is near the middle of its range. */
  double likelihood(boolean equation) {
    double positive = likelihood(range);
    return equation ? 2 * Math.min(positive, 1 - positive) : positive;
  }

  /** Without an affine form, a variable matters as much as it is wide. */
  double sensitivity(int symbol, RealInterval variable) {
    return form == null ? variable.width() : form.sensitivity(symbol);
  }
}
