package io.github.ulpsat;

import io.github.ulpsat.internal.optimise.Optimum.Score;
import java.util.Optional;

/**
 * What a check has found out about the best value of an objective. The best value lies between
 * {@link #reached} and {@link #bound}; after {@link Result#SAT} the two are the same.
 *
 * @param <T> the type of the objective, and of the literals here
 */
public final class Optimum<T extends Term> {
  private final Context context;
  private final io.github.ulpsat.internal.optimise.Optimum known;

  Optimum(Context context, io.github.ulpsat.internal.optimise.Optimum known) {
    this.context = context;
    this.known = known;
  }

  /** Whether the best value is known exactly, or known not to exist. */
  public boolean isProved() {
    return known.isProved();
  }

  /**
   * A value that solutions reach, or come arbitrarily near to. While no solution is known, it is
   * the worst of the sort; an integer or real has none then, nor if it improves without end.
   */
  public Optional<T> reached() {
    return literal(known.reached());
  }

  /** A value that no solution improves on; empty if an integer or real may improve without end. */
  public Optional<T> bound() {
    return literal(known.bound());
  }

  /** Whether some solution has exactly the value {@link #bound}, unlike x in {@code x < 1}. */
  public boolean isAttained() {
    return isProved() && known.bound().side() == 0;
  }

  private Optional<T> literal(Score score) {
    return Optional.ofNullable(score.value()).map(context::literal);
  }

  /** A summary for people. */
  @Override
  public String toString() {
    String bound = bound().map(Term::toString).orElse("unbounded");
    if (!isProved()) {
      return "reached " + reached().map(Term::toString).orElse("nothing") + ", bound " + bound;
    }
    return isAttained() || bound().isEmpty() ? bound : bound + ", not attained";
  }
}
