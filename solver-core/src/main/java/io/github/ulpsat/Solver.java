package io.github.ulpsat;

import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.session.AssertionStack;
import io.github.ulpsat.internal.session.Session;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.smtlib.Source;
import io.github.ulpsat.internal.term.Op;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes terms, holds assertions and decides them.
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
public final class Solver implements AutoCloseable {
  private final Context context;
  private final Session session;
  private final long limitNanos;
  private final AssertionStack stack = new AssertionStack();
  private final Object runLock = new Object();
  private volatile @Nullable Watch running;
  private volatile boolean closed;

  /** The outcome of the last check, until the assertions change, and what it assumed. */
  private @Nullable Outcome outcome;

  private List<BoolTerm> assumed = List.of();

  Solver(Context context, Session session, long limitNanos) {
    this.context = context;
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

  /**
   * Declares a constant whose value the solver is to find. Declarations outlive {@link #pop}.
   *
   * @throws IllegalArgumentException if the name is taken, or contains a bar or a backslash
   */
  public <T extends Term> T declare(String name, Sort<T> sort) {
    return declareFunction(name, List.of(), sort).apply();
  }

  /** Declares an uninterpreted function, as {@link #declare} does a constant. */
  public <R extends Term> FunctionSymbol<R> declareFunction(
      String name, List<? extends Sort<?>> domain, Sort<R> range) {
    return new FunctionSymbol<>(context, context.declare(name, domain, range));
  }

  /** Declares an uninterpreted sort. */
  public Sort<OpaqueTerm> declareSort(String name) {
    return context.declareSort(name);
  }

  /** The literal {@code true} or {@code false}. */
  public BoolTerm bool(boolean truth) {
    return context.build(() -> context.terms.constant(truth));
  }

  /** A Float32 literal. */
  public FloatTerm float32(float number) {
    return floating(FloatNumber.of(Sort.FLOAT32, number, RoundingMode.RNE));
  }

  /** A Float64 literal. */
  public FloatTerm float64(double number) {
    return floating(FloatNumber.of(number));
  }

  /** A float literal of any format. */
  public FloatTerm floating(FloatNumber number) {
    return context.build(() -> context.terms.constant(number.value));
  }

  /** A rounding mode as a term. */
  public ModeTerm mode(RoundingMode mode) {
    return context.mode(mode);
  }

  /** The bit-vector that holds a number modulo 2<sup>width</sup>. */
  public BitVecTerm bitVec(int width, BigInteger number) {
    return context.build(() -> context.terms.bitVec(width, number));
  }

  /** As {@link #bitVec(int, BigInteger)}. */
  public BitVecTerm bitVec(int width, long number) {
    return bitVec(width, BigInteger.valueOf(number));
  }

  /** An integer literal. */
  public IntTerm integer(BigInteger number) {
    return context.build(() -> context.terms.number(Sort.INT.sort, Rational.of(number)));
  }

  /** An integer literal. */
  public IntTerm integer(long number) {
    return integer(BigInteger.valueOf(number));
  }

  /** A real literal. */
  public RealTerm real(Fraction number) {
    return context.build(() -> context.terms.number(Sort.REAL.sort, number.value));
  }

  /** A real literal that is a whole number. */
  public RealTerm real(long number) {
    return real(Fraction.of(number, 1));
  }

  /** The array that has the same element at every index. */
  public <I extends Term, E extends Term> ArrayTerm<I, E> constantArray(Sort<I> index, E element) {
    Sort<?> sort = Sort.array(index, element.sort());
    return context.build(
        () -> context.terms.convert(Op.CONST_ARRAY, sort.sort, context.unwrap(element)));
  }

  /** Whether all of the formulas hold; true if there is none. */
  public BoolTerm and(Collection<BoolTerm> formulas) {
    return context.build(() -> context.terms.and(context.unwrap(formulas)));
  }

  /** Whether any of the formulas holds; false if there is none. */
  public BoolTerm or(Collection<BoolTerm> formulas) {
    return context.build(() -> context.terms.or(context.unwrap(formulas)));
  }

  /** Whether no two of the terms, which have one sort, are equal by {@code =}. */
  public BoolTerm distinct(Collection<? extends Term> terms) {
    return terms.size() < 2
        ? bool(true)
        : context.apply("distinct", new int[0], terms.toArray(new Term[0]));
  }

  /**
   * Reads a term in SMT-LIB syntax. It may use every name declared here or by a parsed script.
   *
   * @throws SmtLibException if the text is no term of that sort
   */
  public <T extends Term> T parseTerm(String text, Sort<T> sort) {
    return context.parseTerm(text, sort);
  }

  /**
   * Makes the declarations and definitions of a script, and returns its assertions without adding
   * them. Checks, queries and options are skipped; push, pop and reset are errors.
   *
   * @throws SmtLibException at the first faulty command; then nothing is declared
   */
  public List<BoolTerm> parseScript(String script) {
    return context.parseScript(new StringReader(script));
  }

  /** As {@link #parseScript(String)}, for a file in any encoding that the command line reads. */
  public List<BoolTerm> parseScript(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return context.parseScript(Source.open(in));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The declarations and current assertions as an SMT-LIB script that ends in a check. */
  public String toSmtLib() {
    return Printer.script(context.scope, stack.formulas()) + "(check-sat)\n";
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
   * Takes back the assertions made since the matching {@link #push}.
   *
   * @throws IllegalStateException if there is no such push
   */
  public void pop() {
    requireOpen();
    if (stack.level() == 0) {
      throw new IllegalStateException("pop without push");
    }
    stack.pop(1);
    outcome = null;
  }

  /** Decides the assertions together with assumptions that hold for this check only. */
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
    outcome = run(nanos, watch -> session.check(formulas, assumptions.length > 0, watch));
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
        ? new IllegalStateException(Session.describe(enclosed.enclosure()))
        : notAfter(Result.SAT);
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
        return task.apply(watch);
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
