package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Intervals as a theory for a SAT search: they refute literals, and say which are to blame. */
public final class Propagation {
  private Propagation() {}

  /**
   * Some of the literals that propagation alone refutes, if it refutes them all. They must apply no
   * function.
   */
  public static Optional<List<Term>> conflict(List<Term> literals, Budget budget) {
    List<Term> core = blame(literals, budget);
    if (core.isEmpty()) {
      return Optional.empty();
    }
    // Literals share the bits of a reason, so blame falls on bystanders until they are regrouped.
    for (int before = literals.size(); before > Long.SIZE && core.size() < before; ) {
      before = core.size();
      List<Term> fewer = blame(core, budget);
      core = fewer.isEmpty() ? core : fewer;
    }
    for (Term literal : core.size() <= Long.SIZE ? core : List.<Term>of()) {
      List<Term> others = new ArrayList<>(core);
      List<Term> fewer = others.remove(literal) ? blame(others, budget) : List.of();
      core = fewer.isEmpty() ? core : fewer;
    }
    return Optional.of(core);
  }

  /** The literals that a conflict rests on; none if there is no conflict. */
  private static List<Term> blame(List<Term> literals, Budget budget) {
    Graph graph = new Graph(literals, budget);
    Box box = new Box(graph, FloatFormat.FLOAT64, budget);
    boolean feasible = true;
    for (int i = 0; i < literals.size() && feasible; i++) {
      feasible = box.narrow(graph.roots()[i], Interval.TRUE, 1L << (i % Long.SIZE));
    }
    List<Term> blamed = new ArrayList<>();
    if (!feasible || !box.propagate()) {
      for (int i = 0; i < literals.size(); i++) {
        if ((box.conflict() & 1L << (i % Long.SIZE)) != 0) {
          blamed.add(literals.get(i));
        }
      }
    }
    return blamed;
  }
}
