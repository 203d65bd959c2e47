package io.github.ulpsat.internal.testing;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Seeded random problems near the edge of satisfiability. Each conjunct is negated, if need be, to
 * hold in a planted model, which leaves few others. Then the last one may be negated once more,
 * which often leaves none.
 */
public final class RandomFormulas {
  private static final int TRIES = 4;

  private final TermFactory terms = new TermFactory();
  private final Shape shape;
  private final Random random;
  private final RandomTerms source;
  private final Model planted = new Model();

  private RandomFormulas(Shape shape, long seed) {
    this.shape = shape;
    random = new Random(new SplittableRandom(seed).nextLong());
    source = new RandomTerms(terms, shape, random);
    source.variables().forEach(v -> planted.put(v, Values.random(v.sort(), random)));
  }

  /** A problem that is as likely to have a model as not, roughly. */
  public static Problem problem(Shape shape, long seed) {
    RandomFormulas formulas = new RandomFormulas(shape, seed);
    return formulas.problem(formulas.random.nextInt(5) == 0);
  }

  /** A problem that has a model; needs no brute force, so it suits sorts of any size. */
  public static Problem satisfiable(Shape shape, long seed) {
    return new RandomFormulas(shape, seed).problem(true);
  }

  private Problem problem(boolean satisfiable) {
    List<Term> conjuncts = new ArrayList<>();
    for (int i = Math.max(random.nextInt(shape.conjuncts()), shape.conjuncts() / 2); i >= 0; i--) {
      Term formula = formula();
      boolean wanted = satisfiable || i > 0;
      boolean holds = new Evaluator(planted, Budget.unlimited()).holds(formula);
      conjuncts.add(holds == wanted ? formula : terms.not(formula));
    }
    return new Problem(terms, conjuncts.stream().distinct().toList());
  }

  private Term formula() {
    int depth = 1 + random.nextInt(shape.depth());
    Term formula = candidate(depth);
    for (int i = 0; i < TRIES && isGround(formula); i++) {
      formula = candidate(depth);
    }
    return formula;
  }

  private Term candidate(int depth) {
    if (random.nextInt(3) > 0) {
      return source.term(Sort.BOOL, depth);
    }
    Term pinned = source.term(source.sort(), Math.max(1, depth - 1));
    Evaluator evaluator = new Evaluator(planted, Budget.unlimited());
    return terms.eq(pinned, source.literal(evaluator.evaluate(pinned)));
  }

  private static boolean isGround(Term formula) {
    return Terms.variables(List.of(formula), Budget.unlimited()).isEmpty();
  }
}
