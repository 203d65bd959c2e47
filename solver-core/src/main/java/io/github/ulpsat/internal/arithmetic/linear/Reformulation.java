package io.github.ulpsat.internal.arithmetic.linear;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A change of the integer variables to a reduced basis of their lattice, with lengths measured by
 * how far a step goes across each constraint's range. A polyhedron that is long, thin and askew,
 * where branching takes for ever, is thin along one of the new axes.
 */
final class Reformulation {
  private static final int MAX_VARIABLES = 200;

  /** A one-sided constraint counts as this many bits wider than the widest two-sided one. */
  private static final int OPEN_BITS = 6;

  private final int[] axes;
  private final BigInteger[][] basis;

  /** The constraints must be linear and tidy. With too many variables, nothing is changed. */
  Reformulation(List<Constraint> constraints, Variables variables, Budget budget) {
    IntArrayList integers = new IntArrayList();
    BitSet used = Variables.of(constraints);
    for (int v = used.nextSetBit(0); v >= 0; v = used.nextSetBit(v + 1)) {
      if (variables.isInteger(v)) {
        integers.add(v);
      }
    }
    axes = integers.size() > MAX_VARIABLES ? new int[0] : integers.toIntArray();
    basis = Lattice.reduce(gram(constraints, budget), budget);
  }

  private BigInteger[][] gram(List<Constraint> constraints, Budget budget) {
    int[] widths = widths(constraints);
    int widest = 0;
    for (int width : widths) {
      widest = Math.max(widest, width);
    }
    BigInteger[][] gram = new BigInteger[axes.length][axes.length];
    for (int i = 0; i < axes.length; i++) {
      Arrays.fill(gram[i], BigInteger.ZERO);
      gram[i][i] = BigInteger.ONE;
    }
    for (int c = 0; c < widths.length; c++) {
      int weight = 2 * (widths[c] < 0 ? 2 : 2 + OPEN_BITS + widest - widths[c]);
      Polynomial form = constraints.get(c).polynomial();
      for (int i = 0; i < form.size(); i++) {
        int row = axis(form.monomial(i));
        for (int j = 0; row >= 0 && j < form.size(); j++) {
          int column = axis(form.monomial(j));
          if (column >= 0) {
            Rational product = form.coefficient(i).multiply(form.coefficient(j));
            gram[row][column] = gram[row][column].add(product.numerator().shiftLeft(weight));
          }
        }
        budget.spend((15L + weight / 256) * form.size());
      }
    }
    return gram;
  }

  /** For each constraint the bits in the width of its range, or -1 if it is one-sided. */
  private static int[] widths(List<Constraint> constraints) {
    Map<Polynomial, Rational> constants = new HashMap<>();
    for (Constraint constraint : constraints) {
      constants.put(constraint.polynomial().withoutConstant(), constraint.polynomial().constant());
    }
    int[] widths = new int[constraints.size()];
    for (int i = 0; i < widths.length; i++) {
      Polynomial polynomial = constraints.get(i).polynomial();
      Rational opposite = constants.get(polynomial.withoutConstant().negate());
      widths[i] = opposite == null ? -1 : opposite.add(polynomial.constant()).ceiling().bitLength();
    }
    return widths;
  }

  private int axis(Monomial monomial) {
    return monomial.degree() == 0 ? -1 : Arrays.binarySearch(axes, monomial.variable(0));
  }

  /** The constraints over the new variables, which take the numbers of the old. */
  List<Constraint> apply(List<Constraint> constraints, Budget budget) {
    List<Constraint> result = new ArrayList<>();
    for (Constraint constraint : constraints) {
      Polynomial form = constraint.polynomial();
      Polynomial.Builder changed = new Polynomial.Builder();
      for (int i = 0; i < form.size(); i++) {
        int old = axis(form.monomial(i));
        if (old < 0) {
          changed.add(form.coefficient(i), form.monomial(i));
        }
        for (int k = 0; old >= 0 && k < axes.length; k++) {
          changed.add(
              form.coefficient(i).multiply(Rational.of(basis[k][old])), Monomial.of(axes[k], 1));
        }
        budget.spend(8L * axes.length);
      }
      result.add(constraint.with(changed.build()));
    }
    return result;
  }

  /** Turns values of the new variables into values of the old, in place. */
  void undo(Rational[] values) {
    Rational[] steps = values.clone();
    for (int old = 0; old < axes.length; old++) {
      Rational sum = Rational.ZERO;
      for (int k = 0; k < axes.length; k++) {
        sum = sum.add(steps[axes[k]].multiply(Rational.of(basis[k][old])));
      }
      values[axes[old]] = sum;
    }
  }
}
