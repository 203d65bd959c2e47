package io.github.ulpsat.internal.sat4j;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.core.Vec;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.Undoable;
import org.sat4j.specs.Constr;
import org.sat4j.specs.IVec;
import org.sat4j.specs.Propagatable;

/**
 * Sat4j's vocabulary in primitive arrays. Its own keeps three vectors for each variable; here every
 * literal has the same one watcher, {@link Watches}, and a reason is the address of a clause.
 */
final class Assignment implements ILits {
  /** By literal: 1 if true, -1 if false, 0 if unassigned. */
  byte[] values = new byte[2];

  /** By variable. */
  int[] levels = new int[1];

  /** By variable: the clause that implied it, or {@link Arena#NONE}. */
  int[] reasons = new int[1];

  final Arena arena = new Arena();
  final Watches watches = new Watches(this, arena);

  /** Stands in for {@link #watches} while there is a theory. */
  @Nullable Pruning pruning;

  private final ClauseView reason = new ClauseView(arena);
  private final IVec<Propagatable> watchers = new Vec<>();
  private final IVec<Undoable> noUndos = new Vec<>();
  private boolean[] active = new boolean[1];
  private int variables;
  private int activeVariables;

  /** Puts a variable into the search, or takes an unassigned one out. */
  void setActive(int variable, boolean value) {
    ensurePool(variable);
    if (active[variable] != value) {
      active[variable] = value;
      activeVariables += value ? 1 : -1;
    }
  }

  /** Whether the search has yet to give a variable a value. */
  boolean isOpen(int variable) {
    return values[2 * variable] == 0 && active[variable];
  }

  @Override
  public void init(int capacity) {
    if (capacity >= active.length) {
      int length = Math.max(capacity + 1, 2 * active.length);
      values = Arrays.copyOf(values, 2 * length);
      levels = Arrays.copyOf(levels, length);
      reasons = Arrays.copyOf(reasons, length);
      active = Arrays.copyOf(active, length);
      watches.reserve(2 * length);
    }
  }

  @Override
  public void ensurePool(int count) {
    init(count);
    variables = Math.max(variables, count);
  }

  @Override
  public int getFromPool(int dimacs) {
    return LiteralsUtils.toInternal(dimacs);
  }

  @Override
  public boolean belongsToPool(int variable) {
    return active[variable];
  }

  @Override
  public int nVars() {
    return variables;
  }

  @Override
  public int realnVars() {
    return activeVariables;
  }

  @Override
  public void satisfies(int literal) {
    values[literal] = 1;
    values[literal ^ 1] = -1;
  }

  @Override
  public void unassign(int literal) {
    values[literal] = 0;
    values[literal ^ 1] = 0;
  }

  @Override
  public boolean isSatisfied(int literal) {
    return values[literal] > 0;
  }

  @Override
  public boolean isFalsified(int literal) {
    return values[literal] < 0;
  }

  @Override
  public boolean isUnassigned(int literal) {
    return values[literal] == 0;
  }

  @Override
  public int getLevel(int literal) {
    return levels[literal >> 1];
  }

  @Override
  public void setLevel(int literal, int level) {
    levels[literal >> 1] = level;
  }

  /** The view is valid until the next call, which is as long as Sat4j looks at it. */
  @Override
  public @Nullable Constr getReason(int literal) {
    int clause = reasons[literal >> 1];
    return clause == Arena.NONE ? null : reason.at(clause);
  }

  @Override
  public void setReason(int literal, @Nullable Constr constraint) {
    reasons[literal >> 1] = constraint == null ? Arena.NONE : ((ClauseView) constraint).address();
  }

  @Override
  public IVec<Undoable> undos(int literal) {
    return noUndos;
  }

  @Override
  public IVec<Propagatable> watches(int literal) {
    // Sat4j empties the vector that it is given.
    watchers.push(pruning == null ? watches : pruning);
    return watchers;
  }

  @Override
  public void setTrailPosition(int literal, int position) {}

  // The rest serves constraints and services of Sat4j that are not in use.

  @Override
  public int getTrailPosition(int literal) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void watch(int literal, Propagatable constraint) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isImplied(int literal) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int nextFreeVarId(boolean reserve) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void forgets(int variable) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void reset(int literal) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void resetPool() {
    throw new UnsupportedOperationException();
  }

  @Override
  public String valueToString(int literal) {
    throw new UnsupportedOperationException();
  }
}
