package io.github.ulpsat.internal.portfolio;

import io.github.ulpsat.internal.approximation.fixedpoint.FixedPoint;
import io.github.ulpsat.internal.approximation.reals.Reals;
import io.github.ulpsat.internal.approximation.refine.Approximation;
import io.github.ulpsat.internal.approximation.refine.RefinementLoop;
import io.github.ulpsat.internal.approximation.smallfloat.SmallFloat;
import io.github.ulpsat.internal.arithmetic.Arithmetic;
import io.github.ulpsat.internal.arithmetic.Labels;
import io.github.ulpsat.internal.bits.exact.ExactEngine;
import io.github.ulpsat.internal.bits.exact.TruthTableEngine;
import io.github.ulpsat.internal.bits.identity.IdentityEngine;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Statistics;
import io.github.ulpsat.internal.floats.interval.IntervalEngine;
import io.github.ulpsat.internal.floats.interval.RootBounds;
import io.github.ulpsat.internal.floats.lemma.AbstractionLoop;
import io.github.ulpsat.internal.floats.roundoff.RoundoffEngine;
import io.github.ulpsat.internal.floats.search.SearchEngine;
import io.github.ulpsat.internal.portfolio.Portfolio.Pace;
import io.github.ulpsat.internal.prepare.rewrite.Rewriter;
import io.github.ulpsat.internal.prepare.rewrite.Rewriting;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The one place that knows every engine, and which of them suit a problem. */
public final class Engines {
  public static final List<String> NAMES =
      List.of(
          "auto",
          "exact",
          "smallfloat",
          "fixed-point",
          "reals",
          "search",
          "interval",
          "roundoff",
          "lazy");

  private static final long EASY = 10 * Budget.MILLISECOND;

  private final Options options;

  private Engines(Options options) {
    this.options = options;
  }

  /** The named engine behind the {@link Reductions}; it takes any terms. */
  public static Engine create(String name, Options options) {
    Engines engines = new Engines(options);
    return engines.reduced(
        () -> name.equals("auto") ? engines.auto() : engines.noted(name, engines.named(name)));
  }

  /** The refinement loop over a user's approximation, whose images may be of any sort. */
  public static Engine refining(Approximation<?> approximation, Options options) {
    Engines engines = new Engines(options);
    Supplier<Engine> backEnd = () -> new Reductions(options).ground(engines.complete());
    return engines.reduced(
        () ->
            engines.noted(
                "custom",
                new RefinementLoop(subterms -> approximation, engines.helpers(backEnd), options)));
  }

  /** Quantifiers in a model are judged by {@code auto}: the chosen engine may never refute. */
  private Engine reduced(Supplier<Engine> chosen) {
    Reductions reductions = new Reductions(options);
    return reductions.quantified(
        () -> noted("rewriting", reductions.ground(chosen.get())),
        () -> noted("rewriting", reductions.ground(auto())));
  }

  private Engine named(String name) {
    return switch (name) {
      case "exact" -> exact();
      case "smallfloat" -> SmallFloat.engine(helpers(this::rewrittenComplete), options);
      case "fixed-point" -> FixedPoint.engine(helpers(this::rewrittenComplete), options);
      case "reals" -> Reals.engine(helpers(() -> new Rewriting(arithmetic())), options);
      case "search" -> new SearchEngine(options);
      case "roundoff" ->
          new RoundoffEngine(options, (problem, budget) -> lazy().solve(problem, budget));
      case "interval" -> new IntervalEngine(options);
      // These only serve in the portfolio, but tests run them alone.
      case "bounded" -> new RootBounds(exact());
      case "truth-table" -> new TruthTableEngine();
      case "identity" -> new IdentityEngine(new Rewriting(exact()), options);
      case "lemma" ->
          new AbstractionLoop(
              () -> ExactEngine.growing(options),
              (terms, budget) -> new Rewriter(terms, budget)::rewrite,
              options);
      case "lazy" -> lazy();
      default -> throw new IllegalArgumentException("no engine is called " + name);
    };
  }

  private Engine auto() {
    return new Labels(new Decomposition(Routes.withNumbers(arithmetic(), finite())));
  }

