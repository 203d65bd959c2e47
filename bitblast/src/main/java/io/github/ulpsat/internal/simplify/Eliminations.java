package io.github.ulpsat.internal.simplify;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The variables that were resolved away, in order, each with the clauses that went with it. Those
 * clauses give the variable its value in a model, and return to the formula if it is needed again.
 */
public final class Eliminations {
  private static final int[] RESTORED = {};

  private final IntArrayList variables = new IntArrayList();

  /** For each of the variables, its clauses one after the other, each ended by 0. */
  private final List<int[]> clauses = new ArrayList<>();

  /** By variable: its position in the order plus one, or 0 if it is in the formula. */
  private int[] positions = {};

  void add(int variable, int[] terminatedClauses) {
    if (variable >= positions.length) {
      positions = Arrays.copyOf(positions, 2 * variable);
    }
    variables.add(variable);
    clauses.add(terminatedClauses);
    positions[variable] = variables.size();
  }

  /** Appends eliminations that came after these. */
  public void addAll(Eliminations later) {
    for (int i = 0; i < later.variables.size(); i++) {
      add(later.variables.getInt(i), later.clauses.get(i));
    }
  }

  public boolean contains(int variable) {
    return variable < positions.length && positions[variable] != 0;
  }

  /** Forgets a variable and returns its clauses, which may mention variables eliminated later. */
  public List<int[]> restore(int variable) {
    int[] literals = clauses.set(positions[variable] - 1, RESTORED);
    positions[variable] = 0;
    List<int[]> restored = new ArrayList<>();
    for (int start = 0, i = 0; i < literals.length; i++) {
      if (literals[i] == 0) {
        restored.add(Arrays.copyOfRange(literals, start, i));
        start = i + 1;
      }
    }
    return restored;
  }

  /** Turns a model of the simplified formula, indexed by variable, into one of the original. */
  public void extend(boolean[] model) {
    for (int i = variables.size() - 1; i >= 0; i--) {
      boolean satisfied = false;
      for (int literal : clauses.get(i)) {
        if (literal != 0) {
          satisfied |= model[literal >> 1] == ((literal & 1) == 0);
        } else if (satisfied) {
          satisfied = false;
        } else {
          // All resolvents hold, so the other value breaks no clause.
          model[variables.getInt(i)] ^= true;
          break;
        }
      }
    }
  }
}
