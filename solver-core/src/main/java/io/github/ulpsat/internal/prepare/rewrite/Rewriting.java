package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Rewrites a problem, runs the passes until none applies, and hands the rest to another engine. */
public final class Rewriting implements Engine {
  /** Each round is linear, but a chain of consequences could need a round for every link. */
  private static final int MAX_ROUNDS = 12;

  private static final List<Pass> PASSES =
      List.of(
          Definitions::substitute,
          BitVariables::replace,
          Assignments::pairClauses,
          Assignments::hoist,
          EmbeddedFacts::replace,
          PureLiterals::assign,
          Unconstrained::replace,
          WordEquations::solve,
          Narrowing::narrow,
          FloatVariables::introduce);

  private final Engine next;

  public Rewriting(Engine next) {
    this.next = next;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Deque<Reduction> steps = reduce(problem, budget);
    List<Term> conjuncts = steps.element().conjuncts();
    List<Term> contradiction = steps.element().contradiction();
    Outcome outcome;
    if (!contradiction.isEmpty()) {
      outcome = new Outcome.Unsat(contradiction);
    } else if (conjuncts.isEmpty()) {
      outcome = new Outcome.Sat(new Model());
    } else {
      outcome = next.solve(problem.withConjuncts(conjuncts), budget);
    }
    for (Reduction step : steps) {
      outcome = outcome.map(m -> step.liftModel(m, budget), core -> step.liftCore(core, budget));
    }
    return outcome;
  }

  /** The reductions made, the last one first. */
  private static Deque<Reduction> reduce(Problem problem, Budget budget) {
    Rewriter rewriter = new Rewriter(problem.terms(), budget);
    Reduction first = new Reduction(problem.terms());
    for (Term conjunct : problem.conjuncts()) {
      first.add(rewriter.rewrite(conjunct), conjunct, budget);
    }
    Deque<Reduction> steps = new ArrayDeque<>(List.of(first));
    int idle = 0;
    for (int turn = 0; idle < PASSES.size() && turn < MAX_ROUNDS * PASSES.size(); turn++) {
      List<Term> conjuncts = steps.element().conjuncts();
      if (conjuncts.isEmpty() || !steps.element().contradiction().isEmpty()) {
        break;
      }
      Optional<Reduction> step =
          PASSES.get(turn % PASSES.size()).apply(conjuncts, rewriter, budget);
      step.ifPresent(steps::push);
      idle = step.isPresent() ? 0 : idle + 1;
    }
    return steps;
  }
}
