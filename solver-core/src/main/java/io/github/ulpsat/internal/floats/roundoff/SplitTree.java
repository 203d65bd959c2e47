package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Term;

/** The cuts of a box of inputs after which each piece is refuted by the rounding-error rule. */
public sealed interface SplitTree {
  /** A piece that needs no further cut. */
  record Leaf() implements SplitTree {}

  /** The cases {@code variable <= at} and {@code variable > at}. */
  record Split(Term variable, Rational at, SplitTree atMost, SplitTree above)
      implements SplitTree {}
}
