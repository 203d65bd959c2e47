package io.github.ulpsat.internal.proof;

import io.github.ulpsat.internal.budget.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Turns a log of clauses into a refutation with hints (Heule, Hunt and Wetzler). A pass forward
 * finds the first conflict; a pass backward then justifies only the clauses that turn out to be
 * needed. A literal that holds outright gets a unit clause of its own, so its reason may be
 * deleted.
 */
final class Trimmer {
  private final ClauseStore store;
  private final Propagator propagator;
  private final Budget budget;

  /** By variable: the unit clause that fixes it outright, made when it is first needed. */
  private final int[] units;

  private final boolean[] seen;
  private final IntArrayList involved = new IntArrayList();

  /** Last first, as {@link LratProof} describes them. */
  private final List<int[]> steps = new ArrayList<>();

  Trimmer(ClauseStore store, int variables, Budget budget) {
    this.store = store;
    this.budget = budget;
    propagator = new Propagator(store, variables, budget);
    units = new int[variables + 1];
    seen = new boolean[variables + 1];
  }

  LratProof run(IntArrayList events, int given) {
    IntArrayList trailSizes = new IntArrayList();
    int conflict = ClauseStore.NONE;
    while (conflict == ClauseStore.NONE) {
      if (trailSizes.size() == events.size()) {
        throw new IllegalStateException("the logged clauses lead to no conflict");
      }
      int event = events.getInt(trailSizes.size());
      trailSizes.add(propagator.trail.size());
      store.setDeleted(Math.abs(event), event < 0);
      conflict = event < 0 ? ClauseStore.NONE : add(event);
    }
    propagator.detachAll();
    for (int i = 0; i < trailSizes.size(); i++) {
      if (events.getInt(i) > 0 && !store.isDeleted(events.getInt(i))) {
        propagator.attach(events.getInt(i));
      }
    }
    derive(store.add(new int[0], 0), conflict, propagator.trail.size());
    for (int i = trailSizes.size() - 1; i >= 0; i--) {
      takeBack(events.getInt(i), trailSizes.getInt(i));
    }
    Collections.reverse(steps);
    return new LratProof(store, steps, given);
  }

  /** Puts a clause in force, and returns one that is then false, if any. */
  private int add(int clause) {
    propagator.attach(clause);
    int size = store.size(clause);
    if (size == 0 || propagator.value(store.literal(clause, 0)) < 0) {
      return clause;
    }
    if (propagator.value(store.literal(clause, 0)) == 0
        && (size == 1 || propagator.value(store.literal(clause, 1)) < 0)) {
      propagator.assign(store.literal(clause, 0), clause);
    }
    return propagator.propagate();
  }

  private void takeBack(int event, int trailSize) {
    int clause = Math.abs(event);
    store.setDeleted(clause, event > 0);
    if (event < 0) {
      propagator.attach(clause);
      return;
    }
    for (int place = propagator.trail.size() - 1; place >= trailSize; place--) {
      int variable = propagator.trail.getInt(place) >> 1;
      int reason = propagator.reasons[variable];
      if (units[variable] != ClauseStore.NONE && units[variable] != reason) {
        derive(units[variable], reason, place + 1);
      }
    }
    propagator.shrinkTo(trailSize);
    if (store.isNeeded(clause) && store.number(clause) == 0) {
      justify(clause);
    }
  }

  private void justify(int clause) {
    int outright = propagator.trail.size();
    for (int i = 0; i < store.size(clause); i++) {
      if (propagator.value(store.literal(clause, i)) == 0) {
        propagator.assign(store.literal(clause, i) ^ 1, ClauseStore.NONE);
      }
    }
    int conflict = propagator.propagate();
    if (conflict == ClauseStore.NONE) {
      throw new IllegalStateException("a logged clause does not follow by unit propagation");
    }
    derive(clause, conflict, outright);
    propagator.shrinkTo(outright);
  }

  /**
   * Adds the step by which a clause follows from a conflict. The first {@code outright} literals of
   * the trail are cited by their unit clauses.
   */
  private void derive(int clause, int conflict, int outright) {
    for (int i = 0; i < store.size(clause); i++) {
      seen[store.literal(clause, i) >> 1] = true;
    }
    involved.clear();
    involve(conflict);
    for (int i = 0; i < involved.size(); i++) {
      if (involved.getInt(i) >= outright) {
        involve(propagator.reasons[variableAt(involved.getInt(i))]);
      }
    }
    IntArrays.unstableSort(involved.elements(), 0, involved.size());
    int[] step = new int[involved.size() + 2];
    step[0] = clause;
    for (int i = 0; i < involved.size(); i++) {
      int place = involved.getInt(i);
      step[i + 1] = use(place < outright ? unit(place) : propagator.reasons[variableAt(place)]);
      seen[variableAt(place)] = false;
    }
    step[step.length - 1] = use(conflict);
    for (int i = 0; i < store.size(clause); i++) {
      seen[store.literal(clause, i) >> 1] = false;
    }
    budget.spend(10L * step.length);
    steps.add(step);
  }

  private void involve(int clause) {
    for (int i = 0; i < store.size(clause); i++) {
      int variable = store.literal(clause, i) >> 1;
      if (!seen[variable]) {
        seen[variable] = true;
        involved.add(propagator.places[variable]);
      }
    }
  }

  private int variableAt(int place) {
    return propagator.trail.getInt(place) >> 1;
  }

  private int unit(int place) {
    int variable = variableAt(place);
    if (units[variable] == ClauseStore.NONE) {
      int reason = propagator.reasons[variable];
      units[variable] =
          store.size(reason) == 1
              ? reason
              : store.add(new int[] {propagator.trail.getInt(place)}, 1);
    }
    return units[variable];
  }

  /** A clause as a hint: negated at its last use, which is the first that this pass meets. */
  private int use(int clause) {
    if (store.isNeeded(clause)) {
      return clause;
    }
    store.markNeeded(clause);
    propagator.attach(clause);
    return -clause;
  }
}
