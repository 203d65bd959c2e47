package io.github.ulpsat.internal.approximation.events;

import io.github.ulpsat.internal.engine.Options;

/** Hears of each round, on the thread of the engine that ran it. */
@FunctionalInterface
public interface RoundListener {
  Options.Key<RoundListener> KEY = new Options.Key<>(RoundListener.class, round -> {});

  void finished(Round round);
}
