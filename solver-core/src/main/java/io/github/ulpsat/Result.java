package io.github.ulpsat;

/** The answer to a check. */
public enum Result {
  /** The assertions and assumptions can all hold; see {@link Solver#model}. */
  SAT,
  /** They cannot all hold; see {@link Solver#unsatCore}. */
  UNSAT,
  /** The check ended without a verdict; see {@link Solver#reasonUnknown}. */
  UNKNOWN
}
