package io.github.ulpsat.internal.arithmetic.cad;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Span;
import io.github.ulpsat.internal.arithmetic.algebra.Witness;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A point with algebraic coordinates, at which the sign of any polynomial can be found exactly. */
final class AlgebraicPoint implements Witness {
  /** The precision at which a value that still looks like zero is suspected of being so. */
  private static final int SUSPICION_BITS = 64;

  private final Map<Integer, Algebraic> coordinates = new LinkedHashMap<>();

  void set(int variable, Algebraic value) {
    coordinates.put(variable, value);
  }

  Algebraic get(int variable) {
    return Objects.requireNonNull(coordinates.get(variable));
  }

  @Nullable Rational rational(int variable) {
    Span range = range(variable);
    return range.isPoint() ? range.low() : null;
  }

  @Override
  public Span range(int variable) {
    return coordinates.containsKey(variable) ? get(variable).span() : Span.ZERO;
  }

  @Override
  public List<Polynomial> equations(Budget budget) {
    List<Polynomial> equations = new ArrayList<>();
    coordinates.forEach(
        (variable, value) -> {
          if (!value.isRational()) {
            equations.add(value.polynomial().in(variable));
          }
        });
    return equations;
  }

  @Override
  public boolean proves(List<Constraint> constraints, Budget budget) {
    for (Algebraic coordinate : coordinates.values()) {
      if (!coordinate.exists(budget)) {
        return false;
      }
    }
    for (Constraint constraint : constraints) {
      if (!satisfies(constraint, budget)) {
        return false;
      }
    }
    return true;
  }

  boolean satisfies(Constraint constraint, Budget budget) {
    return constraint.relation().admits(sign(constraint.polynomial(), budget));
  }

  int sign(Polynomial polynomial, Budget budget) {
    Polynomial rest = polynomial.assign(this::rational, budget);
    int[] irrational = rest.variables();
    if (irrational.length == 1
        && get(irrational[0]).isRootOf(Univariate.of(rest, budget), budget)) {
      return 0;
    }
    Rational gap = null;
    for (int bits = 8; ; bits *= 2) {
      Span value = Span.of(rest, this::range, budget);
      if (value.sign() != 0 || value.isPoint()) {
        return value.sign();
      }
      if (bits > SUSPICION_BITS && irrational.length > 1) {
        gap = gap == null ? gapAroundZero(rest, irrational, budget) : gap;
        if (value.magnitude().compareTo(gap) < 0) {
          return 0;
        }
      }
      for (int variable : irrational) {
        get(variable).refineTo(bits, budget);
      }
    }
  }

  /** The value is a root of a resultant, whose other roots keep Cauchy's distance from zero. */
  private Rational gapAroundZero(Polynomial polynomial, int[] irrational, Budget budget) {
    int value = irrational[irrational.length - 1] + 1;
    Polynomial norm = Polynomial.variable(value).subtract(polynomial);
    for (int variable : irrational) {
      norm = eliminate(norm, variable, budget);
    }
    Rational largest = Rational.ZERO;
    for (int i = 1; i < norm.size(); i++) {
      largest = largest.max(norm.coefficient(i).abs());
    }
    Rational lowest = norm.coefficient(0).abs();
    return lowest.divide(lowest.add(largest));
  }

  /** The product of the polynomial's values at a coordinate and at its conjugates. */
  Polynomial eliminate(Polynomial polynomial, int variable, Budget budget) {
    Rational value = rational(variable);
    if (value != null || polynomial.degreeIn(variable) == 0) {
      return polynomial.assign(v -> v == variable ? value : null, budget);
    }
    Polynomial defining = get(variable).polynomial().in(variable);
    return Resultants.resultant(polynomial, defining, variable, budget);
  }
}
