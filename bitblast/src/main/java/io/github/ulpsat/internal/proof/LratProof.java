package io.github.ulpsat.internal.proof;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** A proof in LRAT that some clauses have no model, with no step that it could do without. */
public final class LratProof {
  /** Takes the steps. Clauses are numbered from 1, the given ones first. */
  @FunctionalInterface
  public interface Steps {
    /**
     * A new clause.
     *
     * @param literals as in DIMACS; the last step has none
     * @param hints clauses that become unit in turn once the literals are false; the last, false
     * @param spent the hints that no later step uses
     */
    void derive(int number, int[] literals, int[] hints, int[] spent);
  }

  private final ClauseStore store;

  /** Each a clause and then its hints, negated where they are last used. */
  private final List<int[]> steps;

  private final int given;

  LratProof(ClauseStore store, List<int[]> steps, int given) {
    this.store = store;
    this.steps = steps;
    this.given = given;
  }

  public void replay(Steps out) {
    int number = given;
    IntArrayList spent = new IntArrayList();
    for (int[] step : steps) {
      int[] literals = new int[store.size(step[0])];
      for (int i = 0; i < literals.length; i++) {
        int literal = store.literal(step[0], i);
        literals[i] = (literal & 1) == 0 ? literal >> 1 : -(literal >> 1);
      }
      int[] hints = new int[step.length - 1];
      spent.clear();
      for (int i = 0; i < hints.length; i++) {
        hints[i] = store.number(Math.abs(step[i + 1]));
        if (step[i + 1] < 0) {
          spent.add(hints[i]);
        }
      }
      store.setNumber(step[0], ++number);
      out.derive(number, literals, hints, spent.toIntArray());
    }
  }
}
