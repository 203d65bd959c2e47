package io.github.ulpsat.internal.arithmetic.rasat;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Span;
import io.github.ulpsat.internal.arithmetic.algebra.Witness;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A common root by the intermediate value theorem, in the form of Poincaré and Miranda. The box
 * lies between two corners. Each polynomial has its own axis, and its sign where that is at one
 * corner is opposite to its sign where it is at the other, whatever the other variables do.
 */
final class SignChange implements Witness {
  /** A polynomial, and the variable along which it changes sign. */
  record Crossing(Polynomial polynomial, int axis) {}

  private final Rational[] from;
  private final Rational[] to;
  private final List<Crossing> crossings;

  SignChange(Rational[] from, Rational[] to, List<Crossing> crossings) {
    this.from = from;
    this.to = to;
    this.crossings = crossings;
  }

  @Override
  public Span range(int variable) {
    return variable < from.length ? Span.between(from[variable], to[variable]) : Span.ZERO;
  }

  /** They are in echelon form: each has a leading monomial of its own. */
  @Override
  public List<Polynomial> equations(Budget budget) {
    List<Polynomial> vanishing = new ArrayList<>();
    for (Crossing crossing : crossings) {
      vanishing.add(reduce(withPointsFixed(crossing.polynomial, budget), vanishing, budget));
    }
    vanishing.removeIf(Polynomial::isZero);
    return vanishing;
  }

  @Override
  public boolean proves(List<Constraint> constraints, Budget budget) {
    BitSet taken = new BitSet();
    for (Crossing crossing : crossings) {
      if (taken.get(crossing.axis)
          || signOnFace(crossing, from, budget) * signOnFace(crossing, to, budget) >= 0) {
        return false;
      }
      taken.set(crossing.axis);
    }
    List<Polynomial> vanishing = equations(budget);
    for (Constraint constraint : constraints) {
      Polynomial polynomial = withPointsFixed(constraint.polynomial(), budget);
      if (!holdsOnBox(constraint.with(polynomial), budget)
          && (constraint.isStrict() || !reduce(polynomial, vanishing, budget).isZero())) {
        return false;
      }
    }
    return true;
  }

  private boolean holdsOnBox(Constraint constraint, Budget budget) {
    return !constraint.isEquation()
        && constraint
            .relation()
            .admits(Span.aroundCentre(constraint.polynomial(), this::range, budget).low().signum());
  }

  private int signOnFace(Crossing crossing, Rational[] corner, Budget budget) {
    IntFunction<Span> face = v -> v == crossing.axis ? Span.at(corner[v]) : range(v);
    return Span.aroundCentre(crossing.polynomial, face, budget).sign();
  }

  /** Gaussian elimination: what is left after subtracting multiples of an echelon basis. */
  private static Polynomial reduce(Polynomial polynomial, List<Polynomial> basis, Budget budget) {
    Polynomial rest = polynomial;
    for (Polynomial row : basis) {
      if (!row.isZero()) {
        Monomial leading = row.monomial(row.size() - 1);
        Rational factor = rest.coefficient(leading).divide(row.leadingCoefficient());
        budget.spend(2 * factor.cost() * (row.size() + rest.size()));
        rest = rest.subtract(row.scale(factor, budget));
      }
    }
    return rest;
  }
}
