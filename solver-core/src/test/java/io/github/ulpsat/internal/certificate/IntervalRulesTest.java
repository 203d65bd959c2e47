package io.github.ulpsat.internal.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.term.eval.Semantics;
import io.github.ulpsat.internal.testing.RandomTerms;
import io.github.ulpsat.internal.testing.Shape;
import io.github.ulpsat.internal.testing.Values;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the checker's own interval rules to exact values, on tiny formats. */
class IntervalRulesTest {
  private static final Budget BUDGET = Budget.unlimited();
  private static final List<Sort> FORMATS = Shape.floats(2, 3, 3, 3, 3, 4, 4, 3);

  private final TermFactory terms = new TermFactory();
  private final Random random = new Random(1);
  private final Map<Term, Ranks> box = new HashMap<>();

  /**
   * Whatever values fit an operator are admitted, in any box around them; at a point, no others.
   */
  @Test
  void cornersAdmitEveryValueThatFits() {
    Set<Op> met = EnumSet.noneOf(Op.class);
    for (int seed = 0; seed < 500; seed++) {
      RandomTerms source =
          new RandomTerms(terms, Shape.tiny().without(Op.FP_FROM_REAL), new Random(seed * 7919L));
      for (Term term : Terms.postOrder(List.of(source.term(Sort.BOOL, 3)), BUDGET)) {
        for (int run = 0; term.arity() > 0 && run < 6; run++) {
          checkAtRandom(term, run == 0);
          met.add(term.op());
        }
      }
    }
    assertEquals(
        List.of(),
        Stream.of(Op.values()).filter(op -> Corners.knows(op) && !met.contains(op)).toList());
  }

  private void checkAtRandom(Term term, boolean atPoint) {
    Map<Term, Value> values = new HashMap<>();
    for (Term operand : term.args()) {
      values.put(operand, Values.random(operand.sort(), random));
    }
    values.forEach((operand, value) -> box.put(operand, atPoint ? Ranks.of(value) : around(value)));
    Value result = Semantics.apply(term, term.args().stream().map(values::get).toList(), BUDGET);
    box.put(term, Ranks.of(result));
    assertTrue(Corners.admit(term, box::get, BUDGET), () -> term + " at " + values);
    if (atPoint && Corners.knows(term.op())) {
      for (Ranks others : Ranks.all(term.sort()).without(Ranks.of(result))) {
        box.put(term, others);
        assertFalse(Corners.admit(term, box::get, BUDGET), () -> term + " at " + values);
      }
    }
  }

  /** At the very point, a form is as tight as it gets; it must still hold the exact value. */
  @Test
  void formsHoldTheValueOfTheirTerm() {
    Shape shape =
        Shape.tiny()
            .withSorts(FORMATS)
            .only(
                op ->
                    op == Op.ITE
                        || op == Op.FP_LT
                        || op.name().matches("FP_(ABS|NEG|ADD|MUL|DIV|FMA|SQRT|FROM_FP)"));
    Map<Op, Integer> expanded = new EnumMap<>(Op.class);
    for (int seed = 0; seed < 2500; seed++) {
      RandomTerms source = new RandomTerms(terms, shape, new Random(seed * 7919L));
      Model point = new Model();
      source.variables().forEach(x -> point.put(x, Values.random(x.sort(), random)));
      Evaluator exact = new Evaluator(point, BUDGET);
      Map<Term, LinearBound> forms = new HashMap<>();
      StepReader nothing = new StepReader(InputStream.nullInputStream(), BUDGET);
      Expansions inBox = new Expansions(box::get, forms, nothing);
      Expansions atPoint = new Expansions(term -> Ranks.of(exact.evaluate(term)), forms, nothing);
      for (Term term : Terms.postOrder(List.of(source.term(source.sort(), 3)), BUDGET)) {
        Ranks value = Ranks.of(exact.evaluate(term));
        box.put(term, near(value, term.sort()));
        if (expand(term, inBox, forms)) {
          expanded.merge(term.op(), 1, Integer::sum);
          LinearBound range = atPoint.range(atPoint.form(term));
          Rational number = exact.evaluate(term).asFloat().toRational();
          assertTrue(range.low().compareTo(number) <= 0, term::toString);
          assertTrue(range.high().compareTo(number) >= 0, term::toString);
          assertTrue(atPoint.enclosure(term).meets(value), term::toString);
        }
      }
    }
    for (Op op : List.of(Op.ITE, Op.FP_ABS, Op.FP_MUL, Op.FP_DIV, Op.FP_FMA, Op.FP_SQRT)) {
      assertTrue(expanded.getOrDefault(op, 0) > 20, expanded::toString);
    }
  }

  private static boolean expand(Term term, Expansions rules, Map<Term, LinearBound> forms) {
    try {
      forms.put(term, rules.expand(term));
      return true;
    } catch (InvalidStep conditionNotMet) {
      return false;
    }
  }

  private Ranks around(Value value) {
    Ranks other = Ranks.of(Values.random(value.sort(), random));
    return Ranks.of(value).hull(other).hull(Ranks.of(Values.random(value.sort(), random)));
  }

  private Ranks near(Ranks value, Sort sort) {
    int reach = random.nextBoolean() ? 2 : 5;
    return value.hull(
        Ranks.between(
                value.low().subtract(BigInteger.valueOf(random.nextInt(reach))),
                value.high().add(BigInteger.valueOf(random.nextInt(reach))))
            .intersect(Ranks.all(sort)));
  }
}
