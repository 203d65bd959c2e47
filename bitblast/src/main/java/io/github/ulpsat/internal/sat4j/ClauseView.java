package io.github.ulpsat.internal.sat4j;

import org.sat4j.specs.Constr;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.UnitPropagationListener;
import org.sat4j.specs.VarMapper;

/** Shows Sat4j a clause of the {@link Arena} as a constraint. One view is moved between clauses. */
final class ClauseView implements Constr {
  private final Arena arena;
  private int address;

  ClauseView(Arena arena) {
    this.arena = arena;
  }

  ClauseView at(int clause) {
    address = clause;
    return this;
  }

  int address() {
    return address;
  }

  @Override
  public int size() {
    return arena.size(address);
  }

  @Override
  public int get(int index) {
    return arena.literal(address, index);
  }

  @Override
  public void calcReason(int implied, IVecInt reason) {
    int[] memory = arena.memory;
    for (int i = address + Arena.HEADER, end = arena.next(address); i < end; i++) {
      if (memory[i] != implied) {
        reason.push(memory[i] ^ 1);
      }
    }
  }

  @Override
  public void assertConstraint(UnitPropagationListener solver) {
    solver.enqueue(get(0), this);
  }

  /** Keeps conflict analysis from skipping a reason because it is the same object as the last. */
  @Override
  public boolean canBePropagatedMultipleTimes() {
    return true;
  }

  /** Sat4j asks only to keep statistics that {@link ClauseDeletion} has no use for. */
  @Override
  public boolean learnt() {
    return false;
  }

  // The rest serves strategies and services of Sat4j that are not in use.

  @Override
  public double getActivity() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setActivity(double activity) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void incActivity(double increment) {
    throw new UnsupportedOperationException();
  }

  @Deprecated
  @Override
  public void forwardActivity(double increment) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void rescaleBy(double factor) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void remove(UnitPropagationListener solver) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean simplify() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean locked() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setLearnt() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void register() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void calcReasonOnTheFly(int implied, IVecInt trail, IVecInt reason) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void assertConstraintIfNeeded(UnitPropagationListener solver) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean canBeSatisfiedByCountingLiterals() {
    throw new UnsupportedOperationException();
  }

  @Override
  public int requiredNumberOfSatisfiedLiterals() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isSatisfied() {
    throw new UnsupportedOperationException();
  }

  @Override
  public int getAssertionLevel(IVecInt trail, int level) {
    throw new UnsupportedOperationException();
  }

  @Override
  public String toString(VarMapper mapper) {
    throw new UnsupportedOperationException();
  }

  @Override
  public String dump() {
    throw new UnsupportedOperationException();
  }
}
