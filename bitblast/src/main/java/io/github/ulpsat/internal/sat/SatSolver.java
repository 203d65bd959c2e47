package io.github.ulpsat.internal.sat;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.cnf.ClauseSink;
import io.github.ulpsat.internal.cnf.Cnf;
import io.github.ulpsat.internal.proof.ClauseLog;
import io.github.ulpsat.internal.proof.LratProof;
import io.github.ulpsat.internal.sat4j.Sat4j;
import io.github.ulpsat.internal.sat4j.Theory;
import io.github.ulpsat.internal.simplify.Eliminations;
import io.github.ulpsat.internal.simplify.Simplifier;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An incremental SAT solver over DIMACS literals: Sat4j, with pauses for simplification once a
 * search proves hard. Callers never notice those: models cover all variables, and an eliminated
 * variable comes back when a clause or an assumption mentions it.
 */
public final class SatSolver implements ClauseSink, AssumptionSolver {
  private static final int FIRST_SIMPLIFICATION = 300;
  private static final int SIMPLIFICATION_INTERVAL = 10_000;
  private static final int VIVIFICATION_INTERVAL = 1000;
  private static final int MAX_GROWTH = 8;

  /**
   * Beyond this many clauses, a second copy costs too much memory, and reloading it too long a
   * pause.
   */
  private static final int MAX_SIMPLIFIED_CLAUSES = 1_500_000;

  private final Sat4j sat4j;
  private final @Nullable ClauseLog log;
  private final Eliminations eliminations = new Eliminations();
  private final BitSet frozen = new BitSet();
  private long clauses;
  private long clausesAtSimplification;
  private int simplifications;
  private long nextSimplification;
  private long nextVivification;
  private boolean[] model = {};
  private int[] core = {};

  public SatSolver(long seed) {
    this(seed, FIRST_SIMPLIFICATION);
  }

  SatSolver(long seed, int conflictsBeforeSimplifying) {
    this(seed, conflictsBeforeSimplifying, null);
  }

  private SatSolver(long seed, int conflictsBeforeSimplifying, @Nullable ClauseLog log) {
    this.log = log;
    sat4j = new Sat4j(seed, log);
    nextSimplification = conflictsBeforeSimplifying;
    nextVivification = 4L * conflictsBeforeSimplifying;
  }

  /** A proof that the clauses have no model; empty if they have one. */
  public static Optional<LratProof> refute(Cnf formula, long seed, Budget budget) {
    return refute(formula, seed, FIRST_SIMPLIFICATION, budget);
  }

  static Optional<LratProof> refute(
      Cnf formula, long seed, int conflictsBeforeSimplifying, Budget budget) {
    ClauseLog log = new ClauseLog(formula, budget);
    SatSolver solver = new SatSolver(seed, conflictsBeforeSimplifying, log);
    while (solver.variables() < formula.variables()) {
      solver.newVariable();
    }
    for (int i = 0; i < formula.clauses(); i++) {
      budget.spend(20);
      solver.addClause(formula.clause(i));
    }
    return solver.solve(new int[0], budget)
        ? Optional.empty()
        : Optional.of(log.refutation(budget));
  }

  @Override
  public int newVariable() {
    return sat4j.newVariable();
  }

  @Override
  public void addClause(int... literals) {
    int[] clause = new int[literals.length];
    for (int i = 0; i < clause.length; i++) {
      clause[i] = internal(literals[i]);
      restore(clause[i] >> 1);
    }
    clauses++;
    sat4j.addClause(clause);
  }

  /** Says that later clauses will mention a variable, so that eliminating it would be wasted. */
  public void freeze(int variable) {
    frozen.set(variable);
  }

  /**
   * Has a theory watch the search. Its variables must be {@link #freeze frozen}, and the solver
   * cannot be used again once the budget has stopped the theory.
   */
  public void setTheory(Theory theory) {
    sat4j.setTheory(theory);
  }

