package io.github.ulpsat.internal.arithmetic.linear;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Relation;
import io.github.ulpsat.internal.arithmetic.linear.Tableau.Column;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import org.jspecify.annotations.Nullable;

/** Gomory's mixed-integer cuts, which remove the current vertex and no integer point. */
final class Cuts {
  /** Cuts with longer coefficients slow every later pivot more than they help. */
  private static final int MAX_BITS = 40;

  private Cuts() {}

  /** The cut from the row of an integer column with a fractional value, if the row allows one. */
  static @Nullable Constraint gomory(Simplex simplex, Column basic, Budget budget) {
    Rational fraction = fraction(basic.value.real());
    if (fraction.signum() == 0) {
      return null;
    }
    Row row = basic.row();
    Polynomial.Builder cut = new Polynomial.Builder();
    cut.add(Rational.of(-1), Monomial.ONE);
    Reasons reasons = Reasons.NONE;
    for (int i = 0; i < row.size; i++) {
      Column column = simplex.tableau.get(row.columns[i]);
      if (column.integer && !column.value.real().isInteger()) {
        return null;
      }
      if (column.integer && row.coefficients[i].isInteger()) {
        continue;
      }
      Bound bound = column.canMove(true) ? column.lower : column.upper;
      if (bound == null || column.canMove(bound.upper())) {
        return null;
      }
      // The row reads: basic + sum of (rate * distance from the bound) = value.
      Rational direction = Rational.of(bound.upper() ? -1 : 1);
      Rational rate = row.coefficients[i].multiply(direction).negate();
      Polynomial distance = simplex.meaning(column).add(bound.limit().real().negate());
      cut.add(
          weight(rate, column.integer, fraction).multiply(direction),
          Monomial.ONE,
          distance,
          budget);
      reasons = reasons.and(bound.reasons());
    }
    Polynomial polynomial = cut.build();
    Rational scale = polynomial.withoutConstant().content(budget);
    for (int i = 0; i < polynomial.size(); i++) {
      if (polynomial.monomial(i).degree() > 0
          && polynomial.coefficient(i).divide(scale).bitLength() > MAX_BITS) {
        return null;
      }
    }
    return new Constraint(polynomial, Relation.NONNEGATIVE, reasons);
  }

  private static Rational weight(Rational rate, boolean integer, Rational fraction) {
    Rational complement = Rational.ONE.subtract(fraction);
    if (!integer) {
      return rate.signum() > 0 ? rate.divide(fraction) : rate.negate().divide(complement);
    }
    Rational part = fraction(rate);
    return part.divide(fraction).min(Rational.ONE.subtract(part).divide(complement));
  }

  private static Rational fraction(Rational number) {
    return number.subtract(Rational.of(number.floor()));
  }
}
