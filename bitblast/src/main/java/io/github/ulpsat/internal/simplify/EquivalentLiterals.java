package io.github.ulpsat.internal.simplify;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Replaces literals that imply each other through binary clauses by one of them. They are the
 * strongly connected components of the implication graph, found by Tarjan's algorithm.
 */
final class EquivalentLiterals {
  private static final int DONE = Integer.MAX_VALUE;

  private final Formula formula;
  private final int[] representatives;
  private final int[] discovered;
  private final int[] lowest;
  private final int[] nextEdge;
  private final IntArrayList path = new IntArrayList();
  private final IntArrayList open = new IntArrayList();
  private int clock;

  EquivalentLiterals(Formula formula) {
    this.formula = formula;
    representatives = new int[2 * formula.variables + 2];
    discovered = new int[representatives.length];
    lowest = new int[representatives.length];
    nextEdge = new int[representatives.length];
  }

  void run() {
    for (int literal = 2; literal < representatives.length; literal++) {
      if (discovered[literal] == 0) {
        explore(literal);
      }
    }
    for (int variable = 1;
        variable <= formula.variables && !formula.isContradictory();
        variable++) {
      int literal = 2 * variable;
      int representative = representatives[literal];
      if (representative == representatives[literal ^ 1]) {
        formula.note(literal);
        formula.add(new int[0]);
      } else if (representative != literal && formula.mayEliminate(variable)) {
        substitute(literal, representative);
        substitute(literal ^ 1, representative ^ 1);
        formula.eliminations.add(
            variable, new int[] {literal, representative ^ 1, 0, literal ^ 1, representative, 0});
      }
    }
  }

  private void explore(int root) {
    enter(root);
    while (!path.isEmpty()) {
      int literal = path.topInt();
      formula.budget.spend(2);
      if (nextEdge[literal] < formula.count(literal ^ 1)) {
        int[] clause = formula.clause(formula.occurrences(literal ^ 1)[nextEdge[literal]]);
        int implied = clause.length == 2 ? clause[0] ^ clause[1] ^ literal ^ 1 : literal;
        if (discovered[implied] == 0) {
          enter(implied);
        } else {
          lowest[literal] = Math.min(lowest[literal], lowest[implied]);
          nextEdge[literal]++;
        }
      } else {
        path.popInt();
        if (lowest[literal] == discovered[literal]) {
          closeComponent(open.lastIndexOf(literal));
        }
      }
    }
  }

  private void enter(int literal) {
    discovered[literal] = ++clock;
    lowest[literal] = clock;
    path.add(literal);
    open.add(literal);
  }

  /** The choice depends on variables alone, so a component and its mirror image agree. */
  private void closeComponent(int start) {
    int best = open.getInt(start);
    for (int i = start; i < open.size(); i++) {
      int literal = open.getInt(i);
      boolean frozen = formula.isFrozen(literal >> 1);
      if (frozen == formula.isFrozen(best >> 1) ? literal < best : frozen) {
        best = literal;
      }
    }
    while (open.size() > start) {
      int literal = open.popInt();
      representatives[literal] = best;
      lowest[literal] = DONE;
    }
  }

  private void substitute(int from, int to) {
    for (int clause : formula.copyOccurrences(from)) {
      IntArrayList literals = IntArrayList.of(to);
      for (int literal : formula.clause(clause)) {
        if (literal != from && literal != to) {
          literals.add(literal);
        }
      }
      formula.remove(clause);
      if (!literals.contains(to ^ 1)) {
        formula.add(literals.toIntArray());
      }
    }
  }
}
