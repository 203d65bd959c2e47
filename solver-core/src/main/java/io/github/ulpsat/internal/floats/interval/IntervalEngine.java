package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.ieee.FloatFormat;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Decides a problem by propagating and splitting intervals. */
public final class IntervalEngine implements Engine {
  private final Options options;
  private final @Nullable IntervalListener listener;

  public IntervalEngine(Options options) {
    this(options, null);
  }

  /** With a listener, the engine keeps to inferences that a certificate can hold. */
  public IntervalEngine(Options options, @Nullable IntervalListener listener) {
    this.options = options;
    this.listener = listener;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Graph graph = new Graph(problem.conjuncts(), budget);
    if (!graph.hasFiniteDomain()) {
      return Outcome.incomplete();
    }
    Box box = new Box(graph, FloatFormat.FLOAT64, listener, budget);
    if (listener != null) {
      listener.start(graph);
    }
    BranchAndPrune search =
        new BranchAndPrune(box, problem.conjuncts(), new SplittableRandom(options.seed()), budget);
    try {
      return search.run();
    } finally {
      options.statistics().add("interval-boxes", search.boxes());
    }
  }
}
