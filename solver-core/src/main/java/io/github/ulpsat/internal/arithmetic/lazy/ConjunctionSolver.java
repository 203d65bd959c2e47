package io.github.ulpsat.internal.arithmetic.lazy;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import java.util.List;
import java.util.function.Predicate;

/**
 * An engine for conjunctions of literals. It is given the atoms that it accepts, their negations,
 * and the Boolean variables that occur inside them.
 */
public interface ConjunctionSolver extends Engine {
  boolean accepts(Term atom);

  /** Clauses that are valid in the theory and relate a new atom to earlier ones. */
  default List<List<Term>> lemmas(Term atom) {
    return List.of();
  }

  static ConjunctionSolver of(Engine engine, Predicate<Term> atoms) {
    return new ConjunctionSolver() {
      @Override
      public boolean accepts(Term atom) {
        return atoms.test(atom);
      }

      @Override
      public Outcome solve(Problem problem, Budget budget) {
        return engine.solve(problem, budget);
      }
    };
  }
}
