package io.github.ulpsat.internal.arithmetic.lazy;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.sat.SatSolver;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Shrinks the SAT solver's solution to a partial assignment that still satisfies the formula: the
 * minimisation of ABsolver. A variable becomes a don't-care unless it is the last to satisfy some
 * clause. The formula need not be in clausal form: the clauses are its roots, and the obligations
 * of the gates that those need. Learnt clauses are left out, since the theory implies them.
 */
final class Generalisation {
  private final Abstraction abstraction;
  private final SatSolver sat;

  /** The clauses that the leaves have to satisfy, each cut down to its true leaves. */
  private final List<IntList> clauses = new ArrayList<>();

  private Generalisation(Abstraction abstraction, SatSolver sat) {
    this.abstraction = abstraction;
    this.sat = sat;
  }

  /** The literals of the leaves that matter, in the order of the formula. */
  static IntList of(Abstraction abstraction, SatSolver sat, DontCare rule, Budget budget) {
    BitSet needed = null;
    if (rule != DontCare.OFF) {
      Generalisation generalisation = new Generalisation(abstraction, sat);
      generalisation.collectClauses(budget);
      needed = generalisation.minimise(rule);
    }
    IntList literals = new IntArrayList();
    for (int i = 0; i < abstraction.leaves().size(); i++) {
      int variable = abstraction.leaves().getInt(i);
      if (needed == null || needed.get(variable)) {
        literals.add(sat.value(variable) ? variable : -variable);
      }
    }
    budget.spend(sat.variables());
    return literals;
  }

  private void collectClauses(Budget budget) {
    BitSet justified = new BitSet();
    List<int[]> open = new ArrayList<>(abstraction.roots());
    for (int next = 0; next < open.size(); next++) {
      IntList trueLeaves = new IntArrayList(2);
      int gate = 0;
      for (int literal : open.get(next)) {
        if (sat.value(literal) && !abstraction.isGate(literal)) {
          trueLeaves.add(Math.abs(literal));
        } else if (sat.value(literal) && (gate == 0 || justified.get(Math.abs(literal)))) {
          gate = literal;
        }
      }
      budget.spend(8 + open.get(next).length);
      if (justified.get(Math.abs(gate))) {
        continue;
      }
      if (trueLeaves.isEmpty()) {
        justified.set(Math.abs(gate));
        open.addAll(List.of(abstraction.obligations(gate)));
      } else {
        clauses.add(trueLeaves);
      }
    }
  }

  private BitSet minimise(DontCare rule) {
    BitSet needed = new BitSet();
    IntList[] occurrences = new IntList[sat.variables() + 1];
    int[] support = new int[clauses.size()];
    for (int c = 0; c < support.length; c++) {
      for (int i = 0; i < clauses.get(c).size(); i++) {
        int variable = clauses.get(c).getInt(i);
        if (!needed.get(variable)) {
          needed.set(variable);
          occurrences[variable] = new IntArrayList(2);
        }
        IntList own = occurrences[variable];
        if (own.isEmpty() || own.getInt(own.size() - 1) != c) {
          own.add(c);
          support[c]++;
        }
      }
    }
    for (boolean first : new boolean[] {true, false}) {
      for (int v = needed.nextSetBit(0); v >= 0; v = needed.nextSetBit(v + 1)) {
        if (goesFirst(v, rule) == first && release(occurrences[v], support)) {
          needed.clear(v);
        }
      }
    }
    return needed;
  }

  private boolean goesFirst(int variable, DontCare rule) {
    return switch (rule) {
      case PURITY -> abstraction.isPure(variable);
      case REPRESENTATIVE -> !abstraction.leaf(variable).isVariable();
      default -> true;
    };
  }

  /** Withdraws a variable from its clauses, if each of them has other support. */
  private static boolean release(IntList occurrences, int[] support) {
    for (int i = 0; i < occurrences.size(); i++) {
      if (support[occurrences.getInt(i)] == 1) {
        return false;
      }
    }
    for (int i = 0; i < occurrences.size(); i++) {
      support[occurrences.getInt(i)]--;
    }
    return true;
  }
}
