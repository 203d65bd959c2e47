package io.github.ulpsat.internal.portfolio;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.engine.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run of several engines on a problem. Each engine has a thread of its own, but only a set
 * number hold a slice of work at any time; the others wait inside {@link Budget#spend}. With one
 * slot, the order of events depends on counted work alone, so a seed reproduces the run.
 *
 * <p>All state is guarded by this object's lock.
 */
final class Race {
  /** Short, since most problems are easy for one engine, and code that runs first runs slowly. */
  private static final long FIRST_SLICE = Budget.MILLISECOND / 2;

  private static final long HEAD_START = 3 * Budget.MILLISECOND;

  /** A slice is this part of the work that its engine has had, so switches stay few. */
  private static final int GROWTH_DIVISOR = 8;

  private static final long POLL_MILLIS = 10;

  private final Problem problem;
  private final Portfolio.@Nullable Entry favourite;
  private final int slots;
  private final Statistics statistics;
  private final List<Runner> runners = new ArrayList<>();
  private Portfolio.@Nullable Entry winner;
  private volatile boolean over;
  private boolean interrupted;
  private long uncharged;
  private long slicesEnded;

  Race(
      List<Portfolio.Entry> entries,
      Portfolio.@Nullable Entry favourite,
      Problem problem,
      Options options) {
    this.problem = problem;
    this.favourite = favourite;
    slots = options.get(Options.THREADS);
    statistics = options.statistics();
    for (Portfolio.Entry entry : entries) {
      runners.add(new Runner(entry));
    }
  }

  /** The first verdict. No thread outlives this call. */
  Outcome run(Budget budget) {
    try {
      while (true) {
        Optional<Outcome> outcome = advance();
        budget.spend(takeWork());
        if (outcome.isPresent()) {
          return outcome.get();
        }
        budget.poll();
      }
    } finally {
      stopAll();
    }
  }

  synchronized Portfolio.@Nullable Entry winner() {
    return winner;
  }

  /** Fills the free slots and waits a moment. Returns the outcome once there is one. */
  private synchronized Optional<Outcome> advance() {
    if (uncharged > 0) {
      return Optional.empty();
    }
    int running = 0;
    for (Runner runner : runners) {
      if (runner.outcome != null && !(runner.outcome instanceof Outcome.Unknown)) {
        winner = runner.entry;
        return Optional.of(runner.outcome);
      }
      running += runner.running ? 1 : 0;
    }
    for (Runner next = neediest(); next != null && running < slots; next = neediest()) {
      next.grantSlice();
      running++;
    }
    if (running == 0) {
      return Optional.of(defeat());
    }
    awaitEndOfSlice();
    return Optional.empty();
  }

  /** Gives up after a moment, since the caller's time limit has to be looked at. */
  private synchronized void awaitEndOfSlice() {
    long ended = slicesEnded;
    long start = System.nanoTime();
    try {
      while (slicesEnded == ended && System.nanoTime() - start < POLL_MILLIS * 1_000_000) {
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      interrupted = true;
      throw new Stopped("canceled");
    }
  }

  private synchronized long takeWork() {
    long work = uncharged;
    uncharged = 0;
    return work;
  }

  /** The waiting engine that is furthest behind its share. */
  private @Nullable Runner neediest() {
    Runner best = null;
    for (Runner runner : runners) {
      if (!runner.running
          && runner.outcome == null
          && (best == null || runner.lead() < best.lead())) {
        best = runner;
      }
    }
    return best;
  }

  /** Every engine gave up. A fault, or else a telling reason, outranks plain incompleteness. */
  private Outcome defeat() {
    Outcome result = Outcome.incomplete();
    for (Runner runner : runners) {
      if (runner.fault != null) {
        throw new IllegalStateException(runner.entry.name() + ": " + runner.fault, runner.fault);
      }
      if (runner.outcome instanceof Outcome.Unknown unknown
          && !unknown.reason().equals("incomplete")) {
        result = unknown;
      }
    }
    return result;
  }

  private void stopAll() {
    synchronized (this) {
      over = true;
      notifyAll();
    }
    for (Runner runner : runners) {
      statistics.add("work-" + runner.entry.name(), runner.used);
      while (runner.thread != null && runner.thread.isAlive()) {
        try {
          runner.thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    statistics.dropNote("running");
    // Only now, since a loser may note an engine of its own while it stops.
    Portfolio.Entry first = winner();
    if (first != null) {
      statistics.note("engine", first.name());
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** An engine on its thread. */
  private final class Runner implements Runnable, Budget.Governor {
    private final Portfolio.Entry entry;

    /** Made beforehand: there may be no memory left when it is needed. */
    private final Outcome outOfMemory = new Outcome.Unknown("memout");

    private @Nullable Thread thread;
    private @Nullable Outcome outcome;
    private @Nullable Throwable fault;
    private boolean running;
    private long used;
    private long slice;

    /** The work done in the current slice; touched by the engine's thread alone. */
    private long progress;

    Runner(Portfolio.Entry entry) {
      this.entry = entry;
    }

    double lead() {
      return hasHeadStart() ? -1 : entry.lead(used);
    }

    private boolean hasHeadStart() {
      return used == 0 && entry.equals(favourite);
    }

    void grantSlice() {
      slice = hasHeadStart() ? HEAD_START : Math.max(FIRST_SLICE, used / GROWTH_DIVISOR);
      running = true;
      statistics.note("running", entry.name());
      if (thread == null) {
        thread = new Thread(this, "ulpsat-" + entry.name());
        thread.setDaemon(true);
        thread.start();
      }
      Race.this.notifyAll();
    }

    @Override
    public void run() {
      Outcome result = outOfMemory;
      try {
        result = entry.engine().solve(problem, new Budget(this));
      } catch (Stopped stopped) {
        result = new Outcome.Unknown(stopped.reason());
      } catch (LimitExceeded limit) {
        result = new Outcome.Unknown(limit.reason());
      } catch (OutOfMemoryError e) {
        result = outOfMemory;
      } catch (RuntimeException | StackOverflowError | AssertionError e) {
        fault = e;
        statistics.note("fault-" + entry.name(), e.toString());
      } finally {
        synchronized (Race.this) {
          outcome = result;
          endSlice();
        }
      }
    }

    @Override
    public void charge(long work) {
      progress += work;
      if (progress >= slice) {
        awaitSlice();
      }
      if (over) {
        throw new Stopped("canceled");
      }
    }

    private void awaitSlice() {
      synchronized (Race.this) {
        endSlice();
        while (!running && !over) {
          try {
            Race.this.wait();
          } catch (InterruptedException e) {
            throw new Stopped("canceled");
          }
        }
      }
    }

    private void endSlice() {
      used += progress;
      uncharged += progress;
      progress = 0;
      running = false;
      slicesEnded++;
      Race.this.notifyAll();
    }
  }
}
