package io.github.ulpsat.internal.portfolio;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.prepare.datatypes.DatatypeElimination;
import io.github.ulpsat.internal.prepare.functions.FunctionElimination;
import io.github.ulpsat.internal.prepare.functions.LambdaElimination;
import io.github.ulpsat.internal.prepare.quantifiers.QuantifierEngine;
import io.github.ulpsat.internal.prepare.rewrite.Rewriting;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.List;
import java.util.function.Supplier;

/**
 * The way of a query down to an engine: quantifiers give way to instances, and each ground problem
 * is freed of lambdas and datatypes, rewritten, freed of functions and arrays, and rewritten again.
 */
final class Reductions {
  /** Long chains of comparisons blind the word-level engines, so floats get fewer in advance. */
  private static final int EAGER_BESIDE_FLOATS = 100;

  private final Options options;

  Reductions(Options options) {
    this.options = options;
  }

  /** Takes any terms. The quantifier engine is loaded only for a problem that needs it. */
  Engine quantified(Supplier<Engine> ground, Supplier<Engine> judging) {
    Engine plain = ground.get();
    return (problem, budget) -> {
      for (Term term : Terms.withinBinders(problem.conjuncts(), budget)) {
        if (term.is(Op.FORALL)) {
          return new QuantifierEngine(ground, judging, this::race, options).solve(problem, budget);
        }
      }
      return plain.solve(problem, budget);
    };
  }

  private Engine race(List<QuantifierEngine.Lane> lanes) {
    return new Portfolio(
        lanes.stream()
            .map(
                lane ->
                    new Portfolio.Entry(
                        lane.name(),
                        lane.engine(),
                        lane.share(),
                        lane.equals(lanes.get(0)) ? Portfolio.Pace.STEADY : Portfolio.Pace.LATE))
            .toList(),
        options);
  }

  /** Takes any terms but quantifiers. */
  Engine ground(Engine engine) {
    Engine rest = new Rewriting(engine);
    Options sparing = options.with(FunctionElimination.EAGER_LIMIT, EAGER_BESIDE_FLOATS);
    Engine eliminating =
        Routes.withFloats(
            new FunctionElimination(rest, sparing), new FunctionElimination(rest, options));
    Engine plain = new Rewriting(Routes.where(Reductions::needsElimination, eliminating, engine));
    return Routes.where(
        term -> term.is(Op.LAMBDA) || term.sort().hasDatatype(),
        (problem, budget) -> withoutLambdasAndDatatypes(plain).solve(problem, budget),
        plain);
  }

  private static Engine withoutLambdasAndDatatypes(Engine plain) {
    Engine flat =
        Routes.where(term -> term.sort().hasDatatype(), new DatatypeElimination(plain), plain);
    return Routes.where(term -> term.is(Op.LAMBDA), LambdaElimination.before(flat), flat);
  }

  private static boolean needsElimination(Term term) {
    return term.is(Op.APPLY)
        || term.sort().isArray()
        || term.sort().kind() == Sort.Kind.UNINTERPRETED;
  }
}
