package io.github.ulpsat.internal.session;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Term;
import java.util.List;

/** What makes one model better than another. */
public sealed interface Objective {
  /** The name under which the optimum is reported. */
  String label();

  boolean maximise();

  /** A float, unsigned bit-vector, Int or Real that is to be as large, or as small, as it can. */
  record Extreme(String label, Term term, boolean maximise) implements Objective {
    public Extreme {
      Sort sort = term.sort();
      if (!sort.isFloat() && !sort.isBitVec() && !sort.isNumeric()) {
        throw new SortException(
            "an objective must be a float, a bit-vector, an Int or a Real, not " + sort);
      }
    }
  }

  /** The total weight of the soft assertions that fail, which is to be as small as it can. */
  record Penalty(String label, List<Soft> assertions) implements Objective {
    @Override
    public boolean maximise() {
      return false;
    }
  }

  /** A formula, and the price of its failing. */
  record Soft(Term formula, Rational weight) {}
}
