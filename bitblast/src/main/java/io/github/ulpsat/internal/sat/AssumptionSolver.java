package io.github.ulpsat.internal.sat;

import io.github.ulpsat.internal.budget.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/** A solver that can blame assumptions. It stays usable after its budget has stopped it. */
public interface AssumptionSolver {
  /** Whether there is a model in which the assumptions hold. */
  boolean solve(int[] assumptions, Budget budget);

  /** After {@link #solve} said no: assumptions that suffice for that, in the order given. */
  int[] core();

  /**
   * Shrinks a core by trying to do without each member in turn. The result is a minimal
   * unsatisfiable subset if {@code workLimit} was enough, and a core in any case.
   */
  default int[] minimise(int[] core, long workLimit, Budget budget) {
    IntArrayList members = new IntArrayList(core);
    return budget
        .attempt(
            workLimit,
            part -> {
              // The members before the index are known to be needed, so every core has them.
              int index = 0;
              while (index < members.size()) {
                IntArrayList others = new IntArrayList(members);
                others.removeInt(index);
                if (solve(others.toIntArray(), part)) {
                  index++;
                } else {
                  members.clear();
                  members.addElements(0, core());
                }
              }
              return members;
            })
        .orElse(members)
        .toIntArray();
  }

  /** The assumptions whose literals, at the same positions, are blamed; each once. */
  static int[] select(int[] assumptions, int[] literals, int[] blamed) {
    IntSet remaining = new IntOpenHashSet(blamed);
    IntArrayList selected = new IntArrayList();
    for (int i = 0; i < assumptions.length; i++) {
      if (remaining.remove(literals[i])) {
        selected.add(assumptions[i]);
      }
    }
    return selected.toIntArray();
  }
}
