package io.github.ulpsat.internal.portfolio;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.function.Predicate;

/** Choices between two engines, by the terms of a problem. */
final class Routes {
  private static final int MANY_CLAUSES = 64;

  private Routes() {}

  /** One engine for problems with a term of some kind, and another for the rest. */
  static Engine where(Predicate<Term> kind, Engine then, Engine otherwise) {
    return (problem, budget) -> {
      for (Term term : Terms.postOrder(problem.conjuncts(), budget)) {
        if (kind.test(term)) {
          return then.solve(problem, budget);
        }
      }
      return otherwise.solve(problem, budget);
    };
  }

  /** Verifiers guard each fact by its path, and few of those facts matter to one goal. */
  static Engine withManyClauses(Engine then, Engine otherwise) {
    return (problem, budget) -> {
      budget.spend(problem.conjuncts().size());
      long clauses = problem.conjuncts().stream().filter(conjunct -> conjunct.is(Op.OR)).count();
      return (clauses >= MANY_CLAUSES ? then : otherwise).solve(problem, budget);
    };
  }

  static Engine withFloats(Engine then, Engine otherwise) {
    return where(term -> term.sort().isFloat(), then, otherwise);
  }

  static Engine withNumbers(Engine then, Engine otherwise) {
    return where(term -> term.sort().isNumeric(), then, otherwise);
  }
}
