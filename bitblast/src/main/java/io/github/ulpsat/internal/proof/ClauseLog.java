package io.github.ulpsat.internal.proof;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.cnf.Cnf;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * The clauses that a solver adds and deletes, in order. Each new one must follow from those in
 * force by unit propagation (RUP). Clauses are told apart by a hash of 64 bits: a collision could
 * spoil a refutation, but not make a false one.
 */
public final class ClauseLog {
  private final ClauseStore store = new ClauseStore();
  private final int variables;
  private final int given;

  /** The address of each clause that was added, and the negated one of each that was deleted. */
  private final IntArrayList events = new IntArrayList();

  private final Long2IntOpenHashMap inForce = new Long2IntOpenHashMap();

  /** For a clause in force, how many copies of it the solver holds. */
  private final Int2IntOpenHashMap copies = new Int2IntOpenHashMap();

  /** Starts with the clauses to refute. */
  public ClauseLog(Cnf formula, Budget budget) {
    variables = formula.variables();
    given = formula.clauses();
    for (int i = 0; i < given; i++) {
      int[] literals = formula.clause(i);
      budget.spend(10 + literals.length);
      Arrays.setAll(literals, k -> literals[k] > 0 ? 2 * literals[k] : 1 - 2 * literals[k]);
      Arrays.sort(literals);
      int size = 0;
      for (int literal : literals) {
        if (size == 0 || literal != literals[size - 1]) {
          literals[size++] = literal;
        }
      }
      int clause = intern(literals, size);
      store.setNumber(clause, i + 1);
    }
  }

  /** Notes a clause, the first {@code size} literals, which repeats none. */
  public void add(int[] literals, int size) {
    copies.addTo(intern(literals, size), 1);
  }

  public void delete(int[] literals) {
    long hash = hash(literals, literals.length);
    int clause = inForce.get(hash);
    if (clause != ClauseStore.NONE && copies.addTo(clause, -1) <= 1) {
      copies.remove(clause);
      inForce.remove(hash);
      events.add(-clause);
    }
  }

  /** Deletes every clause that {@code reload} does not add again. */
  public void replaceAll(Runnable reload) {
    copies.clear();
    reload.run();
    for (var clauses = inForce.values().iterator(); clauses.hasNext(); ) {
      int clause = clauses.nextInt();
      if (!copies.containsKey(clause)) {
        clauses.remove();
        events.add(-clause);
      }
    }
  }

  /** The steps that lead to the empty clause, once the solver has found that there is no model. */
  public LratProof refutation(Budget budget) {
    inForce.clear();
    copies.clear();
    return new Trimmer(store, variables, budget).run(events, given);
  }

  private int intern(int[] literals, int size) {
    long hash = hash(literals, size);
    int clause = inForce.get(hash);
    if (clause == ClauseStore.NONE) {
      clause = store.add(literals, size);
      inForce.put(hash, clause);
      events.add(clause);
    }
    return clause;
  }

  private static long hash(int[] literals, int size) {
    long hash = 0;
    for (int i = 0; i < size; i++) {
      hash += HashCommon.murmurHash3((long) literals[i]);
    }
    return hash;
  }
}
