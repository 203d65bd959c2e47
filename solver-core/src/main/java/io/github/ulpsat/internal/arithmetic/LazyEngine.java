package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.lazy.ConjunctionSolver;
import io.github.ulpsat.internal.arithmetic.lazy.LazyLoop;
import io.github.ulpsat.internal.arithmetic.linear.LinearSolver;
import io.github.ulpsat.internal.arithmetic.linear.SimplexPruner;
import io.github.ulpsat.internal.arithmetic.polynomial.PolynomialSolver;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The lazy loop with the linear, polynomial and float solvers. What these do not see exactly, it
 * refines by lemmas: conversions between floats and reals, and products if they are linearised.
 */
final class LazyEngine implements Engine {
  /** How the loop is run. */
  enum Style {
    /** As in ABsolver: only complete Boolean solutions are looked at. */
    PLAIN,
    /** The simplex also watches partial assignments. */
    PRUNING,
    /** With pruning, and with {@link Products} in the place of the polynomial solver. */
    LINEARISING
  }

  private final Style style;
  private final Supplier<Engine> floats;
  private final List<Engine> helpers;
  private final Options options;

  /** The helpers are further engines that the polynomial solver gives turns to. */
  LazyEngine(Style style, Supplier<Engine> floats, List<Engine> helpers, Options options) {
    this.style = style;
    this.floats = floats;
    this.helpers = helpers;
    this.options = options;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Features features = Features.of(problem.conjuncts(), budget);
    Variables variables = new Variables();
    LazyLoop loop = loop(problem, variables);
    Products products = new Products(problem.terms(), variables, budget);
    FloatBridge bridge = new FloatBridge(problem.terms(), features.nonlinear(), budget);
    Purifier purifier =
        new Purifier(
            problem.terms(),
            variables,
            style == Style.LINEARISING ? products::linearise : UnaryOperator.identity(),
            definition -> loop.define(definition, budget),
            budget);
    List<Term> separated = problem.conjuncts();
    if (features.bits()) {
      WordBridge words = new WordBridge(problem.terms(), budget);
      separated = words.separate(separated);
      separated.addAll(words.axioms());
    }
    List<Term> formulas =
        purifier.purify(features.conversions() ? bridge.separate(separated) : separated);
    for (int i = 0; i < formulas.size(); i++) {
      if (i < problem.conjuncts().size()) {
        loop.require(formulas.get(i), problem.conjuncts().get(i), budget);
      } else {
        loop.define(formulas.get(i), budget);
      }
    }
    List<Term> lemmas = purifier.purify(bridge.axioms());
    do {
      for (Term lemma : lemmas) {
        loop.define(lemma, budget);
      }
      Outcome outcome = loop.solve(budget);
      if (outcome instanceof Outcome.Enclosed enclosed && features.conversions()) {
        // Lemmas are drawn from rational models only.
        boolean holds = new Evaluator(enclosed.model(), budget).holds(problem.conjuncts());
        return holds ? outcome : Outcome.incomplete();
      }
      if (!(outcome instanceof Outcome.Sat sat)) {
        return outcome;
      }
      for (Model candidate : List.of(sat.model(), bridge.followShadows(sat.model()))) {
        if (new Evaluator(candidate, budget).holds(problem.conjuncts())) {
          return new Outcome.Sat(candidate);
        }
      }
      lemmas = new ArrayList<>(products.lemmas(sat.model()));
      lemmas.addAll(purifier.purify(bridge.lemmas(sat.model())));
      options.statistics().add("lazy-refinements", 1);
    } while (!lemmas.isEmpty());
    throw new IllegalStateException("a model fails, but no lemma excludes it");
  }

  private LazyLoop loop(Problem problem, Variables variables) {
    List<ConjunctionSolver> solvers =
        List.of(
            new LinearSolver(problem.terms(), variables),
            new PolynomialSolver(variables, helpers, options),
            ConjunctionSolver.of(floats.get(), atom -> !Variables.isComparison(atom)));
    return new LazyLoop(
        problem, solvers, style == Style.PLAIN ? null : new SimplexPruner(variables), options);
  }
}
