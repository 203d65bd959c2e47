package io.github.ulpsat.internal.floats.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.prepare.rewrite.Rewriting;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.RandomFormulas;
import io.github.ulpsat.internal.testing.Shape;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing else checks an unsat from intervals, so it is held to brute force and planted models. */
class IntervalEngineTest {
  private static Engine engine() {
    return new IntervalEngine(new Options());
  }

  @Test
  void decidesTinyFormulas() {
    Agreement.assertDecides(
        IntervalEngineTest::engine, Shape.tiny().without(Op.FP_FROM_REAL), 0, 500);
    Agreement.assertDecides(
        IntervalEngineTest::engine, Shape.tinyFloats().without(Op.FP_FROM_REAL), 0, 500);
  }

  @Test
  void neverRefutesAFormulaWithAPlantedModel() {
    Shape shape =
        Shape.tinyFloats()
            .withSorts(Shape.floats(8, 24, 11, 53, 15, 113))
            .withAssignments(Double.POSITIVE_INFINITY);
    for (int seed = 0; seed < 400; seed++) {
      Problem problem = RandomFormulas.satisfiable(shape, seed);
      Optional<Outcome> outcome =
          Budget.unlimited()
              .attempt(3 * Budget.MILLISECOND, budget -> engine().solve(problem, budget));
      assertFalse(
          outcome.orElse(null) instanceof Outcome.Unsat,
          () -> Agreement.describe(problem.conjuncts()));
    }
  }

  /** Arithmetic near a point, hemmed in so tightly that any bound an ulp too small refutes it. */
  @ParameterizedTest
  @CsvSource({"3,4", "5,11", "8,24", "11,53", "15,113"})
  void relaxationKeepsAPointThatBarelyFits(int exponentBits, int significandBits) {
    FloatFormat format = new FloatFormat(exponentBits, significandBits);
    for (int seed = 0; seed < 1500; seed++) {
      List<Term> conjuncts = hemmedIn(format, new Random(seed));
      Box box =
          new Box(
              new Graph(conjuncts, Budget.unlimited()), FloatFormat.FLOAT64, Budget.unlimited());
      Relaxation relaxation = new Relaxation(box, Budget.unlimited());
      assertTrue(
          box.assertRoots() && relaxation.tighten() && relaxation.tighten(),
          () -> Agreement.describe(conjuncts));
    }
  }

  private static List<Term> hemmedIn(FloatFormat format, Random random) {
    TermFactory terms = new TermFactory();
    Model model = new Model();
    List<Term> pool = new ArrayList<>();
    List<Term> conjuncts = new ArrayList<>();
    int scale =
        random.nextInt(4) == 0 ? (int) Math.min(format.bias(), 1023) / (1 + random.nextInt(2)) : 0;
    scale *= random.nextBoolean() ? 1 : -1;
    for (int i = 0; i < 3; i++) {
      Term x = terms.variable("x" + i, Sort.floating(format));
      FloatValue number = FloatValue.of(Math.scalb(random.nextGaussian(), scale));
      FloatValue value = FloatConversions.convert(format, RoundingMode.RTZ, number);
      model.put(x, Value.of(value));
      pool.add(x);
      conjuncts.add(terms.make(Op.FP_LEQ, terms.constant(shifted(value, -1, random)), x));
      conjuncts.add(terms.make(Op.FP_LEQ, x, terms.constant(shifted(value, 1, random))));
    }
    Evaluator evaluator = new Evaluator(model, Budget.unlimited());
    for (int i = 0; i < 8; i++) {
      Term term = operation(terms, pool, random);
      pool.add(term);
      FloatValue value = evaluator.evaluate(term).asFloat();
      if (!value.isNaN() && random.nextBoolean()) {
        Term bound = terms.constant(value);
        conjuncts.add(
            random.nextBoolean()
                ? terms.make(Op.FP_LEQ, term, bound)
                : terms.not(terms.make(Op.FP_LT, term, bound)));
      }
    }
    return conjuncts;
  }

