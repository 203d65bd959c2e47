package io.github.ulpsat.internal.term;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A declared function, or a variable if the domain is empty. Names need not be unique. */
public final class Symbol {
  private final int id;
  private final String name;
  private final List<Sort> domain;
  private final Sort range;
  private final boolean hidden;
  private @Nullable Map<List<Object>, Symbol> parts;

  Symbol(int id, String name, List<Sort> domain, Sort range, boolean hidden) {
    this.id = id;
    this.name = name;
    this.domain = List.copyOf(domain);
    this.range = range;
    this.hidden = hidden;
  }

  public String name() {
    return name;
  }

  public List<Sort> domain() {
    return domain;
  }

  public Sort range() {
    return range;
  }

  /** Whether the solver made this symbol for itself. */
  public boolean isHidden() {
    return hidden;
  }

  /** The symbols derived from this one. The factory's lock guards them. */
  Map<List<Object>, Symbol> parts() {
    if (parts == null) {
      parts = new HashMap<>(4);
    }
    return parts;
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return name;
  }
}
