package io.github.ulpsat.internal.simplify;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.proof.ClauseLog;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of simplification. The result is the formula with some variables existentially quantified
 * away, so whatever follows from the original and avoids those variables follows from it too.
 */
public final class Simplifier {
  private final Formula formula;

  /** Starts with no clauses. Frozen variables are never eliminated. */
  public Simplifier(int variables, BitSet frozen, @Nullable ClauseLog log, Budget budget) {
    formula = new Formula(variables, frozen, log, budget);
  }

  /** Takes over a clause that repeats no variable. */
  public void add(int[] clause) {
    formula.add(clause);
  }

  /**
   * Returns the simplified clauses.
   *
   * @param growth by how many clauses the elimination of one variable may grow the formula
   */
  public List<int[]> simplify(int growth) {
    Subsumption subsumption = new Subsumption(formula);
    subsumption.run();
    new EquivalentLiterals(formula).run();
    subsumption.run();
    new VariableElimination(formula, subsumption, growth).run();
    return formula.remaining();
  }

  public Eliminations eliminations() {
    return formula.eliminations;
  }
}