  private static FloatValue shifted(FloatValue value, int direction, Random random) {
    BigInteger ulps = new BigInteger(random.nextInt(value.format().significandBits()), random);
    BigInteger rank = value.rank().add(ulps.multiply(BigInteger.valueOf(direction)));
    BigInteger end = FloatValue.largest(value.format(), false).rank();
    return FloatValue.fromRank(value.format(), rank.min(end).max(end.not()));
  }

  private static Term operation(TermFactory terms, List<Term> pool, Random random) {
    Term mode = terms.constant(RoundingMode.values()[random.nextInt(5)]);
    Term x = pool.get(random.nextInt(pool.size()));
    Term y = pool.get(random.nextInt(pool.size()));
    return switch (random.nextInt(10)) {
      case 0 -> terms.make(Op.FP_ADD, mode, x, y);
      case 1 -> terms.make(Op.FP_ADD, mode, x, terms.make(Op.FP_NEG, y));
      case 2, 3 -> terms.make(Op.FP_MUL, mode, x, y);
      case 4 -> terms.make(Op.FP_DIV, mode, x, y);
      case 5 -> terms.make(Op.FP_SQRT, mode, terms.make(Op.FP_ABS, x));
      case 6 -> terms.make(Op.FP_FMA, mode, x, y, pool.get(0));
      case 7 -> terms.make(Op.FP_ROUND, mode, x);
      case 8 -> terms.make(Op.FP_REM, x, y);
      default ->
          terms.convert(
              Op.FP_FROM_FP,
              x.sort(),
              mode,
              terms.convert(Op.FP_FROM_FP, Sort.floating(FloatFormat.FLOAT16), mode, x));
    };
  }

  @Test
  void boundsTheErrorOfReassociationWithoutSplitting() {
    Script script =
        Script.parse(
            """
            (declare-const a Float32) (declare-const b Float32) (declare-const c Float32)
            (define-fun f ((r Real)) Float32 ((_ to_fp 8 24) RNE r))
            (assert (and (fp.leq (f 1.0) a (f 100.0)) (fp.leq (f 1.0) b (f 100.0)) (fp.leq (f 1.0) c (f 100.0))))
            (assert (fp.gt (fp.sub RNE (fp.add RNE (fp.add RNE a b) c) (fp.add RNE a (fp.add RNE b c))) (f 0.001)))
            """);
    Options options = new Options();
    Outcome outcome =
        new Rewriting(new IntervalEngine(options))
            .solve(new Problem(script.terms(), script.assertions()), Budget.unlimited());
    assertInstanceOf(Outcome.Unsat.class, outcome);
    assertEquals(1, options.statistics().count("interval-boxes"));
  }

  /** A guess at a reciprocal from the bits of x, after one step of Newton's method. */
  @Test
  void followsAFloatThroughItsBits() {
    Script script =
        Script.parse(
            """
            (declare-const x Float32) (declare-const bits (_ BitVec 32))
            (define-fun f ((r Real)) Float32 ((_ to_fp 8 24) RNE r))
            (define-fun y () Float32 ((_ to_fp 8 24) (bvsub #x7ef311c7 bits)))
            (define-fun z () Float32 (fp.mul RNE y (fp.sub RNE (f 2.0) (fp.mul RNE x y))))
            (assert (and (fp.leq (f 1.0) x (f 2.0)) (fp.eq x ((_ to_fp 8 24) bits))))
            (assert (fp.gt (fp.mul RNE x z) (f 1.001)))
            """);
    Options options = new Options();
    Outcome outcome =
        new Rewriting(new IntervalEngine(options))
            .solve(new Problem(script.terms(), script.assertions()), Budget.unlimited());
    assertInstanceOf(Outcome.Unsat.class, outcome);
    long boxes = options.statistics().count("interval-boxes");
    assertTrue(boxes < 300, boxes + " boxes");
  }
}
