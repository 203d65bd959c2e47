package io.github.ulpsat.internal.certify;

/** Steps that end in a contradiction, not yet written down. */
@FunctionalInterface
public interface Proof {
  void write(StepWriter out);
}
