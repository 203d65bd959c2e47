package io.github.ulpsat.internal.arithmetic.lazy;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Splits conjunctions into parts that share no variable and no function. */
final class Components {
  private final Map<Term, List<Symbol>> symbols = new HashMap<>();

  Collection<List<Term>> split(List<Term> literals, Budget budget) {
    int[] parents = new int[literals.size()];
    Map<Symbol, Integer> firstUse = new HashMap<>();
    for (int i = 0; i < parents.length; i++) {
      parents[i] = i;
      for (Symbol symbol : symbols(literals.get(i), budget)) {
        budget.spend(5);
        Integer earlier = firstUse.putIfAbsent(symbol, i);
        if (earlier != null) {
          parents[root(parents, earlier)] = i;
        }
      }
    }
    Map<Integer, List<Term>> parts = new LinkedHashMap<>();
    for (int i = 0; i < parents.length; i++) {
      parts.computeIfAbsent(root(parents, i), r -> new ArrayList<>()).add(literals.get(i));
    }
    return parts.values();
  }

  private List<Symbol> symbols(Term literal, Budget budget) {
    List<Symbol> found = symbols.get(literal);
    if (found == null) {
      found = new ArrayList<>();
      for (Term term : Terms.postOrder(List.of(literal), budget)) {
        if (term.isVariable() || term.is(Op.APPLY)) {
          found.add(term.function());
        }
      }
      symbols.put(literal, found);
    }
    return found;
  }

  private static int root(int[] parents, int start) {
    int node = start;
    while (parents[node] != node) {
      parents[node] = parents[parents[node]];
      node = parents[node];
    }
    return node;
  }
}
