package io.github.ulpsat.internal.refine;

import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.events.Finding;

/** What a round found, and what follows for the problem: unknown while the loop must go on. */
record Verdict(Finding finding, Outcome outcome) {
  static Verdict open(Finding finding) {
    return new Verdict(finding, Outcome.incomplete());
  }

  boolean isFinal() {
    return !(outcome instanceof Outcome.Unknown);
  }
}
