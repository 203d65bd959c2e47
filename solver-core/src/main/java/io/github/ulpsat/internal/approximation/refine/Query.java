package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.approximation.events.Round;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.engine.Statistics;
import io.github.ulpsat.internal.term.Term;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** What one round asks of an engine, with the way from its cores back to the problem. */
final class Query {
  private final Problem problem;

  /** Each formula asked, with the conjuncts that it stands for. */
  private final Map<Term, List<Term>> origins = new LinkedHashMap<>();

  private List<Term> blocked = List.of();
  private Round.CnfSize size = new Round.CnfSize(0, 0);

  private Query(Problem problem, UnaryOperator<Term> image, Budget budget) {
    this.problem = problem;
    for (Term conjunct : problem.conjuncts()) {
      budget.spend(10);
      origins.putIfAbsent(image.apply(conjunct), List.of(conjunct));
    }
  }

  /** The problem as it is. */
  static Query of(Problem problem, Budget budget) {
    return new Query(problem, conjunct -> conjunct, budget);
  }

  static Query of(
      Problem problem, Lifting<?> lifting, Optional<BlockingClause> blocking, Budget budget) {
    Query query = new Query(problem, lifting::image, budget);
    for (Term definition : lifting.definitions()) {
      query.origins.putIfAbsent(definition, List.of());
    }
    if (blocking.isPresent()) {
      query.origins.putIfAbsent(blocking.get().clause(), blocking.get().reason());
      query.blocked = blocking.get().over();
    }
    return query;
  }

  /** A model of the formulas asked, or a core of the problem's own conjuncts. */
  Outcome solve(Engine engine, boolean wantsCore, Statistics statistics, Budget budget) {
    long variables = statistics.count("cnf-variables");
    long clauses = statistics.count("cnf-clauses");
    Problem asked = problem.withConjuncts(List.copyOf(origins.keySet())).withCore(wantsCore);
    Outcome outcome = engine.solve(asked, budget);
    size =
        new Round.CnfSize(
            statistics.count("cnf-variables") - variables,
            statistics.count("cnf-clauses") - clauses);
    return outcome.map(model -> model, core -> blame(core, budget));
  }

  List<Term> blocked() {
    return blocked;
  }

  Round.CnfSize size() {
    return size;
  }

  private List<Term> blame(List<Term> core, Budget budget) {
    Set<Term> blamed = new LinkedHashSet<>();
    for (Term formula : core) {
      budget.spend(10);
      blamed.addAll(Objects.requireNonNull(origins.get(formula)));
    }
    return List.copyOf(blamed);
  }
}
