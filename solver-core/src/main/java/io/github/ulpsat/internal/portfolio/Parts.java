package io.github.ulpsat.internal.portfolio;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Splits a conjunction without functions into parts that share no variable. */
final class Parts {
  private final Map<Term, Integer> owners = new TermMap<>();

  /** Union-find over the positions of the conjuncts. */
  private final int[] leaders;

  private final int[] sizes;

  private Parts(int count) {
    leaders = new int[count];
    sizes = new int[count];
    Arrays.setAll(leaders, i -> i);
  }

  /** The parts, smallest first. */
  static List<List<Term>> of(List<Term> conjuncts, Budget budget) {
    Parts parts = new Parts(conjuncts.size());
    for (int i = 0; i < conjuncts.size(); i++) {
      parts.claim(conjuncts.get(i), i, budget);
    }
    Map<Integer, List<Term>> groups = new LinkedHashMap<>();
    for (int i = 0; i < conjuncts.size(); i++) {
      budget.spend(10);
      groups.computeIfAbsent(parts.find(i), leader -> new ArrayList<>()).add(conjuncts.get(i));
    }
    List<Map.Entry<Integer, List<Term>>> entries = new ArrayList<>(groups.entrySet());
    entries.sort(Comparator.comparingInt(entry -> parts.sizes[entry.getKey()]));
    List<List<Term>> result = new ArrayList<>();
    for (Map.Entry<Integer, List<Term>> entry : entries) {
      result.add(entry.getValue());
    }
    return result;
  }

  private void claim(Term conjunct, Integer position, Budget budget) {
    Terms.walk(
        conjunct,
        term -> term.isConstant() || joinOwner(term, position),
        term -> {
          owners.put(term, position);
          sizes[find(position)]++;
        },
        budget);
  }

  /** Joins a conjunct with the one that met this term first, if any did. */
  private boolean joinOwner(Term shared, int position) {
    Integer owner = owners.get(shared);
    if (owner == null) {
      return false;
    }
    int a = find(owner);
    int b = find(position);
    if (a != b) {
      leaders[b] = a;
      sizes[a] += sizes[b];
    }
    return true;
  }

  private int find(int position) {
    int at = position;
    while (leaders[at] != at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }
}
