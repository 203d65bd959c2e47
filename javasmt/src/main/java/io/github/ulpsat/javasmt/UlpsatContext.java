package io.github.ulpsat.javasmt;

import io.github.ulpsat.Solver;
import io.github.ulpsat.SolverBuilder;
import java.lang.module.ModuleDescriptor;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.InterpolatingProverEnvironment;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.basicimpl.AbstractSolverContext;

/**
 * The entry to ulpsat for JavaSMT, in place of {@code SolverContextFactory}. As with JavaSMT's own
 * solvers, a context and its provers are for one thread at a time.
 */
public final class UlpsatContext extends AbstractSolverContext {
  private final Creator creator;
  private final SolverBuilder settings;
  private final ShutdownNotifier shutdown;

  private UlpsatContext(Creator creator, SolverBuilder settings, ShutdownNotifier shutdown) {
    super(new Formulas(creator));
    this.creator = creator;
    this.settings = Objects.requireNonNull(settings);
    this.shutdown = Objects.requireNonNull(shutdown);
  }

  /** A context with the default settings. */
  public static SolverContext create() {
    return create(ShutdownNotifier.createDummy());
  }

  /** A context whose checks throw {@link InterruptedException} once a shutdown is requested. */
  public static SolverContext create(ShutdownNotifier shutdown) {
    return create(Solver.builder(), shutdown);
  }

  /** As {@link #create(ShutdownNotifier)}, with each prover's solver made by this builder. */
  public static SolverContext create(SolverBuilder settings, ShutdownNotifier shutdown) {
    return new UlpsatContext(new Creator(), settings, shutdown);
  }

  /** {@code ulpsat} and its release. */
  @Override
  public String getVersion() {
    String release = Solver.class.getPackage().getImplementationVersion();
    var module = Optional.ofNullable(Solver.class.getModule().getDescriptor());
    return "ulpsat "
        + (release != null
            ? release
            : module.flatMap(ModuleDescriptor::rawVersion).orElse("(unreleased)"));
  }

  /**
   * Always throws: JavaSMT's list of solvers is closed, and the name of another would make clients
   * count on that solver's features. {@link #getVersion} names this one.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public Solvers getSolverName() {
    throw new UnsupportedOperationException("JavaSMT has no name for ulpsat; see getVersion()");
  }

  /** Does nothing: a context holds only memory. */
  @Override
  public void close() {}

  @Override
  protected ProverEnvironment newProverEnvironment0(Set<ProverOptions> options) {
    return new Prover(creator, getFormulaManager(), settings.build(), options, shutdown);
  }

  @Override
  protected OptimizationProverEnvironment newOptimizationProverEnvironment0(
      Set<ProverOptions> options) {
    return new OptimisingProver(creator, getFormulaManager(), settings.build(), options, shutdown);
  }

  @Override
  protected InterpolatingProverEnvironment<?> newProverEnvironmentWithInterpolation0(
      Set<ProverOptions> options) {
    throw new UnsupportedOperationException("ulpsat does not support interpolation");
  }

  @Override
  protected boolean supportsAssumptionSolving() {
    return true;
  }
}
