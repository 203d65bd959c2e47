package io.github.ulpsat.internal.engine;

import java.util.Map;
import java.util.TreeMap;

/** Named counters and notes, shared by the engines of one solver. Not for hot loops. */
public final class Statistics {
  private final Map<String, Long> counters = new TreeMap<>();
  private final Map<String, String> notes = new TreeMap<>();

  /** Adds to a counter, named like {@code sat-conflicts}. */
  public synchronized void add(String name, long amount) {
    counters.put(name, count(name) + amount);
  }

  public synchronized long count(String name) {
    return counters.getOrDefault(name, 0L);
  }

  /** Sets a note, such as which {@code engine} answered. */
  public synchronized void note(String name, String text) {
    notes.put(name, text);
  }

  public synchronized void dropNote(String name) {
    notes.remove(name);
  }

  /** Counters and notes by name. */
  public synchronized Map<String, String> snapshot() {
    Map<String, String> all = new TreeMap<>(notes);
    counters.forEach((name, count) -> all.put(name, count.toString()));
    return all;
  }
}
