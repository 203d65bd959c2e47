package io.github.ulpsat.internal.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Clauses kept as they were added, for counting and export. */
public final class Cnf implements ClauseSink {
  private final IntArrayList literals = new IntArrayList();
  private final IntArrayList ends = new IntArrayList();
  private int variables;

  @Override
  public int newVariable() {
    return ++variables;
  }

  @Override
  public void addClause(int... clause) {
    literals.addElements(literals.size(), clause);
    ends.add(literals.size());
  }

  public int variables() {
    return variables;
  }

  public int clauses() {
    return ends.size();
  }

  public int[] clause(int index) {
    int start = index == 0 ? 0 : ends.getInt(index - 1);
    int[] clause = new int[ends.getInt(index) - start];
    literals.getElements(start, clause, 0, clause.length);
    return clause;
  }
}
