package io.github.ulpsat.internal.term;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** An array that has one element everywhere but at finitely many indices. */
public final class ArrayValue {
  private final Sort sort;
  private final Value background;
  private final Map<Value, Value> entries;

  public ArrayValue(Sort sort, Value background, Map<Value, Value> entries) {
    this.sort = sort;
    this.background = background;
    this.entries = new LinkedHashMap<>(entries);
  }

  public static ArrayValue constant(Sort sort, Value element) {
    return new ArrayValue(sort, element, Map.of());
  }

  public Sort sort() {
    return sort;
  }

  /** The element at every index without an entry. */
  public Value background() {
    return background;
  }

  public Map<Value, Value> entries() {
    return Collections.unmodifiableMap(entries);
  }

  public Value select(Value index) {
    return entries.getOrDefault(index, background);
  }

  public ArrayValue store(Value index, Value element) {
    ArrayValue result = new ArrayValue(sort, background, entries);
    result.entries.put(index, element);
    return result;
  }

  /** Extensional: backgrounds may differ where the entries cover a finite index sort. */
  @Override
  public boolean equals(Object other) {
    if (!(other instanceof ArrayValue that) || !sort.equals(that.sort)) {
      return false;
    }
    Set<Value> indices = new HashSet<>(entries.keySet());
    indices.addAll(that.entries.keySet());
    for (Value index : indices) {
      if (!select(index).equals(that.select(index))) {
        return false;
      }
    }
    return background.equals(that.background) || indices.size() == sort.index().cardinality();
  }

  @Override
  public int hashCode() {
    return sort.hashCode();
  }

  @Override
  public String toString() {
    return entries + " else " + background;
  }
}
