package io.github.ulpsat.internal.arithmetic.algebra;

import io.github.ulpsat.internal.budget.Budget;
import java.util.List;

/** A real point that is known to exist, though its coordinates may be irrational. */
public interface Witness {
  /** Encloses a coordinate; zero for a variable that the witness says nothing about. */
  Span range(int variable);

  /** Shows in exact arithmetic that the point exists and satisfies the constraints, or fails to. */
  boolean proves(List<Constraint> constraints, Budget budget);
}
