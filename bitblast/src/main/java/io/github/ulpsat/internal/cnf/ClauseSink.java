package io.github.ulpsat.internal.cnf;

/** Takes clauses. Literals are as in DIMACS: a variable counted from 1, or its negative. */
public interface ClauseSink {
  int newVariable();

  /** Adds a clause over variables made earlier. The array is neither changed nor kept. */
  void addClause(int... literals);
}
