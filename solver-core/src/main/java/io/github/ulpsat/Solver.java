package io.github.ulpsat;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certify.Certifier;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.optimise.Optimiser;
import io.github.ulpsat.internal.session.AssertionStack;
import io.github.ulpsat.internal.session.Enclosures;
import io.github.ulpsat.internal.session.Objective;
import io.github.ulpsat.internal.session.Session;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.smtlib.ScriptError;
import io.github.ulpsat.internal.term.Value;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds assertions and decides them. It makes their terms too, as a {@link TermBuilder}.
 *
 * <pre>{@code
 * try (Solver solver = Solver.create()) {
 *   FloatTerm x = solver.declare("x", Sort.FLOAT64);
 *   solver.add(x.add(solver.float64(1)).ieeeEq(x));
 *   if (solver.check() == Result.SAT) {
 *     double absorbing = solver.model().doubleValue(x);
 *   }
 * }
 * }</pre>
 *
 * <p>A solver with its terms and models is for one thread at a time; only {@link #cancel} and
 * {@link #close} may be called from others. Solvers share nothing, so any number can run at once.
 */
public final class Solver extends TermBuilder implements AutoCloseable {
  private final Session session;
  private final long limitNanos;
  private final AssertionStack stack = new AssertionStack();
  private final Object runLock = new Object();
  private volatile @Nullable Watch running;
  private volatile boolean closed;

  /** The outcome of the last check, until the assertions change, and what it assumed. */
  private @Nullable Outcome outcome;

  private List<BoolTerm> assumed = List.of();
  private List<io.github.ulpsat.internal.optimise.Optimum> optima = List.of();

  Solver(Context context, Session session, long limitNanos) {
    super(context);
    this.session = session;
    this.limitNanos = limitNanos;
  }

  /** A solver with the default settings. */
  public static Solver create() {
    return builder().build();
  }

  /** The way to a solver with other settings. */
  public static SolverBuilder builder() {
    return new SolverBuilder();
  }

  /** The declarations, assertions and objectives as an SMT-LIB script that ends in a check. */
  public String toSmtLib() {
    return Printer.script(context.scope, stack.formulas())
        + ObjectiveText.of(stack.objectives())
        + "(check-sat)\n";
  }

  /** Asserts formulas. */
  public void add(BoolTerm... formulas) {
    add(List.of(formulas));
  }

  /** Asserts formulas. */
  public void add(Collection<BoolTerm> formulas) {
    requireOpen();
    context.unwrap(formulas).forEach(formula -> stack.add(formula, null));
    outcome = null;
  }

  /**
   * Makes checks find the least value of a float, an unsigned bit-vector, an integer or a real,
   * until this level is popped. An earlier objective outranks all later ones. Of floats, -0 is less
   * than +0, and NaN is worse than any number.
   *
   * @throws IllegalArgumentException for a term of another sort
   */
  public void minimize(Term objective) {
    pursue(() -> new Objective.Extreme("", context.unwrap(objective), false));
  }

  /** As {@link #minimize}, for the greatest value. */
  public void maximize(Term objective) {
    pursue(() -> new Objective.Extreme("", context.unwrap(objective), true));
  }

  /** As {@link #addSoft(BoolTerm, Fraction, String)}, in the group with the empty name. */
  public void addSoft(BoolTerm formula, long weight) {
    addSoft(formula, Fraction.of(weight, 1), "");
  }

  /**
   * Adds a formula that may fail, at a price. The total price in each group is an objective to
   * {@link #minimize}, ranked by the group's first formula.
   *
   * @throws IllegalArgumentException if the group's name contains a bar or a backslash
   */
  public void addSoft(BoolTerm formula, Fraction weight, String group) {
    Context.requireWritable(group);
    var soft = new Objective.Soft(context.unwrap(formula), weight.value);
    pursue(() -> new Objective.Penalty(group, List.of(soft)));
  }

  /** The current assertions, oldest first. */
  public List<BoolTerm> assertions() {
    return stack.formulas().stream().map(formula -> new BoolTerm(context, formula)).toList();
  }

  /** Opens a level of assertions. */
  public void push() {
    requireOpen();
    stack.push(1);
    outcome = null;
  }

  /**
   * Takes back the assertions made since the matching {@link #push}. Their terms are freed once
   * nobody holds them.
   *
   * @throws IllegalStateException if there is no such push
   */
  public void pop() {
    pop(1);
  }

  /**
   * Closes some levels at once.
   *
   * @throws IllegalStateException if fewer are open; then none is closed
   */
  public void pop(int levels) {
    requireOpen();
    if (levels < 0) {
      throw new IllegalArgumentException("cannot pop " + levels + " levels");
    }
    if (levels > stack.level()) {
      throw new IllegalStateException("pop without push");
    }
    stack.pop(levels);
    outcome = null;
    assumed = List.of();
    context.terms.release();
  }

  /**
   * Decides the assertions together with assumptions that hold for this check only. With
   * objectives, the answer is {@link Result#SAT} only once each {@link #optimum} is proved.
   */
  public Result check(BoolTerm... assumptions) {
    return check(Duration.ofNanos(limitNanos), assumptions);
  }

  /**
   * As {@link #check(BoolTerm...)}, but {@link Result#UNKNOWN} once the time is up. Interrupting
   * the thread has the same effect, and leaves its interrupt status set.
   */
  public Result check(Duration timeLimit, BoolTerm... assumptions) {
    long nanos = SolverBuilder.nanos(timeLimit);
    var formulas = stack.formulas();
    formulas.addAll(context.unwrap(List.of(assumptions)));
    outcome = null;
    assumed = List.of(assumptions);
    outcome = run(nanos, watch -> decide(formulas, assumptions.length > 0, watch));
    if (outcome instanceof Outcome.Unknown) {
      return Result.UNKNOWN;
    }
    return outcome instanceof Outcome.Unsat ? Result.UNSAT : Result.SAT;
  }

  /**
   * The model that the last check found, which has passed an exact evaluation.
   *
   * @throws IllegalStateException unless that check was {@link Result#SAT} and the assertions are
   *     unchanged, or if the solution found is irrational; then the message encloses it
   */
  public Model model() {
    if (outcome instanceof Outcome.Sat sat) {
      return new Model(context, sat.model());
    }
    throw outcome instanceof Outcome.Enclosed enclosed
        ? new IllegalStateException(Enclosures.describe(enclosed.model()))
        : notAfter(Result.SAT);
  }

  /**
   * The values that the last check came closest with, if it had no verdict and there are any. With
   * quantifiers, they satisfy the instances tried so far, and need not be a model. With objectives,
   * they are the best model so far. Irrational values are not handed out.
   *
   * @throws IllegalStateException unless that check was {@link Result#UNKNOWN} and the assertions
   *     are unchanged
   */
  public Optional<Model> candidateModel() {
    if (outcome instanceof Outcome.Unknown unknown) {
      return Optional.ofNullable(unknown.candidate())
          .filter(model -> model.values().values().stream().noneMatch(Value::isIrrational))
          .map(model -> new Model(context, model));
    }
    throw notAfter(Result.UNKNOWN);
  }

  /**
   * What the last check found out about an objective.
   *
   * @throws IllegalStateException if that check was {@link Result#UNSAT}, or the assertions changed
   * @throws IllegalArgumentException if the term is no objective
   */
  public <T extends Term> Optimum<T> optimum(T objective) {
    var node = context.unwrap(objective);
    return find(goal -> goal instanceof Objective.Extreme it && it.term().equals(node));
  }

  /** As {@link #optimum}, for the total price of the failed soft formulas of a group. */
  public Optimum<RealTerm> penalty(String group) {
    return find(goal -> goal instanceof Objective.Penalty && goal.label().equals(group));
  }

  /**
   * The models of the present assertions, one for each combination of values that some terms can
   * take; if none is given, of all the assertions' variables. Each is found when the stream gets to
   * it, within the solver's time limit, and the assertions are left as they are. Objectives play no
   * part.
   *
   * <p>The stream ends only when no model is left. If a check has no verdict, or finds an
   * irrational solution, reading on throws {@link IllegalStateException} with the reason.
   */
  public Stream<Model> models(Term... distinguishing) {
    requireOpen();
    return ModelEnumeration.stream(
        this,
        List.of(distinguishing),
        formulas ->
            run(limitNanos, watch -> session.check(context.unwrap(formulas), false, watch)));
  }

  /**
   * Assertions and assumptions of the last check that cannot all hold. Finding few of them may take
   * another solve.
   *
   * @throws IllegalStateException unless that check was {@link Result#UNSAT} and the assertions are
   *     unchanged
   */
  public List<BoolTerm> unsatCore() {
    return core(false);
  }

  /**
   * As {@link #unsatCore}, with no member that could be left out. That takes a check for each; a
   * member stays if its check is stopped or has no verdict.
   */
  public List<BoolTerm> minimalUnsatCore() {
    return core(true);
  }

  /**
   * Proves the last {@link Result#UNSAT} again, within the solver's time limit, and writes a
   * certificate for the script {@link #toSmtLib}. {@link CertificateCheck} checks it.
   *
   * @throws IllegalStateException unless that check was {@link Result#UNSAT}, without assumptions,
   *     and the assertions are unchanged; or with the reason, if no certificate can be made. Then
   *     nothing is written.
   */
  public void writeCertificate(OutputStream out) throws IOException {
    if (!(outcome instanceof Outcome.Unsat) || !assumed.isEmpty()) {
      throw new IllegalStateException(
          "this needs a check without assumptions that was UNSAT, and no change since");
    }
    try (Certifier certifier = new Certifier(new Options())) {
      Script script = Script.parse(toSmtLib());
      Optional<String> failure = run(limitNanos, watch -> certifier.add(script, new Budget(watch)));
      if (failure.isPresent()) {
        throw new IllegalStateException("no certificate can be made: " + failure.get());
      }
      certifier.writeTo(out);
    } catch (ScriptError e) {
      throw new IllegalStateException("no certificate can be made: " + e.getMessage());
    }
  }

  /**
   * Why the last check had no verdict: {@code timeout}, {@code canceled}, {@code memout}, {@code
   * incomplete}, or a sentence that names a limit.
   *
   * @throws IllegalStateException unless that check was {@link Result#UNKNOWN} and the assertions
   *     are unchanged
   */
  public String reasonUnknown() {
    if (outcome instanceof Outcome.Unknown unknown) {
      return unknown.reason();
    }
    throw notAfter(Result.UNKNOWN);
  }

  /** Counters and notes on the checks so far. They are for people: names may change. */
  public Map<String, String> statistics() {
    return Collections.unmodifiableMap(session.statistics().snapshot());
  }

  /** Makes the check that is running, if any, return {@link Result#UNKNOWN} soon. */
  public void cancel() {
    Watch watch = running;
    if (watch != null) {
      watch.cancel();
    }
  }

  /** Cancels a running check, waits for it, and frees the engines. Models stay readable. */
  @Override
  public void close() {
    closed = true;
    cancel();
    synchronized (runLock) {
      session.forget();
    }
  }

  private void pursue(Supplier<Objective> objective) {
    requireOpen();
    stack.add(Context.withinLimits(objective));
    outcome = null;
  }

  private Outcome decide(
      List<io.github.ulpsat.internal.term.Term> formulas, boolean wantsCore, Watch watch) {
    List<Objective> objectives = stack.objectives();
    optima = List.of();
    if (objectives.isEmpty()) {
      return session.check(formulas, wantsCore, watch);
    }
    Optimiser optimiser = new Optimiser(session, formulas, objectives, watch);
    Outcome best = optimiser.run(wantsCore);
    optima = optimiser.optima();
    return best;
  }

  private <T extends Term> Optimum<T> find(Predicate<Objective> sought) {
    if (outcome == null || outcome instanceof Outcome.Unsat) {
      throw notAfter(Result.SAT);
    }
    var found = optima.stream().filter(optimum -> sought.test(optimum.objective())).findFirst();
    return new Optimum<>(
        context,
        found.orElseThrow(() -> new IllegalArgumentException("there is no such objective")));
  }

  private List<BoolTerm> core(boolean minimal) {
    if (!(outcome instanceof Outcome.Unsat unsat)) {
      throw notAfter(Result.UNSAT);
    }
    var formulas = stack.formulas();
    formulas.addAll(context.unwrap(assumed));
    return run(
        limitNanos,
        watch -> {
          Outcome again = session.check(formulas, true, watch);
          var found = again instanceof Outcome.Unsat smaller ? smaller.core() : unsat.core();
          var core = Session.blamed(found, List.of(), formulas);
          return (minimal ? session.minimize(List.of(), core, watch) : core)
              .stream().map(formula -> new BoolTerm(context, formula)).toList();
        });
  }

  /** The watch is published before {@code closed} is read, so a concurrent close is never lost. */
  private <T> T run(long nanos, Function<Watch, T> task) {
    synchronized (runLock) {
      Watch watch = new Watch(nanos);
      running = watch;
      try {
        requireOpen();
        return Context.withinLimits(() -> task.apply(watch));
      } finally {
        running = null;
      }
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the solver is closed");
    }
  }

  private static IllegalStateException notAfter(Result needed) {
    return new IllegalStateException(
        "this needs a check that was " + needed + ", and no change of the assertions since");
  }
}
