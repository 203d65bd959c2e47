package io.github.ulpsat.internal.arithmetic.rasat;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Span;
import io.github.ulpsat.internal.arithmetic.algebra.Witness;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A common root by the intermediate value theorem, in the form of Poincaré and Miranda. The box
 * lies between two corners. Each polynomial has its own axes, and its sign where those are at one
 * corner is opposite to its sign where they are at the other, whatever the other variables do.
 */
final class SignChange implements Witness {
  /** A polynomial, and the variables along which it changes sign. */
  record Crossing(Polynomial polynomial, IntList axes) {}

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

  @Override
  public boolean proves(List<Constraint> constraints, Budget budget) {
    BitSet taken = new BitSet();
    List<Polynomial> vanishing = new ArrayList<>();
    for (Crossing crossing : crossings) {
      for (int axis : crossing.axes) {
        if (taken.get(axis)) {
          return false;
        }
        taken.set(axis);
      }
      if (signOnFace(crossing, from, budget) * signOnFace(crossing, to, budget) >= 0) {
        return false;
      }
      vanishing.add(reduce(fixPoints(crossing.polynomial, budget), vanishing, budget));
    }
    for (Constraint constraint : constraints) {
      Polynomial polynomial = fixPoints(constraint.polynomial(), budget);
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
            .admits(enclose(constraint.polynomial(), this::range, budget).low().signum());
  }

  private int signOnFace(Crossing crossing, Rational[] corner, Budget budget) {
    IntFunction<Span> face = v -> crossing.axes.contains(v) ? Span.at(corner[v]) : range(v);
    return enclose(crossing.polynomial, face, budget).sign();
  }

  private Polynomial fixPoints(Polynomial polynomial, Budget budget) {
    return polynomial.assign(v -> range(v).isPoint() ? range(v).low() : null, budget);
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

  /** The plain enclosure if it shows the sign, else the expansion around the centre as well. */
  private static Span enclose(Polynomial polynomial, IntFunction<Span> box, Budget budget) {
    Span plain = Span.of(polynomial, box, budget);
    if (plain.sign() != 0) {
      return plain;
    }
    Polynomial shifted =
        polynomial.assign(v -> box.apply(v).isPoint() ? box.apply(v).low() : null, budget);
    for (int v : shifted.variables()) {
      shifted = shifted.substitute(v, Polynomial.variable(v).add(box.apply(v).middle()), budget);
    }
    Span centred =
        Span.of(shifted, v -> box.apply(v).add(Span.at(box.apply(v).middle().negate())), budget);
    return new Span(plain.low().max(centred.low()), plain.high().min(centred.high()));
  }
}
