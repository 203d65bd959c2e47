package io.github.ulpsat.internal.floats.interval;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Piecewise linear terms: the rules of choices, their chords, and bounds from rows. */
class KinkTest {
  private static final Budget BUDGET = Budget.unlimited();
  private static final double[] SPECIALS = {0.0, -0.0, Double.NaN, Double.POSITIVE_INFINITY};

  private final TermFactory terms = new TermFactory();
  private final Term mode = terms.constant(RoundingMode.RNE);
  private final Random random = new Random(0);
  private FloatFormat format = FloatFormat.FLOAT32;

  /** Each term is pinned near its value in a planted model, which the box must keep. */
  @Test
  void aBoxKeepsEveryModel() {
    for (int round = 0; round < 3000; round++) {
      format = round % 2 == 0 ? FloatFormat.FLOAT32 : new FloatFormat(4, 4);
      Model planted = new Model();
      List<Term> pool = new ArrayList<>();
      List<Term> conjuncts = new ArrayList<>();
      for (int i = 0; i < 2; i++) {
        Term variable = terms.fresh("x", Sort.floating(format));
        boolean special = random.nextInt(8) == 0;
        double number = special ? SPECIALS[random.nextInt(4)] : 4 * random.nextDouble() - 2;
        planted.put(variable, literal(number).value());
        conjuncts.addAll(special && random.nextBoolean() ? List.of() : within(variable, -2, 2));
        pool.add(variable);
      }
      for (int i = 0; i < 5; i++) {
        pool.add(operation(pool));
      }
      Evaluator exact = new Evaluator(planted, BUDGET);
      for (Term term : pool.subList(4 + random.nextInt(3), pool.size())) {
        double value = exact.evaluate(term).asFloat().toDouble();
        conjuncts.addAll(within(term, value - random.nextInt(2), value + random.nextInt(2)));
      }
      conjuncts.replaceAll(atom -> exact.holds(atom) ? atom : terms.not(atom));
      assertKeeps(conjuncts, exact);
    }
  }

  private static void assertKeeps(List<Term> conjuncts, Evaluator exact) {
    Box box = new Box(new Graph(conjuncts, BUDGET), FloatFormat.FLOAT64, BUDGET);
    Relaxation relaxation = new Relaxation(box, BUDGET);
    assertTrue(box.assertRoots() && relaxation.tighten() && relaxation.tighten());
    for (int node = 0; node < box.graph().size(); node++) {
      Value value = exact.evaluate(box.graph().term(node));
      assertFalse(box.get(node).intersect(box.scale(node).enclose(value)).isEmpty());
    }
  }

  private Term operation(List<Term> pool) {
    Term x = pool.get(pool.size() - 1 - random.nextInt(2));
    Term constant = literal(random.nextInt(5) - 2);
    Term y = random.nextInt(3) == 0 ? constant : pool.get(random.nextInt(pool.size()));
    Op order = random.nextBoolean() ? Op.FP_LT : Op.FP_LEQ;
    Term guard = random.nextBoolean() ? terms.make(order, x, y) : terms.make(order, y, x);
    return switch (random.nextInt(8)) {
      case 0, 1 -> terms.make(Op.FP_ADD, mode, x, terms.make(Op.FP_MUL, mode, constant, y));
      case 2 -> terms.make(Op.FP_ABS, x);
      case 3 -> terms.make(random.nextBoolean() ? Op.FP_MIN : Op.FP_MAX, x, y, guard);
      case 4 -> terms.ite(guard, x, constant);
      case 5 -> terms.ite(guard, y, x);
      default -> terms.ite(guard, x, y);
    };
  }

  /** Each of {@code x - relu(2x - 1)} is at least zero, though intervals cannot see it. */
  @Test
  void refutesASumOfTentsWithoutTryingEveryCase() {
    List<Term> conjuncts = new ArrayList<>();
    Term sum = literal(0);
    for (int i = 0; i < 30; i++) {
      Term x = terms.fresh("x", Sort.floating(format));
      Term line = terms.make(Op.FP_ADD, mode, terms.make(Op.FP_ADD, mode, x, x), literal(-1));
      Term relu = terms.ite(terms.make(Op.FP_LEQ, literal(0), line), line, literal(0));
      Term tent = terms.make(Op.FP_ADD, mode, x, terms.make(Op.FP_NEG, relu));
      sum = terms.make(Op.FP_ADD, mode, sum, tent);
      conjuncts.addAll(within(x, 0, 1));
    }
    conjuncts.add(terms.make(Op.FP_LT, sum, literal(-0.01)));
    Options options = new Options();
    Outcome outcome =
        BUDGET
            .attempt(
                10 * Budget.MILLISECOND,
                part -> new IntervalEngine(options).solve(new Problem(terms, conjuncts), part))
            .orElseThrow();
    assertInstanceOf(Outcome.Unsat.class, outcome);
  }

  private List<Term> within(Term term, double low, double high) {
    return List.of(
        terms.make(Op.FP_LEQ, literal(low), term), terms.make(Op.FP_LEQ, term, literal(high)));
  }

  private Term literal(double number) {
    return terms.constant(
        FloatConversions.convert(format, RoundingMode.RNE, FloatValue.of(number)));
  }
}
