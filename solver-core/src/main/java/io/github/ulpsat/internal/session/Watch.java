package io.github.ulpsat.internal.session;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.Stopped;

/** Ends one computation at its time limit, when canceled, or when its thread is interrupted. */
public final class Watch implements Budget.Governor {
  public static final long NO_LIMIT = Long.MAX_VALUE;

  private final Thread owner = Thread.currentThread();
  private final long start = System.nanoTime();
  private final long limitNanos;
  private final Runnable heartbeat;
  private volatile boolean canceled;

  /** Starts the clock. The heartbeat is run many times a second while the computation lasts. */
  public Watch(long limitNanos, Runnable heartbeat) {
    this.limitNanos = limitNanos;
    this.heartbeat = heartbeat;
  }

  public Watch(long limitNanos) {
    this(limitNanos, () -> {});
  }

  /** May be called from any thread. */
  public void cancel() {
    canceled = true;
  }

  public long elapsedNanos() {
    return System.nanoTime() - start;
  }

  public long remainingNanos() {
    return limitNanos - elapsedNanos();
  }

  @Override
  public void charge(long work) {
    if (canceled || owner.isInterrupted()) {
      throw new Stopped("canceled");
    }
    if (elapsedNanos() >= limitNanos) {
      throw new Stopped("timeout");
    }
    heartbeat.run();
  }
}
