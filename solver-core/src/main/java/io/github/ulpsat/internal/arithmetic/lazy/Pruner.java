package io.github.ulpsat.internal.arithmetic.lazy;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.sat4j.Theory;
import io.github.ulpsat.internal.term.Term;

/** Follows the SAT solver's partial assignments, to refute them before they are complete. */
public interface Pruner extends Theory {
  /** Tells which atom a SAT variable stands for. The pruner is free to ignore it. */
  void declare(int variable, Term atom, Budget budget);
}
