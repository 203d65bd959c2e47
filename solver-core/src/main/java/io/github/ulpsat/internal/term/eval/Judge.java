package io.github.ulpsat.internal.term.eval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.util.List;

/** Decides quantified formulas in a model, which takes a solver and not just evaluation. */
@FunctionalInterface
public interface Judge {
  /**
   * Whether a {@code forall} holds when its operands have these values, and its functions mean what
   * the model says.
   *
   * @throws LimitExceeded if that is not known
   */
  boolean holds(Term forall, List<Value> operands, Model model, Budget budget);
}
