package io.github.ulpsat.internal.bits.exact;

import io.github.ulpsat.internal.bits.blast.Blaster;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides Booleans, bit-vectors and floats by bit-blasting at the declared precision. Circuits and
 * learnt clauses are kept from call to call, for as long as most of them are still of use.
 */
public final class ExactEngine implements Engine {
  private final Options options;
  private @Nullable IncrementalCircuit kept;

  public ExactEngine(Options options) {
    this.options = options;
  }

  /** An engine for a run of problems of which each has all conjuncts of the one before. */
  public static Engine growing(Options options) {
    ExactEngine engine = new ExactEngine(options);
    return (problem, budget) -> {
      if (engine.kept != null) {
        engine.kept.expectToLast(problem.conjuncts());
      }
      return engine.solve(problem, budget);
    };
  }

  /**
   * {@inheritDoc}
   *
   * @throws LimitExceeded if the circuit would be too large
   */
  @Override
  public Outcome solve(Problem problem, Budget budget) {
    List<Term> terms = Terms.postOrder(problem.conjuncts(), budget);
    for (Term term : terms) {
      if (!Blaster.supports(term)) {
        return Outcome.incomplete();
      }
    }
    IncrementalCircuit earlier = kept;
    kept = null;
    if (earlier == null || !earlier.serves(problem)) {
      IncrementalCircuit fresh =
          new IncrementalCircuit(options, problem.terms(), problem.conjuncts());
      return solveIn(fresh, problem, terms, budget);
    }
    if (earlier.isWorthKeeping(terms, budget)) {
      try {
        return solveIn(earlier, problem, terms, budget);
      } catch (LimitExceeded tooLarge) {
        // The gates of earlier problems may be all that is in the way.
        kept = null;
      }
    }
    earlier = new IncrementalCircuit(options, problem.terms(), earlier.lasting());
    return solveIn(earlier, problem, terms, budget);
  }

  /** A workspace survives a stop, but no other failure: running out of memory must free it. */
  private Outcome solveIn(
      IncrementalCircuit workspace, Problem problem, List<Term> terms, Budget budget) {
    try {
      Outcome outcome = workspace.solve(problem, terms, budget);
      kept = workspace;
      return outcome;
    } catch (Stopped stopped) {
      kept = workspace;
      throw stopped;
    }
  }
}
