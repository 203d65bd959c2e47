package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.budget.Budget;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** A set of the terms of one factory, at about a bit for each where their ids lie close. */
public final class TermSet {
  private final Int2LongOpenHashMap words = new Int2LongOpenHashMap();

  public static TermSet of(List<Term> terms, Budget budget) {
    TermSet set = new TermSet();
    for (Term term : terms) {
      budget.spend(2);
      set.add(term);
    }
    return set;
  }

  /** The terms of a list that are in this set, in their order. */
  public List<Term> among(List<Term> terms, Budget budget) {
    List<Term> members = new ArrayList<>();
    for (Term term : terms) {
      budget.spend(2);
      if (contains(term)) {
        members.add(term);
      }
    }
    return members;
  }

  public boolean containsAll(List<Term> terms, Budget budget) {
    return among(terms, budget).size() == terms.size();
  }

  /** A measure of the memory in use: each page holds up to 64 neighbouring ids. */
  public int pageCount() {
    return words.size();
  }

  public boolean contains(Term term) {
    return (words.get(term.id() / Long.SIZE) & bit(term)) != 0;
  }

  /** Returns whether the term is new. */
  public boolean add(Term term) {
    int index = term.id() / Long.SIZE;
    long word = words.get(index);
    words.put(index, word | bit(term));
    return (word & bit(term)) == 0;
  }

  private static long bit(Term term) {
    return 1L << (term.id() % Long.SIZE);
  }
}
