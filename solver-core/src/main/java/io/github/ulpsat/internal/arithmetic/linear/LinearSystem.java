package io.github.ulpsat.internal.arithmetic.linear;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Equalities;
import io.github.ulpsat.internal.arithmetic.algebra.Monomial;
import io.github.ulpsat.internal.arithmetic.algebra.Polynomial;
import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides linear constraints over integers and reals from scratch. Once the equations are solved,
 * branch and bound runs in rounds of growing length: with and without cuts, and in the given
 * variables as well as in a {@link Reformulation}.
 */
public final class LinearSystem {
  private static final int FIRST_NODES = 40;
  private static final long WORK_PER_NODE = 20_000;

  private final Variables variables;
  private final Budget budget;
  private final List<Constraint> constraints;
  private @Nullable Reformulation reformulation;

  private LinearSystem(List<Constraint> constraints, Variables variables, Budget budget) {
    this.constraints = constraints;
    this.variables = variables;
    this.budget = budget;
  }

  /** Runs until there is a verdict. */
  public static Verdict solve(List<Constraint> linear, Variables variables, Budget budget) {
    Equalities equalities = new Equalities(linear, variables, budget);
    LinearSystem system = new LinearSystem(equalities.constraints(), variables, budget);
    Verdict verdict = Verdict.Open.UNFINISHED;
    for (long nodes = FIRST_NODES; verdict instanceof Verdict.Open; nodes *= 3) {
      verdict = system.round(nodes);
    }
    if (verdict instanceof Verdict.Solved solved) {
      Equalities.undo(equalities.steps(), solved.values(), budget);
    }
    return verdict;
  }

  /** A conflict among any constraints when their monomials count as real variables, or null. */
  public static @Nullable Reasons relax(List<Constraint> all, Variables variables, Budget budget) {
    return load(new Simplex(variables), all, budget);
  }

  private static @Nullable Reasons load(Simplex simplex, List<Constraint> all, Budget budget) {
    for (Constraint constraint : all) {
      Reasons conflict = simplex.add(constraint, budget);
      if (conflict != null) {
        return conflict;
      }
    }
    return simplex.check(budget);
  }

  private Verdict round(long nodes) {
    Verdict verdict = search(constraints, nodes);
    if (!(verdict instanceof Verdict.Open)) {
      return verdict;
    }
    if (reformulation == null) {
      Optional<Reformulation> reduced =
          budget.attempt(
              nodes * WORK_PER_NODE, part -> new Reformulation(constraints, variables, part));
      if (reduced.isEmpty()) {
        return verdict;
      }
      reformulation = reduced.get();
    }
    verdict = search(reformulation.apply(constraints, budget), nodes);
    if (verdict instanceof Verdict.Solved solved) {
      reformulation.undo(solved.values());
    }
    return verdict;
  }

  private Verdict search(List<Constraint> system, long nodes) {
    Simplex simplex = new Simplex(variables);
    Reasons conflict = load(simplex, system, budget);
    if (conflict != null) {
      return new Verdict.Refuted(conflict);
    }
    Verdict verdict = new BranchAndBound(simplex, true, budget).search(nodes / 4);
    if (verdict instanceof Verdict.Open) {
      verdict = new BranchAndBound(simplex, false, budget).search(nodes);
    }
    return verdict instanceof Verdict.Open ? roundCentreOfCube(system) : verdict;
  }

  /** Bromberger and Weidenbach's test: a polyhedron that holds a unit cube has an integer point. */
  private Verdict roundCentreOfCube(List<Constraint> system) {
    List<Constraint> shrunk = new ArrayList<>();
    for (Constraint constraint : system) {
      Polynomial polynomial = constraint.polynomial();
      Rational reach = Rational.ZERO;
      for (int i = 0; i < polynomial.size(); i++) {
        Monomial monomial = polynomial.monomial(i);
        if (monomial.degree() > 0 && variables.areIntegers(monomial)) {
          reach = reach.add(polynomial.coefficient(i).abs());
        }
      }
      for (Constraint half : constraint.inequalities()) {
        shrunk.add(half.with(half.polynomial().add(reach.multiply(Rational.of(-1, 2)))));
      }
    }
    Simplex simplex = new Simplex(variables);
    if (load(simplex, shrunk, budget) != null) {
      return Verdict.Open.UNFINISHED;
    }
    Rational[] values = simplex.solution(budget);
    for (int v = 0; v < values.length; v++) {
      values[v] = variables.isInteger(v) ? Rational.of(values[v].round()) : values[v];
    }
    return new Verdict.Solved(values);
  }
}
