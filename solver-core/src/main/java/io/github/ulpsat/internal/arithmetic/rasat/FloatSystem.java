package io.github.ulpsat.internal.arithmetic.rasat;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Relation;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.outward.RealInterval;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;

/** A conjunction of constraints, none of them constant, both exact and in machine numbers. */
public final class FloatSystem {
  final List<Constraint> constraints;
  final FloatPolynomial[] polynomials;

  /** The number of the variable at each position. */
  final int[] numbers;

  /** By position: the constraints in which it occurs. */
  final IntList[] occurrences;

  final IntList equations = new IntArrayList();

  /** About the work of evaluating all constraints on intervals. */
  final long cost;

  private final Variables variables;

  public FloatSystem(List<Constraint> constraints, Variables variables, Budget budget) {
    this.constraints = constraints;
    this.variables = variables;
    numbers = Variables.of(constraints).stream().toArray();
    occurrences = new IntList[numbers.length];
    Arrays.setAll(occurrences, i -> new IntArrayList());
    polynomials = new FloatPolynomial[constraints.size()];
    long work = 0;
    for (int c = 0; c < polynomials.length; c++) {
      polynomials[c] = new FloatPolynomial(constraints.get(c).polynomial(), numbers);
      work += polynomials[c].cost;
      budget.spend(40 * polynomials[c].cost);
      for (int position : polynomials[c].variables) {
        occurrences[position].add(c);
      }
      if (constraints.get(c).isEquation()) {
        equations.add(c);
      }
    }
    cost = work;
  }

  int dimension() {
    return numbers.length;
  }

  boolean isInteger(int position) {
    return variables.isInteger(numbers[position]);
  }

  Relation relation(int constraint) {
    return constraints.get(constraint).relation();
  }

  /** Whether no value in a range satisfies a constraint. */
  boolean refutes(int constraint, RealInterval range) {
    return switch (relation(constraint)) {
      case POSITIVE -> range.high() <= 0;
      case NONNEGATIVE -> range.high() < 0;
      case ZERO -> range.high() < 0 || range.low() > 0;
    };
  }

  /** Whether every value in a range does. */
  boolean validates(int constraint, RealInterval range) {
    return switch (relation(constraint)) {
      case POSITIVE -> range.low() > 0;
      case NONNEGATIVE -> range.low() >= 0;
      case ZERO -> range.magnitude() == 0;
    };
  }

  /** Values by position as values by the number of the variable. */
  Rational[] spread(Rational[] byPosition) {
    Rational[] values = Verdict.origin(variables);
    for (int i = 0; i < numbers.length; i++) {
      values[numbers[i]] = byPosition[i];
    }
    return values;
  }

  boolean isIntegerVariable(int number) {
    return variables.isInteger(number);
  }

  /** The exact test of a point, given by the numbers of the variables. */
  boolean holds(Rational[] values, Budget budget) {
    for (int number : numbers) {
      if (variables.isInteger(number) && !values[number].isInteger()) {
        return false;
      }
    }
    for (Constraint constraint : constraints) {
      if (!constraint.holds(v -> values[v], budget)) {
        return false;
      }
    }
    return true;
  }
}
