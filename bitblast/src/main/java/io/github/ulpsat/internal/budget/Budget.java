package io.github.ulpsat.internal.budget;

import java.util.Optional;
import java.util.function.Function;

/**
 * The work that a computation may do. Every long loop reports to {@link #spend}, which now and then
 * consults a {@link Governor}; that is the one place where a computation is paused or stopped.
 * Because work is counted rather than timed, a seed reproduces a run.
 *
 * <p>One unit is meant to be about 10 ns of compiled code. A budget belongs to one thread.
 */
public final class Budget {
  /** The units in about a millisecond. */
  public static final long MILLISECOND = 100_000;

  private static final long REPORT_INTERVAL = MILLISECOND / 4;

  /** Decides whether a computation goes on. */
  @FunctionalInterface
  public interface Governor {
    /** Notes work done. Blocks to pause the computation, throws {@link Stopped} to end it. */
    void charge(long work);
  }

  private final Governor governor;
  private long reported;
  private long unreported;

  public Budget(Governor governor) {
    this.governor = governor;
  }

  public static Budget unlimited() {
    return new Budget(work -> {});
  }

  /** Counts work. May block, and may throw {@link Stopped}. */
  public void spend(long work) {
    unreported += work;
    if (unreported >= REPORT_INTERVAL) {
      poll();
    }
  }

  /** Consults the governor now, as a computation must while it waits for others. */
  public void poll() {
    long work = unreported;
    reported += work;
    unreported = 0;
    governor.charge(work);
  }

  public long spent() {
    return reported + unreported;
  }

  /** Runs a task on at most about {@code limit} units of this budget; empty if it needs more. */
  public <T> Optional<T> attempt(long limit, Function<Budget, T> task) {
    long start = spent();
    Stopped exhausted = new Stopped("work limit");
    Budget part =
        new Budget(
            work -> {
              unreported += work;
              poll();
              if (spent() - start > limit) {
                throw exhausted;
              }
            });
    try {
      T result = task.apply(part);
      spend(part.unreported);
      return Optional.of(result);
    } catch (Stopped stopped) {
      if (!stopped.equals(exhausted)) {
        throw stopped;
      }
      return Optional.empty();
    }
  }
}
