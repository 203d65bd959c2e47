package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.budget.LimitExceeded;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a factory, each once. A term is held firmly from the time it is asked for until the
 * next {@link #release}, and weakly after that. So the collector has no say in which ids a check
 * meets, and a solver that never pops pays nothing for weak references.
 */
final class TermTable {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final int FIRST_CAPACITY = 1 << 8;

  /** A link in the chain of the released terms with one hash. */
  private static final class Released extends WeakReference<Term> {
    final int hash;
    @Nullable Released next;

    Released(Term term, int hash, ReferenceQueue<Term> queue) {
      super(term, queue);
      this.hash = hash;
    }
  }

  private Term[] held = new Term[FIRST_CAPACITY];

  /** The hash of the term in each slot, so that probing and growing need not touch the terms. */
  private int[] hashes = new int[FIRST_CAPACITY];

  private int heldCount;
  private int nextId;
  private final Int2ObjectOpenHashMap<Released> released = new Int2ObjectOpenHashMap<>(0);
  private final ReferenceQueue<Term> collected = new ReferenceQueue<>();

  int heldCount() {
    return heldCount;
  }

  Term intern(Op op, Sort sort, List<Term> args, @Nullable Object payload) {
    if (2 * heldCount > held.length) {
      grow();
    }
    int hash = hash(op, sort, args, payload);
    int slot = hash & (held.length - 1);
    for (; held[slot] != null; slot = (slot + 1) & (held.length - 1)) {
      if (hashes[slot] == hash && matches(held[slot], op, sort, args, payload)) {
        return held[slot];
      }
    }
    Term term = null;
    for (Released link = released.get(hash); link != null && term == null; link = link.next) {
      Term survivor = link.get();
      if (survivor != null && matches(survivor, op, sort, args, payload)) {
        unlink(link);
        term = survivor;
      }
    }
    if (term == null) {
      term = new Term(newId(), op, sort, List.copyOf(args), payload);
    }
    hashes[slot] = hash;
    held[slot] = term;
    heldCount++;
    return term;
  }

  /** Leaves the terms to those who still refer to them. Ids are never used again. */
  void release() {
    for (Reference<?> dead = collected.poll(); dead != null; dead = collected.poll()) {
      unlink((Released) dead);
    }
    Term[] fewTerms = new Term[FIRST_CAPACITY];
    int[] fewHashes = new int[FIRST_CAPACITY];
    for (int slot = 0; slot < held.length; slot++) {
      if (held[slot] != null) {
        Released link = new Released(held[slot], hashes[slot], collected);
        link.next = released.put(link.hash, link);
      }
    }
    held = fewTerms;
    hashes = fewHashes;
    heldCount = 0;
  }

  private void unlink(Released link) {
    Released before = null;
    Released at = released.get(link.hash);
    while (at != null && !at.equals(link)) {
      before = at;
      at = at.next;
    }
    if (at == null) {
      return;
    }
    if (before != null) {
      before.next = link.next;
    } else if (link.next != null) {
      released.put(link.hash, link.next);
    } else {
      released.remove(link.hash);
    }
  }

  private int newId() {
    if (nextId == Integer.MAX_VALUE) {
      throw new LimitExceeded("a solver may make at most " + Integer.MAX_VALUE + " terms");
    }
    return nextId++;
  }

  private void grow() {
    Term[] moreTerms = new Term[2 * held.length];
    int[] moreHashes = new int[moreTerms.length];
    for (int old = 0; old < held.length; old++) {
      if (held[old] != null) {
        int slot = hashes[old] & (moreTerms.length - 1);
        while (moreTerms[slot] != null) {
          slot = (slot + 1) & (moreTerms.length - 1);
        }
        moreTerms[slot] = held[old];
        moreHashes[slot] = hashes[old];
      }
    }
    held = moreTerms;
    hashes = moreHashes;
  }

  private static boolean matches(
      Term term, Op op, Sort sort, List<Term> args, @Nullable Object payload) {
    return term.is(op)
        && term.args().equals(args)
        && term.sort().equals(sort)
        && Objects.equals(term.payload(), payload);
  }

  private static int hash(Op op, Sort sort, List<Term> args, @Nullable Object payload) {
    long hash = 31L * (31L * op.name().hashCode() + sort.hashCode()) + Objects.hashCode(payload);
    for (int i = 0; i < args.size(); i++) {
      hash = hash * GOLDEN_RATIO + args.get(i).id();
    }
    return (int) ((hash * GOLDEN_RATIO) >>> 32);
  }
}