  /** Makes the search try this literal before its negation. Without a hint, false comes first. */
  public void hint(int literal) {
    sat4j.hint(internal(literal));
  }

  @Override
  public boolean solve(int[] assumptions, Budget budget) {
    for (int assumption : assumptions) {
      int variable = internal(assumption) >> 1;
      restore(variable);
      freeze(variable);
    }
    while (true) {
      if (clauses > 2 * clausesAtSimplification && simplifications > 0) {
        // Most of the formula is new, so it gets the treatment of a new one.
        nextSimplification = Math.min(nextSimplification, conflicts() + FIRST_SIMPLIFICATION);
        simplifications = 0;
      }
      if (sat4j.conflicts() >= nextSimplification) {
        simplify(budget);
      }
      if (conflicts() >= nextVivification) {
        nextVivification =
            conflicts() + VIVIFICATION_INTERVAL + (long) (10 * Math.sqrt((double) conflicts()));
        sat4j.vivify(budget);
      }
      Sat4j.Result result =
          sat4j.solve(assumptions, Math.min(nextSimplification, nextVivification), budget);
      if (result == Sat4j.Result.SAT) {
        readModel();
        return true;
      }
      if (result == Sat4j.Result.UNSAT) {
        core = AssumptionSolver.select(assumptions, assumptions, sat4j.failedAssumptions());
        return false;
      }
    }
  }

  /** Whether a literal holds in the last model found; a variable made since then is false. */
  public boolean value(int literal) {
    int variable = Math.abs(literal);
    return (variable < model.length && model[variable]) == (literal > 0);
  }

  @Override
  public int[] core() {
    return core.clone();
  }

  public int variables() {
    return sat4j.variables();
  }

  /** How many clauses were added. */
  public long clauses() {
    return clauses;
  }

  public long conflicts() {
    return sat4j.conflicts();
  }

  private void readModel() {
    model = new boolean[variables() + 1];
    for (int variable = 1; variable < model.length; variable++) {
      model[variable] = sat4j.value(variable);
    }
    eliminations.extend(model);
  }

  /** Works on a copy, so that a stop changes nothing. */
  private void simplify(Budget budget) {
    if (clauses <= MAX_SIMPLIFIED_CLAUSES) {
      Simplifier simplifier = new Simplifier(variables(), frozen, log, budget);
      sat4j.forEachClause(simplifier::add);
      List<int[]> simplified = simplifier.simplify(Math.min(MAX_GROWTH, 2 * simplifications));
      Eliminations eliminated = simplifier.eliminations();
      for (int variable = 1; variable <= variables(); variable++) {
        if (eliminated.contains(variable)) {
          sat4j.retire(variable);
        }
      }
      eliminations.addAll(eliminated);
      sat4j.replaceClauses(simplified);
    }
    clausesAtSimplification = clauses;
    nextSimplification = conflicts() + (long) SIMPLIFICATION_INTERVAL * ++simplifications;
  }

  /** Brings back a variable with its clauses, and the eliminated variables of those in turn. */
  private void restore(int variable) {
    if (!eliminations.contains(variable)) {
      return;
    }
    freeze(variable);
    List<int[]> restored = new ArrayList<>();
    IntArrayList open = IntArrayList.of(variable);
    while (!open.isEmpty()) {
      int next = open.popInt();
      if (eliminations.contains(next)) {
        sat4j.revive(next);
        for (int[] clause : eliminations.restore(next)) {
          restored.add(clause);
          for (int literal : clause) {
            open.add(literal >> 1);
          }
        }
      }
    }
    for (int[] clause : restored) {
      sat4j.addClause(clause);
    }
  }

  private int internal(int literal) {
    if (literal == 0 || Math.abs(literal) > variables()) {
      throw new IllegalArgumentException("no such variable: " + literal);
    }
    return literal > 0 ? 2 * literal : 1 - 2 * literal;
  }
}
