package io.github.ulpsat.internal.floats.machine;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The terms below some conjuncts, numbered so that operands come first. */
public final class Graph {
  private final Term[] terms;
  private final Op[] ops;
  private final int[][] operands;
  private final int[][] parents;
  private final int[] roots;
  private final int[] variables;
  private final boolean isInterpreted;
  private final boolean hasFiniteDomain;

  public Graph(List<Term> conjuncts, Budget budget) {
    terms = Terms.postOrder(conjuncts, budget).toArray(new Term[0]);
    ops = new Op[terms.length];
    operands = new int[terms.length][];
    Map<Term, Integer> nodes = new TermMap<>();
    IntArrayList found = new IntArrayList();
    boolean interpreted = true;
    boolean finite = true;
    for (int node = 0; node < terms.length; node++) {
      budget.spend(10);
      nodes.put(terms[node], node);
      ops[node] = terms[node].op();
      operands[node] = number(terms[node].args(), nodes, budget);
      interpreted &= !isUninterpreted(terms[node]);
      if (terms[node].isVariable()) {
        found.add(node);
        finite &= !terms[node].sort().isNumeric();
      }
    }
    variables = found.toIntArray();
    isInterpreted = interpreted;
    hasFiniteDomain = interpreted && finite;
    roots = number(conjuncts, nodes, budget);
    parents = invert(operands, budget);
  }

  private static boolean isUninterpreted(Term term) {
    return switch (term.sort().kind()) {
      case BOOL, MODE, BIT_VEC, FLOAT, INT, REAL -> term.is(Op.APPLY) || term.is(Op.FORALL);
      default -> true;
    };
  }

  private static int[] number(List<Term> terms, Map<Term, Integer> nodes, Budget budget) {
    int[] numbers = new int[terms.size()];
    for (int i = 0; i < numbers.length; i++) {
      budget.spend(1);
      numbers[i] = Objects.requireNonNull(nodes.get(terms.get(i)));
    }
    return numbers;
  }

  private static int[][] invert(int[][] edges, Budget budget) {
    int[] counts = new int[edges.length];
    for (int[] targets : edges) {
      for (int target : targets) {
        counts[target]++;
      }
    }
    int[][] inverse = new int[edges.length][];
    for (int node = 0; node < edges.length; node++) {
      budget.spend(2);
      inverse[node] = new int[counts[node]];
    }
    for (int node = edges.length - 1; node >= 0; node--) {
      for (int target : edges[node]) {
        inverse[target][--counts[target]] = node;
      }
    }
    return inverse;
  }

  public int size() {
    return terms.length;
  }

  public Term term(int node) {
    return terms[node];
  }

  public Op op(int node) {
    return ops[node];
  }

  public Sort sort(int node) {
    return terms[node].sort();
  }

  /** Like every array here, not to be changed. */
  public int[] operands(int node) {
    return operands[node];
  }

  /** The nodes that have this one as an operand, in ascending order. */
  public int[] parents(int node) {
    return parents[node];
  }

  /** The node of each conjunct. */
  public int[] roots() {
    return roots;
  }

  /** In ascending order. */
  public int[] variables() {
    return variables;
  }

  /**
   * Whether there are no functions, quantifiers, arrays or declared sorts, so that a {@link Point}
   * fits.
   */
  public boolean isInterpreted() {
    return isInterpreted;
  }

  /** Whether every unknown is a variable with finitely many values. */
  public boolean hasFiniteDomain() {
    return hasFiniteDomain;
  }
}
