package io.github.ulpsat.internal.portfolio;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves independent parts apart. A part that the hint satisfies needs no solving. The others get
 * growing amounts of work in turn, so that a hard part cannot hide an easy contradiction in
 * another.
 */
final class Decomposition implements Engine {
  /** Starting engines has a price, so many small parts are bundled. */
  private static final int MAX_BUNDLES = 32;

  private static final long FIRST_LIMIT = 300 * Budget.MILLISECOND;
  private static final int GROWTH = 6;

  private final Engine next;

  Decomposition(Engine next) {
    this.next = next;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Solution solution = new Solution(budget);
    Evaluator hint = new Evaluator(problem.hint(), budget);
    List<List<Term>> open = new ArrayList<>();
    for (List<Term> part : Parts.of(problem.conjuncts(), budget)) {
      if (satisfies(hint, part)) {
        solution.add(part, new Outcome.Sat(problem.hint()));
      } else {
        open.add(part);
      }
    }
    open = bundle(open);
    for (long limit = FIRST_LIMIT; !open.isEmpty(); limit *= GROWTH) {
      List<List<Term>> unfinished = new ArrayList<>();
      for (int i = 0; i < open.size(); i++) {
        Problem part = problem.withConjuncts(open.get(i));
        boolean alone = unfinished.isEmpty() && i == open.size() - 1;
        Optional<Outcome> outcome =
            budget.attempt(alone ? Long.MAX_VALUE : limit, share -> next.solve(part, share));
        if (outcome.isEmpty()) {
          unfinished.add(open.get(i));
        } else if (outcome.get() instanceof Outcome.Unsat) {
          return outcome.get();
        } else {
          solution.add(part.conjuncts(), outcome.get());
        }
      }
      open = unfinished;
    }
    return solution.outcome();
  }

  private static boolean satisfies(Evaluator hint, List<Term> part) {
    try {
      return hint.holds(part);
    } catch (LimitExceeded tooLarge) {
      // Other values, or other means, may still decide the part.
      return false;
    }
  }

  private static List<List<Term>> bundle(List<List<Term>> parts) {
    List<List<Term>> bundles = new ArrayList<>();
    int perBundle = (parts.size() + MAX_BUNDLES - 1) / MAX_BUNDLES;
    for (int i = 0; i < parts.size(); i++) {
      if (i % perBundle == 0) {
        bundles.add(new ArrayList<>());
      }
      bundles.get(bundles.size() - 1).addAll(parts.get(i));
    }
    return bundles;
  }

  /** The outcomes of the parts that are not unsat, put together. */
  private static final class Solution {
    private final Budget budget;
    private final Model model = new Model();
    private @Nullable Outcome unknown;

    Solution(Budget budget) {
      this.budget = budget;
    }

    void add(List<Term> part, Outcome outcome) {
      Optional<Model> found = outcome.solution();
      if (found.isEmpty()) {
        unknown = outcome;
        return;
      }
      // A model may mention variables of other parts; those values are not to be taken.
      for (Term variable : Terms.variables(part, budget)) {
        model.put(variable, found.get().get(variable));
      }
    }

    Outcome outcome() {
      if (unknown instanceof Outcome.Unknown failure) {
        // A candidate for one part is none for the whole.
        return new Outcome.Unknown(failure.reason());
      }
      return Outcome.of(model);
    }
  }
}
