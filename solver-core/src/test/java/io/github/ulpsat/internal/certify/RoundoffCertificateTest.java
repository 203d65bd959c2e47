package io.github.ulpsat.internal.certify;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certificate.CertificateChecker;
import io.github.ulpsat.internal.certificate.Hypotheses;
import io.github.ulpsat.internal.certificate.InvalidStep;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.floats.roundoff.RandomKernel;
import io.github.ulpsat.internal.floats.roundoff.RandomKernel.Point;
import io.github.ulpsat.internal.floats.roundoff.RoundoffEngine;
import io.github.ulpsat.internal.floats.roundoff.RoundoffProof;
import io.github.ulpsat.internal.floats.roundoff.SplitTree;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.BruteForce;
import io.github.ulpsat.internal.testing.RandomFormulas;
import io.github.ulpsat.internal.testing.Shape;
import io.github.ulpsat.internal.testing.Values;
import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checker's rule for rounding error accepts the engine's proofs, and none of a falsehood. */
class RoundoffCertificateTest {
  private static final int KERNELS = Integer.getInteger("kernels", 100);

  private static final String HYPOTENUSE =
      """
      (declare-const x Float32) (declare-const r Real)
      (assert (fp.leq ((_ to_fp 8 24) RNE 0.0) x)) (assert (fp.leq x ((_ to_fp 8 24) RNE 8.0)))
      (define-fun f () Float32 (fp.sqrt RNE (fp.add RNE (fp.mul RNE x x) ((_ to_fp 8 24) RNE 0.1))))
      (assert (>= r 0.0)) (assert (= (* r r) (+ (* (fp.to_real x) (fp.to_real x)) 0.1)))
      (assert (> (abs (- (fp.to_real f) r)) 0.000001))
      """;

  /** The steps of a proof, if the prover finds one soon. */
  private static Optional<String> steps(TermFactory terms, List<Term> formulas) {
    Budget budget = Budget.unlimited();
    Unfolding unfolding = new Unfolding(terms, new Hypotheses(terms, formulas).conjuncts(), budget);
    return budget
        .attempt(
            3 * Budget.MILLISECOND, part -> RoundoffProver.refute(terms, unfolding.result(), part))
        .flatMap(proof -> proof)
        .map(
            proof ->
                write(
                    formulas,
                    out -> {
                      unfolding.write(out);
                      proof.write(out);
                    }));
  }

  private static String write(List<Term> formulas, Proof proof) {
    StringWriter text = new StringWriter();
    proof.write(new StepWriter(text, 1, formulas, Budget.unlimited()));
    return text.toString();
  }

  private static boolean accepts(TermFactory terms, List<Term> formulas, String steps) {
    try {
      var in = new ByteArrayInputStream(steps.getBytes(StandardCharsets.US_ASCII));
      new CertificateChecker(in, Budget.unlimited()).checkPart(terms, formulas);
      return true;
    } catch (InvalidStep refused) {
      return false;
    }
  }

  private static boolean accepts(String text, String steps) {
    Script script = Script.parse(text);
    return accepts(script.terms(), script.assertions(), steps);
  }

  /** Whether a proof with up to two splits, near a model of the formulas, is accepted. */
  private static boolean acceptsNear(
      RandomKernel kernel, List<Term> formulas, Model model, Random random) {
    SplitTree tree = new SplitTree.Leaf();
    for (Term input : Terms.variables(kernel.assumptions, Budget.unlimited())) {
      Rational at = new Evaluator(model, Budget.unlimited()).evaluate(input).asFloat().toRational();
      tree = random.nextBoolean() ? tree : new SplitTree.Split(input, at, tree, tree);
    }
    Map<Term, Term> radicands = new LinkedHashMap<>();
    formulas.stream()
        .filter(fact -> fact.is(Op.EQ))
        .forEach(fact -> radicands.put(fact.arg(0).arg(0), fact.arg(1)));
    RoundoffProof proof = new RoundoffProof(Map.of(), radicands, tree);
    return accepts(
        kernel.terms, formulas, write(formulas, out -> RoundoffProver.write(formulas, proof, out)));
  }

  @Test
  void theProofsOfTheEngineAreAccepted() {
    Random random = new Random(1);
    int proved = 0;
    int accepted = 0;
    for (int i = 0; i < KERNELS; i++) {
      FloatFormat format = i % 2 == 0 ? FloatFormat.FLOAT16 : FloatFormat.FLOAT32;
      RandomKernel kernel = new RandomKernel(format, false, random);
      Rational worst =
          Stream.generate(kernel::draw)
              .limit(10)
              .flatMap(Optional::stream)
              .filter(Point::isFinite)
              .map(Point::error)
              .reduce(Rational.ZERO, Rational::max);
      Rational bound = worst.multiply(Rational.of(4));
      List<Term> claim = i % 4 < 2 ? kernel.exceeds(bound) : kernel.exceedsShadow(bound);
      Optional<String> steps = steps(kernel.terms, claim);
      proved += steps.isPresent() ? 1 : 0;
      accepted += steps.isPresent() && accepts(kernel.terms, claim, steps.get()) ? 1 : 0;
    }
    assertTrue(proved > KERNELS / 3 && accepted > 0.9 * proved, accepted + " of " + proved);
  }

