package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.engine.Statistics;
import io.github.ulpsat.internal.floats.interval.Propagation;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reasons about costly operations before it pays for their circuits. Each starts as a variable, so
 * the back end sees little but Boolean structure and comparisons. A model that gets an operation
 * wrong buys the cheapest fact that excludes it:
 *
 * <ol>
 *   <li>a clause against literals that intervals refute;
 *   <li>the lemmas that it breaks;
 *   <li>the circuits of the operations that it got wrong.
 * </ol>
 *
 * <p>Every fact is valid, so a core of the abstraction is one of the problem.
 */
public final class AbstractionLoop implements Engine {
  /** With more circuits than this, the loop is only a slow copy of plain bit-blasting. */
  private static final int MAX_CIRCUITS = 12;

  private final Supplier<Engine> backEnds;
  private final BiFunction<TermFactory, Budget, UnaryOperator<Term>> rewriters;
  private final @Nullable Justifier justifier;
  private final Statistics statistics;

  /** A back end is asked about ever more conjuncts. Lemmas are rewritten as the problem was. */
  public AbstractionLoop(
      Supplier<Engine> backEnds,
      BiFunction<TermFactory, Budget, UnaryOperator<Term>> rewriters,
      Options options) {
    this(backEnds, rewriters, null, options);
  }

  /** A loop for one problem, which learns what can be justified and rewrites nothing. */
  public AbstractionLoop(Supplier<Engine> backEnds, Justifier justifier, Options options) {
    this(backEnds, (terms, budget) -> UnaryOperator.identity(), justifier, options);
  }

  private AbstractionLoop(
      Supplier<Engine> backEnds,
      BiFunction<TermFactory, Budget, UnaryOperator<Term>> rewriters,
      @Nullable Justifier justifier,
      Options options) {
    this.backEnds = backEnds;
    this.rewriters = rewriters;
    this.justifier = justifier;
    statistics = options.statistics();
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Operations operations = new Operations(problem.terms(), budget);
    Map<Term, Term> origins = new LinkedHashMap<>();
    for (Term conjunct : problem.conjuncts()) {
      origins.putIfAbsent(operations.image(conjunct, 0), conjunct);
    }
    if (operations.all().isEmpty()) {
      return Outcome.incomplete();
    }
    return new Run(problem, operations, origins.keySet(), budget)
        .solve()
        .map(
            model -> model,
            core -> core.stream().filter(origins::containsKey).map(origins::get).toList());
  }

  /** The rounds on one problem. */
  private final class Run {
    private final Problem problem;
    private final Operations operations;
    private final Lemmas lemmas;
    private final Set<Term> known;
    private final Budget budget;
    private int circuits;

    Run(Problem problem, Operations operations, Set<Term> images, Budget budget) {
      this.problem = problem;
      this.operations = operations;
      this.budget = budget;
      known = new LinkedHashSet<>(images);
      UnaryOperator<Term> rewriter = rewriters.apply(problem.terms(), budget);
      lemmas = new Lemmas(problem.terms(), operations, rewriter, justifier, budget);
    }

    Outcome solve() {
      Engine backEnd = backEnds.get();
      Problem abstraction = problem;
      while (true) {
        statistics.add("abstraction-rounds", 1);
        Outcome outcome = backEnd.solve(abstraction.withConjuncts(List.copyOf(known)), budget);
        if (justifier != null && outcome instanceof Outcome.Unsat) {
          justifier.refuted(
              lemma -> known.contains(operations.image(lemma, 0)),
              operations.all().stream()
                  .filter(operation -> !known.contains(operations.definition(operation)))
                  .toList());
        }
        if (!(outcome instanceof Outcome.Sat sat)) {
          return outcome;
        }
        if (new Evaluator(sat.model(), budget).holds(problem.conjuncts())) {
          return outcome;
        }
        if (!refine(operations.under(sat.model()))) {
          return Outcome.incomplete();
        }
        abstraction = problem.withHint(new Model());
      }
    }

    private boolean refine(Operations.Claims claims) {
      Support why = new Support(problem, claims, budget);
      Optional<List<Term>> conflict =
          Propagation.conflict(why.literals(), budget)
              .filter(literals -> justifier == null || justifier.refutes(literals));
      if (conflict.isPresent()) {
        List<Term> clause = conflict.get().stream().map(problem.terms()::not).toList();
        learn("conflicts", List.of(operations.image(problem.terms().or(clause), 0)));
      }
      List<Term> wrong = new ArrayList<>();
      for (Term operation : List.copyOf(operations.all())) {
        boolean matters = why.reads(operation) || operations.generation(operation) > 0;
        if (matters && claims.isWrong(operation)) {
          wrong.add(operation);
        }
      }
      if (learn("lemmas", lemmas.broken(wrong, claims)) || conflict.isPresent()) {
        return true;
      }
      return addCircuits(wrong, why);
    }

    /** Small circuits come all at once, and the others in growing numbers, operands first. */
    private boolean addCircuits(List<Term> wrong, Support why) {
      List<Term> chosen = wrong.stream().filter(Operations::hasSmallCircuit).toList();
      if (chosen.isEmpty()) {
        chosen = wrong.stream().filter(why::reads).limit(1 + circuits / 2).toList();
        circuits += chosen.size();
      }
      return circuits <= MAX_CIRCUITS
          && learn("circuits", chosen.stream().map(operations::definition).toList());
    }

    private boolean learn(String kind, List<Term> facts) {
      statistics.add("abstraction-" + kind, facts.size());
      return known.addAll(facts);
    }
  }
}
