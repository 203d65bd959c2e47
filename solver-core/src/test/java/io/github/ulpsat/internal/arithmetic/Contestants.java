package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.arithmetic.lazy.DontCare;
import io.github.ulpsat.internal.arithmetic.polynomial.PolynomialSolver;
import io.github.ulpsat.internal.arithmetic.rasat.BoxStrategy;
import io.github.ulpsat.internal.bits.exact.ExactEngine;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.prepare.functions.FunctionElimination;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.List;
import java.util.function.Supplier;

/** Each arithmetic method on its own, so that a quicker one cannot hide its mistakes. */
final class Contestants {
  static final List<String> LINEAR = List.of("auto", "plain", "pruning", "fixed-width");
  static final List<String> NONLINEAR =
      List.of("auto", "rasat", "cad", "linearising", "fixed-width");

  private Contestants() {}

  /** The seed also picks the don't-care rule and the box strategy. */
  static Engine named(String name, int seed) {
    Options options =
        new Options()
            .with(DontCare.KEY, DontCare.values()[seed % DontCare.values().length])
            .with(BoxStrategy.KEY, BoxStrategy.values()[seed / 4 % 2]);
    Supplier<Engine> bits = () -> new ExactEngine(options);
    Engine leaf =
        switch (name) {
          case "auto" -> Engines.create(name, options);
          case "fixed-width" -> new FixedWidthEngine(bits);
          case "pruning" -> new LazyEngine(LazyEngine.Style.PRUNING, bits, List.of(), options);
          case "linearising" ->
              new LazyEngine(LazyEngine.Style.LINEARISING, bits, List.of(), options);
          default ->
              new LazyEngine(
                  LazyEngine.Style.PLAIN,
                  bits,
                  List.of(),
                  options.with(PolynomialSolver.ONLY, name.equals("plain") ? "" : name));
        };
    return name.equals("auto") ? leaf : new FunctionElimination(leaf, options);
  }

  /** Solves within a limit, and checks a model or an enclosure. */
  static Outcome solve(Engine engine, Script script, boolean wantsCore, long milliseconds) {
    Problem problem = new Problem(script.terms(), script.assertions()).withCore(wantsCore);
    Outcome outcome =
        Budget.unlimited()
            .attempt(milliseconds * Budget.MILLISECOND, budget -> engine.solve(problem, budget))
            .orElse(Outcome.incomplete());
    Model model = outcome.solution().orElse(null);
    if (model != null && !new Evaluator(model, Budget.unlimited()).holds(script.assertions())) {
      throw new AssertionError("wrong model " + model);
    }
    return outcome;
  }

  static String verdict(Outcome outcome) {
    return outcome instanceof Outcome.Unknown
        ? "unknown"
        : outcome instanceof Outcome.Unsat ? "unsat" : "sat";
  }
}
