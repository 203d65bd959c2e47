package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.ieee.FloatFormat;
import java.util.SplittableRandom;

/** Decides a problem by propagating and splitting intervals. */
public final class IntervalEngine implements Engine {
  private final Options options;

  public IntervalEngine(Options options) {
    this.options = options;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Graph graph = new Graph(problem.conjuncts(), budget);
    if (!graph.hasFiniteDomain()) {
      return Outcome.incomplete();
    }
    Box box = new Box(graph, FloatFormat.FLOAT64, budget);
    BranchAndPrune search =
        new BranchAndPrune(box, problem.conjuncts(), new SplittableRandom(options.seed()), budget);
    try {
      return search.run();
    } finally {
      options.statistics().add("interval-boxes", search.boxes());
    }
  }
}
