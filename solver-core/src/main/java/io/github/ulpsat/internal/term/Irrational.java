package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.number.Rational;
import java.util.Optional;

/**
 * An exact Real that is not given as a fraction. Every answer about it is right; a question that is
 * too hard throws {@link LimitExceeded}. Should it be a fraction after all, it equals that {@link
 * Rational} and has its hash.
 */
public interface Irrational {
  /** A closed interval. */
  record Bounds(Rational low, Rational high) {}

  Value plus(Value other, Budget budget);

  Value times(Value other, Budget budget);

  /** The inverse of a number that is not zero. */
  Value inverse(Budget budget);

  int signum(Budget budget);

  /** Encloses the number, to so many binary places if that is not too hard. */
  Bounds bounds(int places, Budget budget);

  /** The fraction that this is, if it is one. */
  Optional<Rational> fraction();
}
