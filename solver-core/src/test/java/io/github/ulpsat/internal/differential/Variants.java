package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.prepare.functions.FunctionElimination;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.List;

/** The engines by name, and variants of {@code auto} that take paths which small scripts do not. */
final class Variants {
  private Variants() {}

  static Engine create(String name, Options options) {
    return switch (name) {
      case "threads" -> Engines.create("auto", options.with(Options.THREADS, 4));
      case "irrational" ->
          withSquareRoot(Engines.create("auto", options.with(FunctionElimination.EAGER_LIMIT, 0)));
      default -> Engines.create(name, options);
    };
  }

  /** Adds x * x = 2, so that {@code sat} comes without a model that could expose preprocessing. */
  private static Engine withSquareRoot(Engine engine) {
    return (problem, budget) -> {
      TermFactory terms = problem.terms();
      Term x = terms.fresh("root", Sort.REAL);
      Term root = terms.eq(terms.make(Op.MUL, x, x), terms.number(Sort.REAL, Rational.of(2)));
      List<Term> conjuncts = new ArrayList<>(problem.conjuncts());
      conjuncts.add(root);
      return engine
          .solve(problem.withConjuncts(conjuncts), budget)
          .map(model -> model, core -> core.stream().filter(term -> !term.equals(root)).toList());
    };
  }
}
