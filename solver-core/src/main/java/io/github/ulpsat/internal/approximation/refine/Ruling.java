package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.approximation.events.Finding;
import io.github.ulpsat.internal.engine.Outcome;

/** What a round found, and what follows for the problem: unknown while the loop must go on. */
record Ruling(Finding finding, Outcome outcome) {
  static Ruling open(Finding finding) {
    return new Ruling(finding, Outcome.incomplete());
  }

  boolean isFinal() {
    return !(outcome instanceof Outcome.Unknown);
  }
}
