package io.github.ulpsat.internal.sat4j;

import io.github.ulpsat.internal.budget.Budget;
import org.jspecify.annotations.Nullable;

/** Gives meaning to variables during a search. Literals are DIMACS literals. */
public interface Theory {
  void assign(int literal);

  /** Takes back all assignments but the first so many. */
  void backtrack(int kept);

  /** Assigned literals that cannot hold together, or null. */
  int @Nullable [] check(Budget budget);

  /** The literal to decide on, which is the one proposed or its negation. */
  int prefer(int literal);
}
