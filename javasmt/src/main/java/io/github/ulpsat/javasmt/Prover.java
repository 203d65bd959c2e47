package io.github.ulpsat.javasmt;

import com.google.common.collect.ImmutableMap;
import io.github.ulpsat.BoolTerm;
import io.github.ulpsat.Model;
import io.github.ulpsat.Result;
import io.github.ulpsat.Solver;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.api.SolverException;
import org.sosy_lab.java_smt.basicimpl.AbstractProverWithAllSat;
import org.sosy_lab.java_smt.basicimpl.ShutdownHook;

/** A stack of assertions, in a solver of its own. */
class Prover extends AbstractProverWithAllSat<Void> implements ProverEnvironment {
  final Creator creator;
  final Solver solver;
  private List<BoolTerm> assumed = List.of();

  Prover(
      Creator creator,
      FormulaManager formulas,
      Solver solver,
      Set<ProverOptions> options,
      ShutdownNotifier shutdown) {
    super(options, formulas.getBooleanFormulaManager(), shutdown);
    this.creator = creator;
    this.solver = solver;
  }

  @Override
  protected void pushImpl() {
    solver.push();
  }

  @Override
  protected void popImpl() {
    solver.pop();
  }

  @Override
  protected @Nullable Void addConstraintImpl(BooleanFormula constraint) {
    solver.add(own(constraint));
    return null;
  }

  @Override
  public boolean isUnsat() throws SolverException, InterruptedException {
    return isUnsatWithAssumptions(List.of());
  }

  @Override
  public boolean isUnsatWithAssumptions(Collection<BooleanFormula> assumptions)
      throws SolverException, InterruptedException {
    Result result = decide(assumptions);
    if (result == Result.UNKNOWN) {
      throw new SolverException("ulpsat has no verdict: " + solver.reasonUnknown());
    }
    return result == Result.UNSAT;
  }

  /** Checks, and tells of a shutdown or an interrupt as JavaSMT does. */
  Result decide(Collection<BooleanFormula> assumptions) throws InterruptedException {
    requireOpen();
    shutdownNotifier.shutdownIfNecessary();
    assumed = assumptions.stream().map(this::own).toList();
    Result result =
        untilShutdown(() -> solver.check(assumed.toArray(new BoolTerm[0])), Result.UNKNOWN);
    shutdownNotifier.shutdownIfNecessary();
    if (result == Result.UNKNOWN && Thread.interrupted()) {
      throw new InterruptedException();
    }
    return result;
  }

  @Override
  public Assignments getModel() throws SolverException {
    requireOpen();
    checkGenerateModels();
    return getEvaluatorWithoutChecks();
  }

  @Override
  protected Assignments getEvaluatorWithoutChecks() throws SolverException {
    List<BoolTerm> formulas = new ArrayList<>(solver.assertions());
    formulas.addAll(assumed);
    try {
      return new Assignments(this, model(), formulas);
    } catch (IllegalStateException e) {
      throw new SolverException(NO_MODEL_HELP + " " + e.getMessage(), e);
    }
  }

  @Override
  public List<BooleanFormula> getUnsatCore() {
    requireOpen();
    checkGenerateUnsatCores();
    return blamed(getAssertedFormulas());
  }

  @Override
  public Optional<List<BooleanFormula>> unsatCoreOverAssumptions(
      Collection<BooleanFormula> assumptions) throws SolverException, InterruptedException {
    checkGenerateUnsatCoresOverAssumptions();
    return isUnsatWithAssumptions(assumptions)
        ? Optional.of(blamed(assumptions))
        : Optional.empty();
  }

  @Override
  public ImmutableMap<String, String> getStatistics() {
    return ImmutableMap.copyOf(solver.statistics());
  }

  @Override
  public void close() {
    solver.close();
    super.close();
  }

  Model model() {
    return solver.model();
  }

  final void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the prover is closed");
    }
  }

  private BoolTerm own(BooleanFormula formula) {
    return solver.copy((BoolTerm) creator.term(formula));
  }

  private List<BooleanFormula> blamed(Collection<BooleanFormula> candidates) {
    List<BoolTerm> all = candidates.stream().map(this::own).toList();
    Set<BoolTerm> core = new HashSet<>(untilShutdown(solver::unsatCore, all));
    Iterator<BoolTerm> copies = all.iterator();
    return candidates.stream().filter(unused -> core.contains(copies.next())).toList();
  }

  /** A task's result, or a stand-in if the shutdown has come before it could start. */
  @SuppressWarnings("try") // The hook works by being open.
  private <T> T untilShutdown(Supplier<T> task, T standIn) {
    try (ShutdownHook hook = new ShutdownHook(shutdownNotifier, solver::cancel)) {
      return shutdownNotifier.shouldShutdown() ? standIn : task.get();
    }
  }
}
