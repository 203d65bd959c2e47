package io.github.ulpsat.internal.arithmetic.algebra;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates the variables that equations define. A linear equation over the integers without a
 * coefficient of one gets one by Euclid's algorithm, each step of which is a shear of the lattice.
 */
public final class Equalities {
  /** How much a substitution may swell a nonlinear constraint. */
  private static final int MAX_GROWTH = 400;

  /** A variable's old value in terms of the values after the step; a shear mentions it again. */
  public record Step(int variable, Polynomial replacement) {}

  private final Variables variables;
  private final Budget budget;
  private final List<Step> steps = new ArrayList<>();
  private List<Constraint> constraints;

  public Equalities(List<Constraint> given, Variables variables, Budget budget) {
    this.variables = variables;
    this.budget = budget;
    constraints = Constraint.tidy(given, variables, budget);
    for (int before = -1; before < steps.size(); ) {
      before = steps.size();
      for (int i = 0; i < constraints.size() && !constraints.get(i).isFalse(); i++) {
        solve(i);
      }
      if (before < steps.size()) {
        constraints = Constraint.tidy(constraints, variables, budget);
      }
    }
  }

  /** What is left, {@link Constraint#tidy tidied}. */
  public List<Constraint> constraints() {
    return constraints;
  }

  public List<Step> steps() {
    return steps;
  }

  /** Turns a solution of what is left into one of the given constraints, in place. */
  public static void undo(List<Step> steps, Rational[] values, Budget budget) {
    for (int i = steps.size() - 1; i >= 0; i--) {
      values[steps.get(i).variable] = steps.get(i).replacement.evaluate(v -> values[v], budget);
    }
  }

  private void solve(int index) {
    while (constraints.get(index).isEquation()) {
      Constraint equation = constraints.get(index).normalise(variables, budget);
      Polynomial polynomial = equation.polynomial();
      Step definition = definition(polynomial);
      if (definition != null) {
        apply(definition, equation.reasons());
      } else if (polynomial.degree() == 1 && isDiophantine(polynomial)) {
        apply(shear(polynomial), Reasons.NONE);
      } else {
        return;
      }
    }
  }

  private boolean isDiophantine(Polynomial linear) {
    for (int variable : linear.variables()) {
      if (!variables.isInteger(variable) || swells(variable, linear)) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Step definition(Polynomial equation) {
    boolean integral = variables.areIntegers(equation);
    for (int i = equation.size() - 1; i >= 0; i--) {
      Monomial monomial = equation.monomial(i);
      if (monomial.degree() != 1) {
        continue;
      }
      int variable = monomial.variable(0);
      Rational coefficient = equation.coefficient(i);
      if (!variables.isInteger(variable) || (integral && coefficient.abs().equals(Rational.ONE))) {
        budget.spend(10L * equation.size());
        Polynomial value =
            Polynomial.variable(variable).subtract(equation.scale(coefficient.inverse(), budget));
        if (value.degreeIn(variable) == 0 && !swells(variable, value)) {
          return new Step(variable, value);
        }
      }
    }
    return null;
  }

  private boolean swells(int variable, Polynomial value) {
    for (Constraint constraint : constraints) {
      Polynomial target = constraint.polynomial();
      budget.spend(1);
      if (target.degree() > 1 || value.degree() > 1) {
        budget.spend(target.size());
        int degree = target.degreeIn(variable);
        if (degree > 0
            && value.size() > 1
            && target.size() * Math.pow(value.size(), degree) > MAX_GROWTH + 2 * target.size()) {
          return true;
        }
        if (degree * value.degree() > Math.max(target.degree(), 16)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Reduces all other coefficients modulo the smallest. */
  private Step shear(Polynomial equation) {
    Polynomial form = equation.withoutConstant();
    int least = 0;
    for (int i = 1; i < form.size(); i++) {
      if (form.coefficient(i).abs().compareTo(form.coefficient(least).abs()) < 0) {
        least = i;
      }
    }
    Polynomial.Builder replacement = new Polynomial.Builder();
    for (int i = 0; i < form.size(); i++) {
      LongNumbers.charge(form.coefficient(i), form.coefficient(least), budget);
      Rational quotient = Rational.of(form.coefficient(i).divide(form.coefficient(least)).round());
      replacement.add(i == least ? quotient : quotient.negate(), form.monomial(i));
    }
    return new Step(form.monomial(least).variable(0), replacement.build());
  }

  private void apply(Step step, Reasons reasons) {
    steps.add(step);
    List<Constraint> result = new ArrayList<>();
    for (Constraint constraint : constraints) {
      Polynomial polynomial = constraint.polynomial();
      budget.spend(2 + polynomial.size());
      result.add(
          polynomial.degreeIn(step.variable) == 0
              ? constraint
              : constraint
                  .with(polynomial.substitute(step.variable, step.replacement, budget))
                  .because(reasons));
    }
    constraints = result;
  }
}
