package io.github.ulpsat.internal.arithmetic.polynomial;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.algebra.Verdict;
import io.github.ulpsat.internal.arithmetic.cad.Cad;
import io.github.ulpsat.internal.arithmetic.lazy.ConjunctionSolver;
import io.github.ulpsat.internal.arithmetic.linear.LinearSystem;
import io.github.ulpsat.internal.arithmetic.rasat.BoxSearch;
import io.github.ulpsat.internal.arithmetic.rasat.BoxStrategy;
import io.github.ulpsat.internal.arithmetic.rasat.FloatSystem;
import io.github.ulpsat.internal.arithmetic.rasat.GradientDescent;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The conjunction solver for polynomial atoms. After the equations that define variables are
 * eliminated, and the simplex has had a look at the monomials, several methods take turns with
 * growing shares of work, since each is hopeless on what another finds easy.
 */
public final class PolynomialSolver implements ConjunctionSolver {
  /** The one method to use, {@code rasat} or {@code cad}, to measure or test it; empty for all. */
  public static final Options.Key<String> ONLY = new Options.Key<>(String.class, "");

  private static final long FIRST_TURN = Budget.MILLISECOND;
  private static final int GROWTH = 3;
  private static final String HELPER = "helper";

  /** What each method may spend on a rational model once an irrational solution is known. */
  private static final long LAST_TURN = 3 * Budget.MILLISECOND;

  private record Method(String name, Function<Budget, Outcome> run) {}

  private final Variables variables;
  private final List<Engine> helpers;
  private final Options options;

  /** The helpers are engines for the same literals, which get turns as well. */
  public PolynomialSolver(Variables variables, List<Engine> helpers, Options options) {
    this.variables = variables;
    this.helpers = helpers;
    this.options = options;
  }

  @Override
  public boolean accepts(Term atom) {
    return Variables.isComparison(atom);
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    ReducedSystem conjunction = new ReducedSystem(problem.conjuncts(), variables, budget);
    List<Constraint> constraints = conjunction.constraints();
    if (constraints.stream().allMatch(constraint -> constraint.polynomial().degree() <= 1)) {
      return conjunction.outcome(LinearSystem.solve(constraints, variables, budget), budget);
    }
    Reasons conflict = LinearSystem.relax(constraints, variables, budget);
    if (conflict != null) {
      return conjunction.outcome(new Verdict.Refuted(conflict), budget);
    }
    FloatSystem system = new FloatSystem(constraints, variables, budget);
    BoxSearch boxes = new BoxSearch(system, options.get(BoxStrategy.KEY), options.seed());
    List<Method> methods = new ArrayList<>();
    methods.add(method("rasat", conjunction, boxes::run));
    methods.add(method("descent", conjunction, new GradientDescent(system, options.seed())::run));
    methods.add(method("cad", conjunction, part -> Cad.solve(constraints, variables, part)));
    for (Engine helper : helpers) {
      methods.add(new Method(HELPER, part -> helper.solve(problem, part)));
    }
    String only = options.get(ONLY);
    methods.removeIf(method -> !only.isEmpty() && !only.equals(method.name));
    try {
      return takeTurns(methods, budget);
    } finally {
      options.statistics().add("rasat-boxes", boxes.boxes());
    }
  }

  private static Method method(
      String name, ReducedSystem conjunction, Function<Budget, Verdict> solve) {
    return new Method(name, budget -> conjunction.outcome(solve.apply(budget), budget));
  }

  private Outcome takeTurns(List<Method> methods, Budget budget) {
    for (long work = FIRST_TURN; !methods.isEmpty(); work *= GROWTH) {
      for (Method method : List.copyOf(methods)) {
        Optional<Outcome> outcome = turn(method, work, budget);
        if (outcome.isEmpty()) {
          continue;
        }
        methods.remove(method);
        if (!(outcome.get() instanceof Outcome.Unknown)) {
          options.statistics().add("polynomial-by-" + method.name, 1);
          return outcome.get() instanceof Outcome.Enclosed
              ? rationalModel(methods, budget).orElse(outcome.get())
              : outcome.get();
        }
      }
    }
    return Outcome.incomplete();
  }

  private static Optional<Outcome> rationalModel(List<Method> methods, Budget budget) {
    methods.removeIf(method -> method.name.equals(HELPER));
    for (Method method : methods) {
      Optional<Outcome> outcome = turn(method, LAST_TURN, budget);
      if (outcome.isPresent() && outcome.get() instanceof Outcome.Sat) {
        return outcome;
      }
    }
    return Optional.empty();
  }

  /** A method whose numbers grow too large drops out, and the others go on. */
  private static Optional<Outcome> turn(Method method, long work, Budget budget) {
    try {
      return budget.attempt(work, method.run);
    } catch (LimitExceeded tooLarge) {
      return Optional.of(Outcome.incomplete());
    }
  }
}
