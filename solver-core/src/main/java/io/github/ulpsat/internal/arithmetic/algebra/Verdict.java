package io.github.ulpsat.internal.arithmetic.algebra;

import io.github.ulpsat.internal.number.Rational;
import java.util.Arrays;

/** What became of a conjunction of constraints. */
public sealed interface Verdict {
  /** A rational solution, by the number of each variable. */
  final class Solved implements Verdict {
    private final Rational[] values;

    public Solved(Rational[] values) {
      this.values = values;
    }

    public Rational[] values() {
      return values;
    }
  }

  /** A solution that may be irrational. */
  record Witnessed(Witness witness) implements Verdict {}

  /** These premises have no common solution. */
  record Refuted(Reasons reasons) implements Verdict {}

  /** No verdict. */
  enum Open implements Verdict {
    /** More work may bring one. */
    UNFINISHED,
    /** The method has nothing more to offer. */
    EXHAUSTED
  }

  /** The point at which all variables are zero. */
  static Rational[] origin(Variables variables) {
    Rational[] values = new Rational[variables.size()];
    Arrays.fill(values, Rational.ZERO);
    return values;
  }
}
