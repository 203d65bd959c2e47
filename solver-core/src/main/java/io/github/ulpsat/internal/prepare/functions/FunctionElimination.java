package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Spares an engine arrays, uninterpreted functions and declared sorts. Arrays become functions,
 * outermost level first ({@link ArrayReduction}); functions become variables ({@link Congruence});
 * declared sorts become bit-vectors ({@link DeclaredSorts}).
 *
 * <p>Each step spells its axioms out while they are few, and otherwise adds those that a model
 * breaks and asks again. Whatever it adds can be met by any model of the conjuncts, given the right
 * values for its new symbols, so a core stays a core when the additions are dropped.
 */
public final class FunctionElimination implements Engine {
  /** How many comparisons of indices or arguments a step may make before it turns lazy. */
  public static final Options.Key<Integer> EAGER_LIMIT = new Options.Key<>(Integer.class, 20_000);

  private final Engine inner;
  private final Options options;
  private @Nullable StandIns workspace;

  /** The terms seen so far, and those of them that hold something to remove. */
  private TermSet seen = new TermSet();

  private TermSet impure = new TermSet();

  public FunctionElimination(Engine inner, Options options) {
    this.inner = inner;
    this.options = options;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    if (workspace == null || !workspace.terms().equals(problem.terms())) {
      workspace = new StandIns(problem.terms(), options);
      seen = new TermSet();
      impure = new TermSet();
    }
    for (Term conjunct : problem.conjuncts()) {
      Terms.walk(conjunct, seen::contains, this::classify, budget);
      if (impure.contains(conjunct)) {
        return eliminate(workspace, problem, budget);
      }
    }
    return inner.solve(problem, budget);
  }

  private void classify(Term term) {
    Sort sort = term.sort();
    boolean found = term.is(Op.APPLY) || sort.isArray() || sort.kind() == Sort.Kind.UNINTERPRETED;
    for (int i = 0; i < term.arity() && !found; i++) {
      found = impure.contains(term.arg(i));
    }
    if (found) {
      impure.add(term);
    }
    seen.add(term);
  }

  private Outcome eliminate(StandIns space, Problem problem, Budget budget) {
    int level = 0;
    for (Term term : Terms.postOrder(problem.conjuncts(), budget)) {
      level = Math.max(level, Sorts.level(term.sort()));
    }
    if (level == 0) {
      return new Congruence(space, problem, application -> true, budget)
          .solve((rest, part) -> new DeclaredSorts(space, rest, part).solve(inner));
    }
    int outermost = level;
    Engine nextLevel = (rest, part) -> eliminate(space, rest, part);
    return new Congruence(space, problem, FunctionElimination::takesArray, budget)
        .solve((rest, part) -> new ArrayReduction(space, rest, outermost, part).solve(nextLevel));
  }

  private static boolean takesArray(Term application) {
    for (Term arg : application.args()) {
      if (arg.sort().isArray()) {
        return true;
      }
    }
    return false;
  }
}