  /**
   * The engines for problems of floats and words alone. Search ends most easy ones, so it leads.
   */
  private Engine finite() {
    Engine floats =
        Routes.withManyClauses(
            floats(new Portfolio.Entry("smallfloat", scout(), 12, Pace.STEADY)),
            floats(new Portfolio.Entry("smallfloat", scout(), 1, Pace.LATE)));
    Engine bits =
        portfolio(
            entry("exact", 12),
            entry("lemma", 8),
            entry("search", 1, Pace.EARLY),
            entry("identity", 12),
            entry("truth-table", 12, Pace.LATE));
    return Routes.withFloats(floats, bits);
  }

  /** The engines that work on floats at their declared precision, and some more. */
  private Engine floats(Portfolio.Entry... more) {
    List<Portfolio.Entry> entries =
        new ArrayList<>(
            List.of(
                entry("search", 2, Pace.EARLY),
                entry("interval", 2, Pace.EARLY),
                entry("lemma", 3),
                entry("roundoff", 3),
                new Portfolio.Entry("exact", named("bounded"), 5)));
    entries.addAll(List.of(more));
    return new Portfolio(entries, options);
  }

  /** Finds at low precision which conjuncts matter, and hands those to all the other engines. */
  private Engine scout() {
    return (problem, budget) -> {
      Engine provers = new Rewriting(new Engines(options.with(Options.THREADS, 1)).floats());
      RefinementLoop.Helpers helpers =
          new RefinementLoop.Helpers(this::rewrittenComplete, provers, new SearchEngine(options));
      return SmallFloat.engine(helpers, RefinementLoop.asScout(options)).solve(problem, budget);
    };
  }

  /**
   * For the many floats and words that another engine asks about. Most are easy, and not worth the
   * threads of a portfolio. The caller has the cores already, so the engines only take turns.
   */
  private Engine inner() {
    Engine exact = exact();
    Engine all = new Engines(options.with(Options.THREADS, 1)).finite();
    return new Rewriting(
        (problem, budget) ->
            budget
                .attempt(EASY, part -> exact.solve(problem, part))
                .orElseGet(() -> all.solve(problem, budget)));
  }

  /** The engines for problems with Int or Real terms. */
  private Engine arithmetic() {
    Engine mixed = team(3, 3, entry("roundoff", 6), entry("search", 2));
    return Routes.withFloats(mixed, team(3, 1));
  }

  /** The arithmetic engines, with a share for the first and one for the others, after some more. */
  private Engine team(int first, int others, Portfolio.Entry... more) {
    List<Portfolio.Entry> entries = new ArrayList<>(List.of(more));
    Arithmetic.team(options, this::inner)
        .forEach(
            (name, engine) ->
                entries.add(
                    new Portfolio.Entry(
                        name, engine, entries.size() == more.length ? first : others)));
    return new Portfolio(entries, options);
  }

  private Engine lazy() {
    return Arithmetic.lazy(options, this::inner);
  }

  private Engine exact() {
    return new ExactEngine(options);
  }

  /** Bit-blasting, unless Int or Real terms are left, which have no circuits. */
  private Engine complete() {
    return Routes.withNumbers(arithmetic(), exact());
  }

  private Engine rewrittenComplete() {
    return new Rewriting(complete());
  }

  private RefinementLoop.Helpers helpers(Supplier<Engine> backEnd) {
    return new RefinementLoop.Helpers(backEnd, rewrittenComplete(), new SearchEngine(options));
  }

  private Engine portfolio(Portfolio.Entry... entries) {
    return new Portfolio(List.of(entries), options);
  }

  private Portfolio.Entry entry(String name, int share) {
    return entry(name, share, Pace.STEADY);
  }

  private Portfolio.Entry entry(String name, int share, Pace pace) {
    return new Portfolio.Entry(name, named(name), share, pace);
  }

  /** Credits the answer to a name, unless an engine further in claims it. */
  private Engine noted(String name, Engine engine) {
    return (problem, budget) -> {
      Statistics statistics = options.statistics();
      statistics.note("engine", name);
      Outcome outcome = Outcome.incomplete();
      try {
        outcome = engine.solve(problem, budget);
        return outcome;
      } finally {
        if (outcome instanceof Outcome.Unknown) {
          statistics.note("engine", "none");
        }
      }
    };
  }
}
