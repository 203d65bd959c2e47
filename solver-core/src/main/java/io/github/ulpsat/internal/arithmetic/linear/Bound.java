package io.github.ulpsat.internal.arithmetic.linear;

import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.linear.Tableau.Column;

/** A limit on a column, and the premises behind it. */
record Bound(Column column, boolean upper, Delta limit, Reasons reasons) {
  boolean admits(Delta value) {
    int order = value.compareTo(limit);
    return upper ? order <= 0 : order >= 0;
  }

  Bound because(Reasons others) {
    return new Bound(column, upper, limit, others);
  }
}
