package io.github.ulpsat.internal.engine;

import java.util.HashMap;
import java.util.Map;

/**
 * The settings of one solver's engines, and where they report. Immutable, but for the statistics.
 * Each package declares the {@link Key keys} that it reads, so this class knows no engine.
 */
public final class Options {
  public static final Key<Long> SEED = new Key<>(Long.class, 0L);

  /** How many engines may run at once. */
  public static final Key<Integer> THREADS = new Key<>(Integer.class, 1);

  /** A setting, with its type and default. */
  public static final class Key<T> {
    private final Class<T> type;
    private final T standard;

    public Key(Class<T> type, T standard) {
      this.type = type;
      this.standard = standard;
    }
  }

  private final Map<Key<?>, Object> settings;
  private final Statistics statistics;

  /** The defaults, with statistics of their own. */
  public Options() {
    this(Map.of(), new Statistics());
  }

  private Options(Map<Key<?>, Object> settings, Statistics statistics) {
    this.settings = settings;
    this.statistics = statistics;
  }

  public <T> Options with(Key<T> key, T value) {
    Map<Key<?>, Object> changed = new HashMap<>(settings);
    changed.put(key, value);
    return new Options(changed, statistics);
  }

  public Options withNewStatistics() {
    return new Options(settings, new Statistics());
  }

  public <T> T get(Key<T> key) {
    return key.type.cast(settings.getOrDefault(key, key.standard));
  }

  public long seed() {
    return get(SEED);
  }

  public Statistics statistics() {
    return statistics;
  }
}
