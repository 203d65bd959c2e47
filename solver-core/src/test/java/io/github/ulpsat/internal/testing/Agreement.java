package io.github.ulpsat.internal.testing;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Evaluator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Holds an engine to {@link BruteForce}: its models hold, and its cores have none. */
public final class Agreement {
  /** The work after which an engine counts as having said unknown. */
  public static final long WORK_LIMIT = 200 * Budget.MILLISECOND;

  /** How many problems got each answer. */
  public record Tally(int sat, int unsat, int unknown) {}

  private Agreement() {}

  /** Brute force as an engine, to stand behind the preprocessing under test. */
  public static Engine bruteForce() {
    return (problem, budget) ->
        BruteForce.model(problem.conjuncts(), budget)
            .<Outcome>map(Outcome.Sat::new)
            .orElseGet(() -> new Outcome.Unsat(problem.conjuncts()));
  }

  /** As {@link #assertSound}, for an engine that must decide every problem. */
  public static Tally assertDecides(Supplier<Engine> engines, Shape shape, long seed, int count) {
    Tally tally = assertSound(engines, shape, seed, count);
    if (tally.unknown > 0) {
      throw new AssertionError("left problems undecided: " + tally);
    }
    return tally;
  }

  /**
   * Checks a new engine on each of the problems with seeds from {@code seed} up. Those with even
   * seeds ask for a core. A failure names the seed and shows a shrunk problem.
   */
  public static Tally assertSound(Supplier<Engine> engines, Shape shape, long seed, int count) {
    int sat = 0;
    int unsat = 0;
    for (long next = seed; next < seed + count; next++) {
      Problem problem = RandomFormulas.problem(shape, next).withCore(next % 2 == 0);
      try {
        Outcome outcome = check(engines.get(), problem);
        sat += outcome instanceof Outcome.Sat ? 1 : 0;
        unsat += outcome instanceof Outcome.Unsat ? 1 : 0;
      } catch (AssertionError | RuntimeException fault) {
        throw new AssertionError(
            "seed " + next + ": " + fault + "\n" + describe(shrink(engines, problem)), fault);
      }
    }
    return new Tally(sat, unsat, count - sat - unsat);
  }

  /** Solves one problem, and throws {@link AssertionError} if the outcome is wrong. */
  public static Outcome check(Engine engine, Problem problem) {
    Outcome outcome =
        Budget.unlimited()
            .attempt(WORK_LIMIT, budget -> engine.solve(problem, budget))
            .orElseGet(Outcome::incomplete);
    if (outcome instanceof Outcome.Sat sat
        && !new Evaluator(sat.model(), Budget.unlimited()).holds(problem.conjuncts())) {
      throw new AssertionError("not a model: " + sat.model());
    }
    if (outcome instanceof Outcome.Unsat unsat) {
      if (!problem.conjuncts().containsAll(unsat.core())) {
        throw new AssertionError("the core is not among the conjuncts: " + unsat.core());
      }
      Optional<?> model = BruteForce.model(unsat.core(), Budget.unlimited());
      if (model.isPresent()) {
        boolean wrong = BruteForce.isSatisfiable(problem.conjuncts());
        throw new AssertionError(
            (wrong ? "wrong unsat" : "wrong core") + "; the core holds in " + model.get());
      }
    }
    return outcome;
  }

  private static List<Term> shrink(Supplier<Engine> engines, Problem problem) {
    List<Term> kept = problem.conjuncts();
    for (Term conjunct : problem.conjuncts()) {
      List<Term> fewer = new ArrayList<>(kept);
      fewer.remove(conjunct);
      try {
        check(engines.get(), problem.withConjuncts(fewer));
      } catch (AssertionError | RuntimeException stillFails) {
        kept = fewer;
      }
    }
    return kept;
  }

  /** The conjuncts in full, a line for each operation. */
  public static String describe(List<Term> conjuncts) {
    StringBuilder text = new StringBuilder();
    for (Term term : Terms.postOrder(conjuncts, Budget.unlimited())) {
      if (term.arity() > 0) {
        text.append(conjuncts.contains(term) ? "assert " : "").append(name(term)).append(" = ");
        switch (term.op()) {
          case APPLY -> text.append(term.name());
          case BV_EXTRACT -> text.append("extract from ").append(term.low());
          default -> text.append(term.op());
        }
        term.args().forEach(arg -> text.append(' ').append(name(arg)));
        text.append(" : ").append(term.sort()).append('\n');
      } else if (term.isVariable()) {
        text.append(conjuncts.contains(term) ? "assert " : "");
        text.append(term).append(" : ").append(term.sort()).append('\n');
      }
    }
    return text.toString();
  }

  private static String name(Term term) {
    return term.arity() == 0 ? term.toString() : "t" + term.id();
  }
}
