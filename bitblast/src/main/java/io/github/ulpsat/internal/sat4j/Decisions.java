package io.github.ulpsat.internal.sat4j;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.PrintWriter;
import java.util.Arrays;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.IOrder;
import org.sat4j.minisat.core.IPhaseSelectionStrategy;

/**
 * Picks Sat4j's decisions: from the {@link VariableQueue} in focused mode, from the {@link
 * VariableHeap} in stable mode. A variable is bumped once for a conflict, however often it occurs.
 */
final class Decisions implements IOrder {
  final Phases phases;

  private final Assignment assignment;
  private final VariableQueue queue;
  private final VariableHeap heap;
  private final IntArrayList involved = new IntArrayList();
  private boolean[] isInvolved = {};
  private boolean stable;

  Decisions(Assignment assignment, long seed) {
    this.assignment = assignment;
    queue = new VariableQueue(assignment);
    heap = new VariableHeap(assignment);
    phases = new Phases(seed);
  }

  void add(int variable) {
    if (variable >= isInvolved.length) {
      isInvolved = Arrays.copyOf(isInvolved, 2 * variable);
    }
    queue.add(variable);
    heap.add(variable);
    phases.add(variable);
    undo(variable);
  }

  boolean isStable() {
    return stable;
  }

  void switchMode() {
    stable = !stable;
    if (stable) {
      heap.reopenAll();
    } else {
      queue.reopenAll();
    }
  }

  int bestVariable() {
    return stable ? heap.best() : queue.best();
  }

  @Override
  public int select() {
    int literal = phases.literal(bestVariable(), stable);
    return assignment.pruning == null ? literal : assignment.pruning.prefer(literal);
  }

  @Override
  public double varActivity(int literal) {
    return stable ? heap.priority(literal >> 1) : queue.priority(literal >> 1);
  }

  @Override
  public void undo(int variable) {
    if (stable) {
      heap.reopen(variable);
    } else {
      queue.reopen(variable);
    }
  }

  @Override
  public void assignLiteral(int literal) {}

  /** Notes that a variable takes part in the present conflict; false if that was known. */
  boolean involve(int variable) {
    if (isInvolved[variable]) {
      return false;
    }
    isInvolved[variable] = true;
    return involved.add(variable);
  }

  boolean isInvolved(int variable) {
    return isInvolved[variable];
  }

  /** Sat4j calls this when it is done with a conflict. */
  @Override
  public void varDecayActivity() {
    if (stable) {
      heap.bump(involved);
    } else {
      queue.bump(involved);
    }
    for (int i = 0; i < involved.size(); i++) {
      isInvolved[involved.getInt(i)] = false;
    }
    involved.clear();
  }

  @Override
  public void init() {
    phases.forgetLengths();
  }

  @Override
  public void setLits(ILits lits) {}

  @Override
  public void setVarDecay(double decay) {}

  @Override
  public void updateVar(int literal) {}

  @Override
  public void updateVarAtDecisionLevel(int literal) {}

  // The rest serves strategies and services of Sat4j that are not in use.

  @Override
  public void updateVar(int literal, double value) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void printStat(PrintWriter out, String prefix) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setPhaseSelectionStrategy(IPhaseSelectionStrategy strategy) {
    throw new UnsupportedOperationException();
  }

  @Override
  public IPhaseSelectionStrategy getPhaseSelectionStrategy() {
    throw new UnsupportedOperationException();
  }

  @Override
  public double[] getVariableHeuristics() {
    throw new UnsupportedOperationException();
  }
}
