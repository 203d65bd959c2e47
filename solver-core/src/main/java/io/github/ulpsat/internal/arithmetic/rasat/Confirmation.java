package io.github.ulpsat.internal.arithmetic.rasat;

import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns an approximate solution into an exact verdict. It looks for a rational solution nearby, on
 * ever finer grids. Failing that, it traps a root of the equations in a tiny box.
 */
final class Confirmation {
  private static final int[] GRID_BITS = {0, 1, 2, 4, 8, 16, 30, 50};
  private static final int BOX_BITS = 30;

  /** The square root of a longer number is slow, and cannot be interrupted. */
  private static final int MAX_ROOT_BITS = 1 << 13;

  /** A point that misses a constraint by more than this is not looked at exactly. */
  private static final double TOLERANCE = 1e-9;

  private final FloatSystem system;

  Confirmation(FloatSystem system) {
    this.system = system;
  }

  @Nullable Verdict near(double[] start, Budget budget) {
    double[] point = start.clone();
    Arrays.setAll(point, i -> system.isInteger(i) ? Math.rint(start[i]) : start[i]);
    Newton root = Newton.solve(system, point, budget);
    if (!Arrays.stream(point).allMatch(Double::isFinite)) {
      return null;
    }
    for (int bits : GRID_BITS) {
      double[] rounded = new double[point.length];
      Arrays.setAll(rounded, i -> Math.scalb(Math.rint(Math.scalb(point[i], bits)), -bits));
      if (seemsFeasible(rounded, budget)) {
        Rational[] values = exactly(rounded);
        if (meetEquations(values, budget) && system.holds(values, budget)) {
          return new Verdict.Solved(values);
        }
      }
    }
    if (root == null || !seemsFeasible(point, budget)) {
      return null;
    }
    SignChange proof = trap(point, root, budget);
    return proof.proves(system.constraints, budget) ? new Verdict.Witnessed(proof) : null;
  }

  private boolean seemsFeasible(double[] point, Budget budget) {
    budget.spend(system.cost / 4 + 4L * point.length);
    for (int c = 0; c < system.polynomials.length; c++) {
      double value = system.polynomials[c].value(point);
      if (!Double.isFinite(value)
          || (!system.constraints.get(c).isEquation() && value < -TOLERANCE)) {
        return false;
      }
    }
    return true;
  }

  /** Moves the point onto each equation in turn, by variables that no earlier one mentions. */
  private boolean meetEquations(Rational[] values, Budget budget) {
    BitSet fixed = new BitSet();
    for (int equation : system.equations) {
      Polynomial whole = system.constraints.get(equation).polynomial();
      Polynomial rest =
          whole.assign(v -> fixed.get(v) || system.isIntegerVariable(v) ? values[v] : null, budget);
      if (rest.evaluate(v -> values[v], budget).signum() != 0
          && !solveLinear(rest, values, budget)
          && !solveQuadric(rest, values, budget)) {
        return false;
      }
      whole.addVariablesTo(fixed);
    }
    return true;
  }

  private static boolean solveLinear(Polynomial equation, Rational[] values, Budget budget) {
    for (int variable : equation.variables()) {
      Polynomial line = equation.assign(v -> v == variable ? null : values[v], budget);
      if (line.degree() == 1) {
        values[variable] = line.constant().divide(line.leadingCoefficient()).negate();
        return true;
      }
    }
    return false;
  }

  /** A rational line through one rational point of a quadric meets it in a second. */
  private static boolean solveQuadric(Polynomial equation, Rational[] values, Budget budget) {
    int[] variables = equation.variables();
    Polynomial quadratic = leadingForm(equation);
    for (int i = 0; equation.degree() == 2 && i < variables.length; i++) {
      int axis = variables[i];
      Polynomial onAxis = equation.assign(v -> v == axis ? null : Rational.ZERO, budget);
      Rational pole = farRoot(onAxis, axis, values[axis], budget);
      if (pole == null) {
        continue;
      }
      // From the pole at t = 0 to the point at t = 1, the equation reads t (a t + b).
      Rational a =
          quadratic.evaluate(v -> v == axis ? values[v].subtract(pole) : values[v], budget);
      if (a.signum() != 0) {
        Rational t = a.subtract(equation.evaluate(v -> values[v], budget)).divide(a);
        for (int v : variables) {
          Rational origin = v == axis ? pole : Rational.ZERO;
          values[v] = origin.add(t.multiply(values[v].subtract(origin)));
        }
        return true;
      }
    }
    return false;
  }

  private static Polynomial leadingForm(Polynomial polynomial) {
    Polynomial.Builder form = new Polynomial.Builder();
    for (int i = 0; i < polynomial.size(); i++) {
      if (polynomial.monomial(i).degree() == polynomial.degree()) {
        form.add(polynomial.coefficient(i), polynomial.monomial(i));
      }
    }
    return form.build();
  }

  /** Of the roots of a quadratic, if they are rational, the one further from a number. */
  private static @Nullable Rational farRoot(
      Polynomial quadratic, int variable, Rational avoid, Budget budget) {
    if (quadratic.degree() != 2) {
      return null;
    }
    Polynomial monic = quadratic.scale(quadratic.leadingCoefficient().inverse(), budget);
    Rational middle = monic.coefficient(Monomial.of(variable, 1)).multiply(Rational.of(-1, 2));
    Rational square = middle.multiply(middle).subtract(monic.constant());
    if (square.bitLength() > MAX_ROOT_BITS) {
      return null;
    }
    Rational offset = Rational.of(square.numerator().abs().sqrt(), square.denominator().sqrt());
    if (!offset.multiply(offset).equals(square)) {
      return null;
    }
    return avoid.compareTo(middle) > 0 ? middle.subtract(offset) : middle.add(offset);
  }

  /** Multiplied by the inverse Jacobian, each equation depends mostly on its own variable. */
  private SignChange trap(double[] point, Newton root, Budget budget) {
    Rational[] from = exactly(point);
    Rational[] to = from.clone();
    double largest = Double.MIN_NORMAL;
    for (int axis : root.axes) {
      largest = Math.max(largest, Math.abs(point[axis]));
    }
    Rational radius =
        Rational.dyadic(BigInteger.ONE, Math.max(Math.getExponent(largest), -20) - BOX_BITS);
    List<SignChange.Crossing> crossings = new ArrayList<>();
    for (int i = 0; i < root.axes.length; i++) {
      int variable = system.numbers[root.axes[i]];
      from[variable] = from[variable].subtract(radius);
      to[variable] = to[variable].add(radius);
      Polynomial.Builder combination = new Polynomial.Builder();
      for (int j = 0; j < root.axes.length; j++) {
        int equation = system.equations.getInt(j);
        combination.add(
            Rational.exactly(root.inverse[i][j]).multiply(system.polynomials[equation].scale),
            Monomial.ONE,
            system.constraints.get(equation).polynomial(),
            budget);
      }
      crossings.add(new SignChange.Crossing(combination.build(), variable));
    }
    return new SignChange(from, to, crossings);
  }

  private Rational[] exactly(double[] point) {
    Rational[] values = new Rational[point.length];
    Arrays.setAll(values, i -> Rational.exactly(point[i]));
    return system.spread(values);
  }
}
