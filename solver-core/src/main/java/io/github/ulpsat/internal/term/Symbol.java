package io.github.ulpsat.internal.term;

import java.util.List;

/** A declared function, or a variable if the domain is empty. Names need not be unique. */
public final class Symbol {
  private final int id;
  private final String name;
  private final List<Sort> domain;
  private final Sort range;
  private final boolean hidden;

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
