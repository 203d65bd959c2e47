package io.github.ulpsat.internal.approximation.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.approximation.fixedpoint.FixedPoint;
import io.github.ulpsat.internal.approximation.fixedpoint.Widths;
import io.github.ulpsat.internal.approximation.smallfloat.SmallFloat;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.RandomFormulas;
import io.github.ulpsat.internal.testing.Shape;
import io.github.ulpsat.internal.testing.Values;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Whatever a blocking clause excludes must have been within reach of the old precisions. */
class BlockingClauseTest {
  private final Budget budget = Budget.unlimited();

  @Test
  void smallFloatsLoseNoModel() {
    Shape shape = Shape.tiny().withSorts(Shape.floats(3, 4, 2, 5, 4, 3)).withSize(2, 2);
    assertFollows(
        SmallFloat.approximation(new FloatFormat(2, 2), 34, ModelRefinement.byError()), shape, 300);
  }

  @Test
  void fixedPointLosesNoModel() {
    Shape shape =
        Shape.tinyFloats().withSorts(Shape.floats(3, 3)).withSize(2, 2).withAssignments(300);
    Approximation<Widths> usual =
        FixedPoint.approximation(FixedPoint.Strategy.CONSTANT, new Widths(5, 5));
    assertFollows(usual, shape.without(Op.FP_SQRT).withLiteralModes(), 150);
  }

  /** Every variable fits the smallest format; only the sum needs new bits. */
  @Test
  void rangesOverResults() {
    TermFactory terms = new TermFactory();
    Sort sort = Sort.floating(FloatFormat.FLOAT64);
    Term x = terms.variable("x", sort);
    Term y = terms.variable("y", sort);
    Term sum = terms.make(Op.FP_ADD, terms.constant(RoundingMode.RNE), x, y);
    Problem problem = new Problem(terms, List.of(terms.make(Op.FP_LT, x, sum)));
    Approximation<Integer> approximation =
        SmallFloat.approximation(new FloatFormat(3, 3), 100, ModelRefinement.byError());
    Precisions<Integer> low = start(approximation, problem);
    Lifting<Integer> full = lift(approximation, problem, low.raise(low.terms()));
    BlockingClause blocking =
        BlockingClause.of(problem.conjuncts(), low, full, budget).orElseThrow();

    Model model = new Model();
    model.put(x, Value.of(FloatValue.of(1)));
    model.put(y, Value.of(FloatValue.of(0.0625)));
    assertTrue(new Evaluator(model, budget).holds(blocking.clause()));
    model.put(y, Value.of(FloatValue.of(0.25)));
    assertFalse(new Evaluator(model, budget).holds(blocking.clause()));
    assertEquals(List.of(x, y, sum), blocking.over());
  }

  private <P> void assertFollows(Approximation<P> approximation, Shape shape, int count) {
    int tested = 0;
    for (long seed = 0; seed < count; seed++) {
      Problem problem = RandomFormulas.problem(shape, seed);
      Random random = new Random(seed);
      Precisions<P> low = raiseSome(start(approximation, problem), random);
      Precisions<P> high = raiseSome(raiseSome(low, random), random);
      try {
        Lifting<P> before = lift(approximation, problem, low);
        Lifting<P> after = lift(approximation, problem, high);
        Optional<BlockingClause> blocking =
            BlockingClause.of(problem.conjuncts(), low, after, budget);
        if (blocking.isPresent()) {
          tested += compare(problem, before, after, blocking.get().clause(), random);
        }
      } catch (Inexpressible skipped) {
        // Fixed point has no NaN, for one.
      }
    }
    assertTrue(tested > count, "only " + tested + " blocked points were tried");
  }

  /** Where the clause is false, every term must have the value that it had before. */
  private <P> int compare(
      Problem problem, Lifting<P> before, Lifting<P> after, Term clause, Random random) {
    int blocked = 0;
    for (int sample = 0; sample < 30; sample++) {
      Model model = new Model();
      for (Term variable : Terms.variables(problem.conjuncts(), budget)) {
        List<Term> low = Terms.variables(List.of(before.image(variable)), budget);
        Value value = Values.random(low.get(0).sort(), random);
        model.put(low.get(0), value);
        model.put(after.image(variable), widen(value, after.image(variable).sort()));
      }
      if (!new Evaluator(model, budget).holds(clause)) {
        blocked++;
        assertEquals(
            before.decode(model, budget),
            after.decode(model, budget),
            () -> Agreement.describe(problem.conjuncts()));
      }
    }
    return blocked;
  }

  /** The same number in a wider float format, or with as many more bits on each side. */
  private static Value widen(Value value, Sort sort) {
    if (sort.isFloat()) {
      return Value.of(FloatConversions.convert(sort.format(), RoundingMode.RNE, value.asFloat()));
    }
    return sort.isBitVec()
        ? Value.bitVec(
            sort.width(), value.asSigned().shiftLeft((sort.width() - value.sort().width()) / 2))
        : value;
  }

  private static <P> Precisions<P> raiseSome(Precisions<P> precisions, Random random) {
    return precisions.raise(precisions.terms().stream().filter(t -> random.nextBoolean()).toList());
  }

  private <P> Precisions<P> start(Approximation<P> approximation, Problem problem) {
    return Precisions.start(
        approximation.domain(), Terms.postOrder(problem.conjuncts(), budget), budget);
  }

  private <P> Lifting<P> lift(Approximation<P> approximation, Problem problem, Precisions<P> at) {
    List<Term> subterms = Terms.postOrder(problem.conjuncts(), budget);
    return Lifting.of(problem.terms(), subterms, approximation.codec(), at, budget);
  }
}
