package io.github.ulpsat.internal.machine;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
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

  public Graph(List<Term> conjuncts, Budget budget) {
    terms = Terms.postOrder(conjuncts, budget).toArray(new Term[0]);
    ops = new Op[terms.length];
    operands = new int[terms.length][];
    Map<Term, Integer> nodes = new HashMap<>();
    IntArrayList found = new IntArrayList();
    for (int node = 0; node < terms.length; node++) {
      budget.spend(10);
      nodes.put(terms[node], node);
      ops[node] = terms[node].op();
      operands[node] = number(terms[node].args(), nodes);
      if (terms[node].isVariable()) {
        found.add(node);
      }
    }
    variables = found.toIntArray();
    roots = number(conjuncts, nodes);
    parents = invert(operands);
  }

  private static int[] number(List<Term> terms, Map<Term, Integer> nodes) {
    int[] numbers = new int[terms.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Objects.requireNonNull(nodes.get(terms.get(i)));
    }
    return numbers;
  }

  private static int[][] invert(int[][] edges) {
    int[] counts = new int[edges.length];
    for (int[] targets : edges) {
      for (int target : targets) {
        counts[target]++;
      }
    }
    int[][] inverse = new int[edges.length][];
    for (int node = 0; node < edges.length; node++) {
      inverse[node] = new int[counts[node]];
    }
    for (int node = 0; node < edges.length; node++) {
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

  public int[] parents(int node) {
    return parents[node];
  }

  /** The node of each conjunct. */
  public int[] roots() {
    return roots;
  }

  public int[] variables() {
    return variables;
  }

  /** Whether every unknown is a variable with finitely many values. */
  public boolean isFinite() {
    for (Term term : terms) {
      boolean unbounded = term.sort().isNumeric() || term.sort().kind() == Sort.Kind.UNINTERPRETED;
      if (term.is(Op.APPLY) || term.sort().isArray() || (term.isVariable() && unbounded)) {
        return false;
      }
    }
    return true;
  }
}
