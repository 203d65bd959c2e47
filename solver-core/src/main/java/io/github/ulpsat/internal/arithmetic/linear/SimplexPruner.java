package io.github.ulpsat.internal.arithmetic.linear;

import io.github.ulpsat.internal.arithmetic.algebra.Constraint;
import io.github.ulpsat.internal.arithmetic.algebra.Reasons;
import io.github.ulpsat.internal.arithmetic.algebra.Variables;
import io.github.ulpsat.internal.arithmetic.lazy.Pruner;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a simplex in step with the SAT solver, which then meets each conflict of the real
 * relaxation as soon as it arises. Decisions on atoms follow the simplex's current point.
 */
public final class SimplexPruner implements Pruner {
  private final Variables variables;
  private final Simplex simplex;

  /** By literal. A bound's reason is its literal. */
  private final Int2ObjectMap<Bound> bounds = new Int2ObjectOpenHashMap<>();

  private final IntArrayList assigned = new IntArrayList();

  /** The simplex's mark before each of the assigned literals that it has been told of. */
  private final IntArrayList marks = new IntArrayList();

  public SimplexPruner(Variables variables) {
    this.variables = variables;
    simplex = new Simplex(variables);
  }

  @Override
  public void declare(int variable, Term atom, Budget budget) {
    if (Variables.isComparison(atom)) {
      Constraint holds = variables.constraint(atom, budget);
      Constraint fails = holds.negate().normalise(variables, budget);
      bounds.put(variable, simplex.bound(holds, budget).because(Reasons.of(variable)));
      bounds.put(-variable, simplex.bound(fails, budget).because(Reasons.of(-variable)));
      // The literal may have been assigned before it had a meaning.
      forget(0);
    }
  }

  @Override
  public void assign(int literal) {
    assigned.add(literal);
  }

  @Override
  public void backtrack(int kept) {
    assigned.size(kept);
    forget(kept);
  }

  private void forget(int kept) {
    if (kept < marks.size()) {
      simplex.retract(marks.getInt(kept));
      marks.size(kept);
    }
  }

  @Override
  public int @Nullable [] check(Budget budget) {
    while (marks.size() < assigned.size()) {
      Bound bound = bounds.get(assigned.getInt(marks.size()));
      int mark = simplex.mark();
      Reasons conflict = bound == null ? null : simplex.add(bound, budget);
      if (conflict != null) {
        return conflict.toArray();
      }
      marks.add(mark);
    }
    Reasons conflict = simplex.check(budget);
    return conflict == null ? null : conflict.toArray();
  }

  @Override
  public int prefer(int literal) {
    Bound bound = bounds.get(literal);
    return bound == null || bound.admits(simplex.tableau.value(bound.column()))
        ? literal
        : -literal;
  }
}
