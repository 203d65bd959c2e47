package io.github.ulpsat.internal.term;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A map for the terms of one factory. A walk meets long runs of neighbouring ids, so entries are
 * kept in pages by id. That takes a fifth of a hash map's memory, and never a long pause to grow.
 */
public final class TermMap<V> extends AbstractMap<Term, V> {
  private static final int PAGE_SIZE = 32;

  private static final class Page<V> {
    final @Nullable Term[] keys = new Term[PAGE_SIZE];

    @SuppressWarnings("unchecked") // The array never leaves this class.
    final @Nullable V[] values = (V[]) new Object[PAGE_SIZE];

    int slotOf(Term term) {
      int slot = term.id() % PAGE_SIZE;
      if (keys[slot] != null && !term.equals(keys[slot])) {
        throw new IllegalArgumentException(term + " is from another factory");
      }
      return slot;
    }
  }

  private final Int2ObjectOpenHashMap<Page<V>> pages = new Int2ObjectOpenHashMap<>();
  private int size;

  @Override
  public @Nullable V get(@Nullable Object key) {
    if (!(key instanceof Term term)) {
      return null;
    }
    Page<V> page = pages.get(term.id() / PAGE_SIZE);
    return page == null ? null : page.values[page.slotOf(term)];
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return get(key) != null;
  }

  @Override
  public @Nullable V put(Term term, V value) {
    Page<V> page = pages.get(term.id() / PAGE_SIZE);
    if (page == null) {
      page = new Page<>();
      pages.put(term.id() / PAGE_SIZE, page);
    }
    int slot = page.slotOf(term);
    V old = page.values[slot];
    page.keys[slot] = term;
    page.values[slot] = value;
    size += old == null ? 1 : 0;
    return old;
  }

  @Override
  public int size() {
    return size;
  }

  /** A copy, oldest term first. Entries cannot be removed. */
  @Override
  public Set<Map.Entry<Term, V>> entrySet() {
    Map<Term, V> copy = new TreeMap<>();
    for (Page<V> page : pages.values()) {
      for (int slot = 0; slot < PAGE_SIZE; slot++) {
        Term key = page.keys[slot];
        if (key != null) {
          copy.put(key, Objects.requireNonNull(page.values[slot]));
        }
      }
    }
    return Collections.unmodifiableMap(copy).entrySet();
  }
}
