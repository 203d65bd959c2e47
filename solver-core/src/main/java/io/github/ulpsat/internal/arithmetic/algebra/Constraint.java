package io.github.ulpsat.internal.arithmetic.algebra;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** A condition on the sign of a polynomial, and the premises that it follows from. */
public record Constraint(Polynomial polynomial, Relation relation, Reasons reasons) {
  public boolean isEquation() {
    return relation == Relation.ZERO;
  }

  public boolean isStrict() {
    return relation == Relation.POSITIVE;
  }

  /** Whether this has no variables and fails. */
  public boolean isFalse() {
    return polynomial.isConstant() && !relation.admits(polynomial.constant().signum());
  }

  public boolean holds(IntFunction<Rational> values, Budget budget) {
    return relation.admits(polynomial.evaluate(values, budget).signum());
  }

  public Constraint with(Polynomial other) {
    return new Constraint(other, relation, reasons);
  }

  public Constraint because(Reasons more) {
    return new Constraint(polynomial, relation, reasons.and(more));
  }

  /** The opposite of an inequality. */
  public Constraint negate() {
    return new Constraint(
        polynomial.negate(), isStrict() ? Relation.NONNEGATIVE : Relation.POSITIVE, reasons);
  }

  /**
   * The same condition with coprime integer coefficients, the constant aside. Over the integers the
   * constant is rounded, so that no inequality is strict.
   */
  public Constraint normalise(Variables variables, Budget budget) {
    Polynomial scaled =
        polynomial.scale(polynomial.withoutConstant().content(budget).inverse(), budget);
    if (scaled.isConstant() || !variables.areIntegers(scaled)) {
      return with(scaled);
    }
    Rational constant = scaled.constant();
    if (isEquation()) {
      return with(constant.isInteger() ? scaled : Polynomial.ONE);
    }
    Rational rounded =
        isStrict()
            ? Rational.of(constant.ceiling()).subtract(Rational.ONE)
            : Rational.of(constant.floor());
    return new Constraint(scaled.add(rounded.subtract(constant)), Relation.NONNEGATIVE, reasons);
  }

  /**
   * Normalises a conjunction: drops what is trivial or weaker than a parallel constraint, and makes
   * an equation of two bounds that meet. A contradiction comes back as one false constraint.
   */
  public static List<Constraint> tidy(List<Constraint> all, Variables variables, Budget budget) {
    Map<Polynomial, Constraint> tightest = new LinkedHashMap<>();
    for (Constraint raw : all) {
      budget.spend(60L * raw.polynomial.size());
      Constraint constraint = raw.normalise(variables, budget);
      if (constraint.isFalse()) {
        return List.of(constraint);
      }
      if (!constraint.polynomial.isConstant()) {
        for (Constraint half : constraint.inequalities()) {
          tightest.merge(half.polynomial.withoutConstant(), half, Constraint::tighter);
        }
      }
    }
    List<Constraint> result = new ArrayList<>();
    for (Map.Entry<Polynomial, Constraint> entry : tightest.entrySet()) {
      Constraint bound = entry.getValue();
      Constraint opposite = tightest.get(entry.getKey().negate());
      int room = opposite == null ? 1 : bound.slack(opposite).signum();
      if (opposite == null || room > 0) {
        result.add(bound);
      } else if (room < 0 || bound.isStrict() || opposite.isStrict()) {
        return List.of(
            new Constraint(Polynomial.ONE, Relation.ZERO, bound.reasons.and(opposite.reasons)));
      } else if (bound.polynomial.leadingCoefficient().signum() > 0) {
        result.add(
            new Constraint(bound.polynomial, Relation.ZERO, bound.reasons.and(opposite.reasons)));
      }
    }
    return result;
  }

  /** This constraint as one inequality, or two. */
  public List<Constraint> inequalities() {
    if (!isEquation()) {
      return List.of(this);
    }
    Constraint half = new Constraint(polynomial, Relation.NONNEGATIVE, reasons);
    return List.of(half, half.with(polynomial.negate()));
  }

  private Rational slack(Constraint opposite) {
    return polynomial.constant().add(opposite.polynomial.constant());
  }

  private Constraint tighter(Constraint parallel) {
    int order = parallel.polynomial.constant().compareTo(polynomial.constant());
    return order < 0 || (order == 0 && parallel.isStrict()) ? parallel : this;
  }
}
