package io.github.ulpsat.internal.approximation.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.approximation.events.Finding;
import io.github.ulpsat.internal.approximation.smallfloat.SmallFloat;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.FloatTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReconstructionTest {
  private static final FloatFormat SMALLEST = new FloatFormat(3, 3);
  private static final Approximation<Integer> SMALL_FLOAT =
      SmallFloat.approximation(SMALLEST, 20, ModelRefinement.byError());

  private final Budget budget = Budget.unlimited();
  private final TermFactory terms = new TermFactory();
  private final Term mode = terms.constant(RoundingMode.RTZ);
  private final List<Term> conjuncts = new ArrayList<>();
  private final Map<Term, Double> approximateValues = new LinkedHashMap<>();

  /** Table 2 of the approximation paper, whose numbers come out with in0 = 2. */
  @Test
  void reconstructsTheControllerStepOfThePaper() {
    Term kp = define("Kp", literal(1.25), 1.25);
    Term ki = define("Ki", literal(0.125), 0.125);
    Term setPoint = define("set_point", literal(3), 3);
    Term in = variable("in0", 2);
    Term error = define("error1", new FloatTerms(terms).subtract(mode, setPoint, in), 1);
    Term integral = define("integral1", apply(Op.FP_ADD, literal(0), error), 1);
    Term auxA = define("aux_a", apply(Op.FP_MUL, kp, error), 1.25);
    Term auxB = define("aux_b", apply(Op.FP_MUL, ki, integral), 0.125);
    Term out = define("out1", apply(Op.FP_ADD, auxA, auxB), 1.25);
    conjuncts.add(terms.make(Op.FP_LEQ, literal(2), in));
    conjuncts.add(terms.make(Op.FP_LEQ, in, literal(4)));
    conjuncts.add(
        terms.or(terms.make(Op.FP_LT, out, literal(-1)), terms.make(Op.FP_LT, literal(1), out)));
    Collections.reverse(conjuncts);

    Model model = new EqualitiesAsAssignments().reconstruct(approximate(), budget);

    approximateValues.put(out, 1.375);
    approximateValues.forEach((x, value) -> assertEquals(value, model.get(x).asFloat().toDouble()));
    assertTrue(new Evaluator(model, budget).holds(conjuncts));
  }

  @Test
  void followsOnlyTheEqualitiesThatTheModelAsserts() {
    Term x = variable("x", 1.25);
    Term y = variable("y", 1.5);
    Term square = apply(Op.FP_MUL, x, x);
    conjuncts.add(terms.or(terms.eq(y, x), terms.make(Op.FP_EQ, square, y)));

    Model model = new EqualitiesAsAssignments().reconstruct(approximate(), budget);

    assertEquals(1.5625, model.get(y).asFloat().toDouble());
  }

  @Test
  void breaksACycleAtAnAliasRatherThanAtAResult() {
    Term y = variable("y", 1.5);
    Term x = variable("x", 1.25);
    conjuncts.add(terms.eq(y, apply(Op.FP_MUL, x, x)));
    conjuncts.add(terms.eq(x, variable("z", 1.25)));

    Model model = new EqualitiesAsAssignments().reconstruct(approximate(), budget);

    assertTrue(new Evaluator(model, budget).holds(conjuncts));
  }

  @Test
  void ranksTermsByTheErrorThatTheyAdd() {
    Term x = variable("x", 1.25);
    Term square = apply(Op.FP_MUL, x, x);
    Term y = define("y", square, 1.5);
    Term twice = apply(Op.FP_ADD, y, y);
    Term bound = terms.make(Op.FP_LEQ, twice, literal(3));
    conjuncts.add(bound);

    Finding finding = failure().finding(Finding.Kind.MODEL_FAILS);

    assertEquals(List.of(bound), finding.failed());
    assertEquals(square, finding.ranking().get(0).term());
    assertEquals(0.04, finding.ranking().get(0).relative(), 1e-12);
    assertEquals(0.04 / 1.04, finding.ranking().get(1).increase(), 1e-12);
    assertEquals(List.of(square), failure().culprits(precisions()));
  }

  /** The difference is exact, but cancellation magnifies the error of the square. */
  @Test
  void sparesAnExactOperationUnlessThePaperIsFollowed() {
    Term x = variable("x", 1.25);
    Term square = apply(Op.FP_MUL, x, x);
    Term difference = apply(Op.FP_ADD, square, literal(-1.25));
    conjuncts.add(terms.make(Op.FP_LEQ, difference, literal(0.25)));

    assertEquals(List.of(square), failure(true).culprits(precisions()));
    assertEquals(List.of(difference), failure(false).culprits(precisions()));
  }

  @Test
  void blamesOnlyTheOriginOfASpuriousInfinity() {
    Term x = variable("x", 8);
    Term overflow = terms.make(Op.FP_MUL, terms.constant(RoundingMode.RNE), x, x);
    conjuncts.add(terms.make(Op.FP_IS_INFINITE, apply(Op.FP_ADD, overflow, x)));

    double infinite = Double.POSITIVE_INFINITY;
    assertEquals(
        List.of(new Finding.TermError(overflow, infinite, infinite)),
        failure().finding(Finding.Kind.MODEL_FAILS).ranking());
  }

  private FailedModel failure() {
    return failure(true);
  }

  private FailedModel failure(boolean sparesExactOperations) {
    ApproximateModel approximate = approximate();
    Model model = new EqualitiesAsAssignments().reconstruct(approximate, budget);
    Evaluator evaluator = new Evaluator(model, budget);
    Map<Term, Value> exact = new HashMap<>();
    approximate.values().keySet().forEach(term -> exact.put(term, evaluator.evaluate(term)));
    return new FailedModel(
        new Problem(terms, conjuncts), approximate, exact, sparesExactOperations, budget);
  }

  private Precisions<Integer> precisions() {
    return Precisions.start(SMALL_FLOAT.domain(), Terms.postOrder(conjuncts, budget), budget);
  }

  /** The given values as a model in FP(3,3), which they must be. */
  private ApproximateModel approximate() {
    Lifting<Integer> lifting =
        Lifting.of(
            terms, Terms.postOrder(conjuncts, budget), SMALL_FLOAT.codec(), precisions(), budget);
    Model model = new Model();
    approximateValues.forEach(
        (x, value) ->
            model.put(
                lifting.image(x),
                Value.of(
                    FloatConversions.convert(SMALLEST, RoundingMode.RNE, FloatValue.of(value)))));
    assertTrue(new Evaluator(model, budget).holds(conjuncts.stream().map(lifting::image).toList()));
    return new ApproximateModel(conjuncts, lifting.decode(model, budget), budget);
  }

  private Term define(String name, Term definition, double approximateValue) {
    Term variable = variable(name, approximateValue);
    conjuncts.add(terms.eq(variable, definition));
    return variable;
  }

  private Term variable(String name, double approximateValue) {
    Term variable = terms.variable(name, Sort.floating(FloatFormat.FLOAT64));
    approximateValues.put(variable, approximateValue);
    return variable;
  }

  private Term apply(Op op, Term x, Term y) {
    return terms.make(op, mode, x, y);
  }

  private Term literal(double value) {
    return terms.constant(FloatValue.of(value));
  }
}
