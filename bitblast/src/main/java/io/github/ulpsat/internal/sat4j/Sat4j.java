package io.github.ulpsat.internal.sat4j;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.proof.ClauseLog;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sat4j.specs.Lbool;

/** One Sat4j solver, with none of Sat4j's types showing. */
public final class Sat4j {
  /** How a search ended. */
  public enum Result {
    SAT,
    UNSAT,
    OUT_OF_CONFLICTS
  }

  private final Search search;
  private final Assignment assignment;

  public Sat4j(long seed, @Nullable ClauseLog log) {
    search = Search.create(seed);
    search.log = log;
    assignment = search.assignment;
  }

  public int newVariable() {
    int variable = assignment.nVars() + 1;
    assignment.setActive(variable, true);
    search.decisionOrder.add(variable);
    return variable;
  }

  public int variables() {
    return assignment.nVars();
  }

  public long conflicts() {
    return search.getStats().getConflicts();
  }

  /** Adds a clause, and may overwrite its array. */
  public void addClause(int[] literals) {
    search.add(literals, 0);
  }

  /** Has a theory watch all later searches. */
  public void setTheory(Theory theory) {
    assignment.pruning = new Pruning(search, theory);
  }

  /** Makes the search try this literal before its negation. */
  public void hint(int literal) {
    search.decisionOrder.phases.hint(literal);
  }

  /** Searches under assumptions, which are DIMACS literals, up to a total of conflicts. */
  public Result solve(int[] assumptions, long conflictLimit, Budget budget) {
    Lbool result = search.run(assumptions, conflictLimit, budget);
    if (result == Lbool.UNDEFINED) {
      return Result.OUT_OF_CONFLICTS;
    }
    return result == Lbool.TRUE ? Result.SAT : Result.UNSAT;
  }

  /** Shortens clauses, unless a theory is watching. */
  public void vivify(Budget budget) {
    if (assignment.pruning == null) {
      search.vivify(budget);
    }
  }

  /** The value of a variable in the model just found; false if it is retired. */
  public boolean value(int variable) {
    return search.model(variable);
  }

  /** The assumptions, as DIMACS literals, that the last search found to be contradictory. */
  public int[] failedAssumptions() {
    return search.failedAssumptions();
  }

  /** Passes on the clauses of the formula that do not hold yet, without their false literals. */
  public void forEachClause(Consumer<int[]> action) {
    Arena arena = assignment.arena;
    for (int clause = Arena.FIRST; clause < arena.end; clause = arena.next(clause)) {
      if (!arena.isLearnt(clause)) {
        int[] literals = arena.literals(clause);
        int size = 0;
        boolean satisfied = false;
        for (int literal : literals) {
          satisfied |= assignment.isSatisfied(literal);
          if (assignment.isUnassigned(literal)) {
            literals[size++] = literal;
          }
        }
        if (!satisfied) {
          action.accept(size == literals.length ? literals : Arrays.copyOf(literals, size));
        }
      }
    }
  }

  /** Takes a variable out of the search. A call of {@link #replaceClauses} must follow. */
  public void retire(int variable) {
    assignment.setActive(variable, false);
  }

  /** Brings a retired variable back. */
  public void revive(int variable) {
    assignment.setActive(variable, true);
    search.decisionOrder.undo(variable);
  }

  /** Swaps the formula for its projection on the variables in use, and keeps what was learnt. */
  public void replaceClauses(List<int[]> clauses) {
    if (search.log == null) {
      reload(clauses);
    } else {
      search.log.replaceAll(() -> reload(clauses));
    }
  }

  private void reload(List<int[]> clauses) {
    Arena arena = assignment.arena;
    Arena learnt = new Arena();
    for (int clause = Arena.FIRST; clause < arena.end; clause = arena.next(clause)) {
      if (arena.isLearnt(clause) && isInUse(clause)) {
        learnt.add(arena.literals(clause), arena.size(clause), arena.glue(clause));
      }
    }
    assignment.watches.ticks += 4L * arena.end;
    assignment.watches.clear();
    Arrays.fill(assignment.reasons, Arena.NONE);
    for (int[] clause : clauses) {
      search.add(clause, 0);
    }
    for (int clause = Arena.FIRST; clause < learnt.end; clause = learnt.next(clause)) {
      search.add(learnt.literals(clause), learnt.glue(clause));
    }
  }

  private boolean isInUse(int clause) {
    for (int i = 0; i < assignment.arena.size(clause); i++) {
      if (!assignment.belongsToPool(assignment.arena.literal(clause, i) >> 1)) {
        return false;
      }
    }
    return true;
  }
}
