package io.github.ulpsat.internal.arithmetic.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The numbers of the premises that a fact follows from. An immutable set. */
public final class Reasons {
  public static final Reasons NONE = new Reasons(new int[0]);

  private final int[] sorted;

  private Reasons(int[] sorted) {
    this.sorted = sorted;
  }

  public static Reasons of(int premise) {
    return new Reasons(new int[] {premise});
  }

  public static Reasons ofAll(List<Constraint> constraints) {
    Reasons all = NONE;
    for (Constraint constraint : constraints) {
      all = all.and(constraint.reasons());
    }
    return all;
  }

  public Reasons and(Reasons other) {
    if (sorted.length == 0 || other.sorted.length == 0) {
      return sorted.length == 0 ? other : this;
    }
    int[] merged = new int[sorted.length + other.sorted.length];
    int length = 0;
    for (int i = 0, j = 0; i < sorted.length || j < other.sorted.length; ) {
      int mine = i < sorted.length ? sorted[i] : Integer.MAX_VALUE;
      int theirs = j < other.sorted.length ? other.sorted[j] : Integer.MAX_VALUE;
      merged[length++] = Math.min(mine, theirs);
      i += mine <= theirs ? 1 : 0;
      j += theirs <= mine ? 1 : 0;
    }
    return length == sorted.length ? this : new Reasons(Arrays.copyOf(merged, length));
  }

  public boolean contains(int premise) {
    return Arrays.binarySearch(sorted, premise) >= 0;
  }

  public Reasons without(int premise) {
    int index = Arrays.binarySearch(sorted, premise);
    if (index < 0) {
      return this;
    }
    int[] rest = Arrays.copyOf(sorted, sorted.length - 1);
    System.arraycopy(sorted, index + 1, rest, index, rest.length - index);
    return new Reasons(rest);
  }

  public int[] toArray() {
    return sorted.clone();
  }

  /** The premises with these numbers. */
  public <T> List<T> select(List<T> premises) {
    List<T> selected = new ArrayList<>();
    for (int index : sorted) {
      selected.add(premises.get(index));
    }
    return selected;
  }
}
