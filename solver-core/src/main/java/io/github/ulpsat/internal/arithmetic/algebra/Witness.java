package io.github.ulpsat.internal.arithmetic.algebra;

import io.github.ulpsat.internal.budget.Budget;
import java.util.List;

/** A real point that is known to exist, though its coordinates may be irrational. */
public interface Witness {
  /** Encloses a coordinate; zero for a variable that the witness says nothing about. */
  Span range(int variable);

  /** Polynomials that vanish at the point, in the variables whose ranges are no points. */
  List<Polynomial> equations(Budget budget);

  /** A polynomial with the value of each variable whose range is a point. */
  default Polynomial withPointsFixed(Polynomial polynomial, Budget budget) {
    return polynomial.assign(v -> range(v).isPoint() ? range(v).low() : null, budget);
  }

  /** Shows in exact arithmetic that the point exists and satisfies the constraints, or fails to. */
  boolean proves(List<Constraint> constraints, Budget budget);
}
