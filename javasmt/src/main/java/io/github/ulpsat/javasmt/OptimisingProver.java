package io.github.ulpsat.javasmt;

import io.github.ulpsat.FloatNumber;
import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.Model;
import io.github.ulpsat.Optimum;
import io.github.ulpsat.Result;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment.OptStatus;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;

/**
 * A prover with objectives. As JavaSMT's solvers do by default, it optimises each as if there were
 * no other. The model is one in which the first is optimal.
 */
final class OptimisingProver extends Prover implements OptimizationProverEnvironment {
  private record Goal(Term term, boolean maximize, int level) {}

  private final List<Goal> goals = new ArrayList<>();
  private final Map<Goal, Optimum<Term>> optima = new HashMap<>();
  private @Nullable Model best;

  OptimisingProver(
      Creator creator,
      FormulaManager formulas,
      Solver solver,
      Set<ProverOptions> options,
      ShutdownNotifier shutdown) {
    super(creator, formulas, solver, options, shutdown);
  }

  @Override
  public int maximize(Formula objective) {
    return add(objective, true);
  }

  @Override
  public int minimize(Formula objective) {
    return add(objective, false);
  }

  private int add(Formula objective, boolean maximize) {
    FormulaType<?> type = creator.getFormulaType(objective);
    if (!type.isNumeralType() && !type.isBitvectorType() && !type.isFloatingPointType()) {
      throw new IllegalArgumentException("an objective cannot be of type " + type);
    }
    goals.add(new Goal(solver.copy(creator.term(objective)), maximize, size()));
    return goals.size() - 1;
  }

  @Override
  protected void popImpl() {
    super.popImpl();
    goals.removeIf(goal -> goal.level() > size());
    forgetResults();
  }

  @Override
  protected @Nullable Void addConstraintImpl(BooleanFormula constraint) {
    forgetResults();
    return super.addConstraintImpl(constraint);
  }

  private void forgetResults() {
    optima.clear();
    best = null;
  }

  @Override
  public OptStatus check() throws InterruptedException {
    optima.clear();
    Result result = decide(List.of());
    boolean proved = result == Result.SAT;
    for (int i = goals.size() - 1; i >= 0 && result == Result.SAT; i--) {
      proved &= optimise(goals.get(i));
    }
    if (result == Result.UNSAT) {
      return OptStatus.UNSAT;
    }
    return proved ? OptStatus.OPT : OptStatus.UNDEF;
  }

  private boolean optimise(Goal goal) throws InterruptedException {
    solver.push();
    try {
      if (goal.maximize()) {
        solver.maximize(goal.term());
      } else {
        solver.minimize(goal.term());
      }
      boolean proved = decide(List.of()) == Result.SAT;
      optima.put(goal, solver.optimum(goal.term()));
      best = proved ? rationalModel() : solver.candidateModel().orElse(null);
      return proved;
    } finally {
      solver.pop();
    }
  }

  private @Nullable Model rationalModel() {
    try {
      return solver.model();
    } catch (IllegalStateException irrational) {
      return null;
    }
  }

  @Override
  Result decide(Collection<BooleanFormula> assumptions) throws InterruptedException {
    best = null;
    return super.decide(assumptions);
  }

  @Override
  Model model() {
    return best == null ? super.model() : best;
  }

  @Override
  public Optional<Rational> upper(int handle, Rational epsilon) {
    return estimate(goals.get(handle), true, epsilon);
  }

  @Override
  public Optional<Rational> lower(int handle, Rational epsilon) {
    return estimate(goals.get(handle), false, epsilon);
  }

  private Optional<Rational> estimate(Goal goal, boolean upper, Rational epsilon) {
    Optimum<Term> optimum = optima.get(goal);
    if (optimum == null) {
      throw new IllegalStateException("this needs a check() that has found a solution");
    }
    Rational gap = optimum.isProved() && !optimum.isAttained() ? epsilon : Rational.ZERO;
    return (upper == goal.maximize() ? optimum.bound() : optimum.reached())
        .flatMap(OptimisingProver::number)
        .map(limit -> goal.maximize() ? limit.minus(gap) : limit.plus(gap));
  }

  private static Optional<Rational> number(Term literal) {
    if (literal instanceof FloatTerm x) {
      return Optional.of(x.value())
          .filter(FloatNumber::isFinite)
          .map(FloatNumber::toFraction)
          .map(Values::rational);
    }
    Object value = Values.of(literal);
    return Optional.of(
        value instanceof BigInteger whole ? Rational.ofBigInteger(whole) : (Rational) value);
  }
}
