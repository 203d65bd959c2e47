package io.github.ulpsat.internal.floats.machine;

import java.util.Arrays;

/** A set of nodes that hands out its least or its greatest member. */
public final class NodeQueue {
  private final long[] words;
  private int first;
  private int last = -1;

  public NodeQueue(int capacity) {
    words = new long[(capacity + 63) / 64];
    first = words.length;
  }

  public void add(int node) {
    int word = node >> 6;
    words[word] |= 1L << node;
    first = Math.min(first, word);
    last = Math.max(last, word);
  }

  public void addAll(int[] nodes) {
    for (int node : nodes) {
      add(node);
    }
  }

  /** Removes the least node; -1 if there is none. */
  public int pollFirst() {
    for (; first <= last; first++) {
      long word = words[first];
      if (word != 0) {
        words[first] = word & (word - 1);
        return 64 * first + Long.numberOfTrailingZeros(word);
      }
    }
    clear();
    return -1;
  }

  /** Removes the greatest node; -1 if there is none. */
  public int pollLast() {
    for (; last >= first; last--) {
      long word = words[last];
      if (word != 0) {
        words[last] = word ^ Long.highestOneBit(word);
        return 64 * last + 63 - Long.numberOfLeadingZeros(word);
      }
    }
    clear();
    return -1;
  }

  public void clear() {
    if (first <= last) {
      Arrays.fill(words, first, last + 1, 0);
    }
    first = words.length;
    last = -1;
  }
}
