package io.github.ulpsat.internal.term;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** A set of the terms of one factory, at about a bit for each where their ids lie close. */
public final class TermSet {
  private final Int2LongOpenHashMap words = new Int2LongOpenHashMap();

  public boolean contains(Term term) {
    return (words.get(term.id() / Long.SIZE) & bit(term)) != 0;
  }

  public void add(Term term) {
    int word = term.id() / Long.SIZE;
    words.put(word, words.get(word) | bit(term));
  }

  private static long bit(Term term) {
    return 1L << (term.id() % Long.SIZE);
  }
}
