package io.github.ulpsat.internal.floats.search;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.floats.machine.Point;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Looks for a model by local search on machine numbers, starting from the problem's hint. It can
 * only say sat, and runs until it does or is stopped.
 */
public final class SearchEngine implements Engine {
  private final Options options;

  public SearchEngine(Options options) {
    this.options = options;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Graph graph = new Graph(shallowFirst(problem.conjuncts(), budget), budget);
    if (!graph.isInterpreted()) {
      return Outcome.incomplete();
    }
    Point point = new Point(graph, problem.hint(), budget);
    if (graph.variables().length > 0) {
      boolean hinted = !problem.hint().values().isEmpty();
      new Annealing(point, new SplittableRandom(options.seed()), budget).solve(hinted);
    }
    Model model = point.model();
    return new Evaluator(model, budget).holds(problem.conjuncts())
        ? new Outcome.Sat(model)
        : Outcome.incomplete();
  }

  /** In this order the first conjuncts need only the first nodes of the graph. */
  private static List<Term> shallowFirst(List<Term> conjuncts, Budget budget) {
    Map<Term, Integer> depths = new HashMap<>();
    for (Term conjunct : conjuncts) {
      Terms.fold(
          conjunct,
          depths,
          (term, below) -> below.isEmpty() ? 0 : 1 + Collections.max(below),
          budget);
    }
    List<Term> sorted = new ArrayList<>(conjuncts);
    sorted.sort(
        Comparator.comparingInt(
            conjunct -> {
              budget.spend(1);
              return depths.getOrDefault(conjunct, 0);
            }));
    return sorted;
  }
}
