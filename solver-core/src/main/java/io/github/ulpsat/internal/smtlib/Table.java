package io.github.ulpsat.internal.smtlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names with their meanings, in the order of declaration; the latest can be taken back. */
final class Table<T> {
  private record Entry(String name, long level) {}

  private final Map<String, T> meanings = new LinkedHashMap<>();
  private final List<Entry> trail = new ArrayList<>();

  @Nullable T get(String name) {
    return meanings.get(name);
  }

  /** Adds a name that is not yet there. */
  void put(String name, T meaning, long level) {
    meanings.put(name, meaning);
    trail.add(new Entry(name, level));
  }

  Map<String, T> all() {
    return Collections.unmodifiableMap(meanings);
  }

  int size() {
    return trail.size();
  }

  void truncate(int size) {
    while (trail.size() > size) {
      meanings.remove(trail.remove(trail.size() - 1).name());
    }
  }

  void dropAbove(long level) {
    int size = trail.size();
    while (size > 0 && trail.get(size - 1).level() > level) {
      size--;
    }
    truncate(size);
  }
}
