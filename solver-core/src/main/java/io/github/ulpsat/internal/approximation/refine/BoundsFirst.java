package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Solves the conjuncts that only compare variables and literals before the rest. If few bits leave
 * no value within some bounds, that shows before any arithmetic is encoded. Otherwise the search
 * starts from inputs in range, and need not discover each bound by conflicts through the circuits.
 */
final class BoundsFirst implements Engine {
  private final Supplier<Engine> engines;

  BoundsFirst(Supplier<Engine> engines) {
    this.engines = engines;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    List<Term> bounds = new ArrayList<>();
    for (Term conjunct : problem.conjuncts()) {
      budget.spend(10);
      if (isBound(conjunct)) {
        bounds.add(conjunct);
      }
    }
    if (bounds.isEmpty() || bounds.size() == problem.conjuncts().size()) {
      return engines.get().solve(problem, budget);
    }
    Outcome outcome = engines.get().solve(problem.withConjuncts(bounds), budget);
    return outcome instanceof Outcome.Sat sat
        ? engines.get().solve(problem.withHint(sat.model()), budget)
        : outcome;
  }

  private static boolean isBound(Term conjunct) {
    Term atom = conjunct.is(Op.NOT) ? conjunct.arg(0) : conjunct;
    return atom.args().stream().allMatch(operand -> operand.arity() == 0);
  }
}
