package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.session.Watch;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a script's time limit even if a check fails to report to its budget in time. The check runs
 * on a thread of its own and is left behind if it is late; it ends when it next reports.
 */
final class Backstop {
  private static final long GRACE_NANOS = 300_000_000;

  private Backstop() {}

  /** The outcome of a check that reports to the watch, or null if the check was left behind. */
  static @Nullable Outcome run(Supplier<Outcome> check, Watch watch) {
    long remaining = watch.remainingNanos();
    if (remaining > Watch.NO_LIMIT / 2) {
      return check.get();
    }
    FutureTask<Outcome> task = new FutureTask<>(check::get);
    Thread thread = new Thread(task, "ulpsat-check");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(Math.max(0, remaining) + GRACE_NANOS, TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      return null;
    } catch (InterruptedException e) {
      watch.cancel();
      Thread.currentThread().interrupt();
      return null;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    }
  }
}