  @Test
  void noErrorOrValueThatOccursIsRefuted() {
    Random random = new Random(2);
    for (int seed = 0; seed < 2 * KERNELS; seed++) {
      RandomKernel kernel = RandomKernel.tiny(seed);
      List<Point> points = kernel.all().stream().filter(Point::isFinite).toList();
      if (points.isEmpty()) {
        continue;
      }
      Point worst = Collections.max(points, Comparator.comparing(Point::error));
      Rational error = worst.error().subtract(kernel.noise);
      Comparator<Point> byValue = Comparator.comparing(point -> point.result().rank());
      Point highest = Collections.max(points, byValue);
      Point lowest = Collections.min(points, byValue);
      TermFactory terms = kernel.terms;
      Map<List<Term>, Point> truths = new LinkedHashMap<>();
      truths.put(kernel.exceeds(error), worst);
      truths.put(kernel.exceedsShadow(error), worst);
      truths.put(
          kernel.with(terms.make(Op.FP_LEQ, terms.constant(highest.result()), kernel.result)),
          highest);
      truths.put(
          kernel.with(terms.make(Op.FP_LEQ, kernel.result, terms.constant(lowest.result()))),
          lowest);
      truths.forEach(
          (formulas, point) ->
              assertFalse(acceptsNear(kernel, formulas, point.input(), random), kernel::toString));
    }
  }

  /** Any operators, open rounding modes, and inputs that are bounded or may be anything. */
  @Test
  void neitherEngineNorCheckerRefutesRandomFormulasThatHaveAModel() {
    Random random = new Random(3);
    for (int seed = 0; seed < 5 * KERNELS; seed++) {
      Shape shape =
          (seed % 3 == 0 ? Shape.tiny() : Shape.tinyFloats())
              .withSize(3, 3)
              .withAssignments(1 << 10);
      Problem problem = RandomFormulas.satisfiable(shape, seed);
      TermFactory terms = problem.terms();
      Model model = BruteForce.model(problem.conjuncts(), Budget.unlimited()).orElseThrow();
      List<Term> formulas = new ArrayList<>(problem.conjuncts());
      for (Term x : Terms.variables(problem.conjuncts(), Budget.unlimited())) {
        if (x.sort().isFloat() && model.get(x).asFloat().isFinite() && random.nextInt(6) > 0) {
          Term at = terms.constant(model.get(x));
          FloatValue other = Values.random(x.sort(), random).asFloat();
          Term end = other.isFinite() && random.nextBoolean() ? terms.constant(other) : at;
          boolean below = other.lessThan(model.get(x).asFloat());
          formulas.add(terms.make(Op.FP_LEQ, below ? end : at, x));
          formulas.add(terms.make(Op.FP_LEQ, x, below ? at : end));
        }
      }
      Optional<Outcome> outcome =
          Budget.unlimited()
              .attempt(
                  Budget.MILLISECOND / 4,
                  part ->
                      new RoundoffEngine(new Options()).solve(new Problem(terms, formulas), part));
      assertFalse(outcome.orElse(null) instanceof Outcome.Unsat, "seed " + seed);
      assertFalse(acceptsAsOnePiece(terms, formulas), "seed " + seed);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.000001, 0.0000002",
    "8.0, 80.0",
    "(>= r 0.0), (>= 0.0 r)",
    "(fp.leq x ((_ to_fp 8 24) RNE 8.0)), (fp.leq ((_ to_fp 8 24) RNE 8.0) x)",
    "x)) 0.1), x)) 0.1001)"
  })
  void aProofDoesNotServeASatisfiableNeighbour(String from, String to) {
    Script script = Script.parse(HYPOTENUSE);
    String steps = steps(script.terms(), script.assertions()).orElseThrow();
    assertTrue(accepts(HYPOTENUSE, steps));
    assertFalse(accepts(HYPOTENUSE.replace(from, to), steps));
  }

  @ParameterizedTest
  @CsvSource({
    "(?m)^ideals .*, ideals",
    "(?m)^roots .*, roots",
    "(?m)^(roots \\d+) \\d+, $1 0",
    "(?s)split.*, 'piece\n'",
    "(?m)^(split \\d+) .*, $1 100",
    "piece\\n$, ''"
  })
  void anAlteredStepIsRefused(String pattern, String replacement) {
    Script script = Script.parse(HYPOTENUSE);
    String steps = steps(script.terms(), script.assertions()).orElseThrow();
    assertFalse(accepts(HYPOTENUSE, steps.replaceFirst(pattern, replacement)));
  }

  @ParameterizedTest
  @CsvSource({
    "(assert (not (fp.lt x one))) (assert (not (fp.gt x one))) (assert (not (fp.eq x one)))",
    "(assert (<= 1.0 (fp.to_real x) 1.0)) (assert (fp.gt x one))",
    "(assert (not (fp.isNaN x))) (assert (<= 1.0 (fp.to_real x) 1.0)) (assert (fp.gt x one))",
    "(assert (fp.leq one x)) (assert (fp.isInfinite x))",
    "(assert (fp.eq x one)) (assert (= 5.0 (fp.to_real (fp.div RNE x (fp.sub RNE x x)))))",
    "(assert (distinct 0 (- (ite (fp.lt x one) 1 0) (ite (fp.leq one x) 0 1))))"
  })
  void whatHoldsForNanOrInfinityIsNotRefuted(String assertions) {
    Script script =
        Script.parse(
            "(declare-const x Float16) (define-fun one () Float16 (fp #b0 #b01111 #b0000000000))"
                + assertions);
    assertFalse(acceptsAsOnePiece(script.terms(), script.assertions()));
  }

  private static boolean acceptsAsOnePiece(TermFactory terms, List<Term> formulas) {
    List<Term> facts = new Hypotheses(terms, formulas).conjuncts();
    RoundoffProof proof = new RoundoffProof(Map.of(), Map.of(), new SplitTree.Leaf());
    return accepts(terms, facts, write(facts, out -> RoundoffProver.write(facts, proof, out)));
  }
}
