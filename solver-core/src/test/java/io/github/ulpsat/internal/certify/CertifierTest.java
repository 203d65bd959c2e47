package io.github.ulpsat.internal.certify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.certificate.CertificateChecker;
import io.github.ulpsat.internal.certificate.Corners;
import io.github.ulpsat.internal.certificate.InvalidStep;
import io.github.ulpsat.internal.certificate.Mutants;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.floats.interval.IntervalEngine;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.testing.BruteForce;
import io.github.ulpsat.internal.testing.RandomFormulas;
import io.github.ulpsat.internal.testing.Shape;
import io.github.ulpsat.internal.testing.Values;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Random problems on tiny sorts, judged by brute force. */
class CertifierTest {
  private static final int RUNS = Integer.getInteger("runs", 400) / 4;
  private static final Budget BUDGET = Budget.unlimited();
  private static final Shape RULED = Shape.tinyFloats().only(Corners::knows).withAssignments(2000);
  private static final Certifier.Contestant INTERVALS =
      new Certifier.Contestant("intervals", new IntervalProver(new Options()), 1);
  private static final Certifier.Contestant BITS =
      new Certifier.Contestant("bits", BitProver::refute, 1);

  /** The steps about a problem, or else the reason why there are none. */
  private static String certify(Problem problem, Certifier.Contestant... provers)
      throws IOException {
    try (Certifier certifier = new Certifier(new Options(), List.of(provers))) {
      Optional<String> failure =
          certifier.add(new Script(problem.terms(), List.of(), problem.conjuncts()), BUDGET);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      certifier.writeTo(out);
      return failure.orElse(out.toString(StandardCharsets.US_ASCII).split("\n", 2)[1]);
    }
  }

  private static boolean accepts(TermFactory terms, List<Term> formulas, String steps) {
    try {
      byte[] bytes = steps.getBytes(StandardCharsets.US_ASCII);
      new CertificateChecker(new ByteArrayInputStream(bytes), BUDGET).checkPart(terms, formulas);
      return true;
    } catch (InvalidStep e) {
      return false;
    }
  }

  @Test
  void eachProverCertifiesJustTheProblemsWithoutAModel() throws IOException {
    for (int seed = 0; seed < RUNS; seed++) {
      assertCertifiedIfUnsat(RandomFormulas.problem(RULED, seed), INTERVALS, seed);
      assertCertifiedIfUnsat(
          RandomFormulas.problem(Shape.tiny().withAssignments(2000), seed), BITS, seed);
    }
  }

  private static void assertCertifiedIfUnsat(Problem problem, Certifier.Contestant prover, int seed)
      throws IOException {
    String result = certify(problem, prover);
    assertTrue(
        result.startsWith(BruteForce.isSatisfiable(problem.conjuncts()) ? "the rules" : "check 1"),
        () -> prover.name() + ", seed " + seed + ": " + result);
  }

  /** A neighbour has one constant changed, so most steps of the proof still hold for it. */
  @Test
  void noMutatedCertificateIsAcceptedForASatisfiableNeighbour() throws IOException {
    Random random = new Random(1);
    int tries = 0;
    for (int seed = 0; tries < 40 * RUNS; seed++) {
      Problem problem = RandomFormulas.problem(RULED, seed);
      List<Term> neighbour = neighbour(problem, random);
      if (BruteForce.isSatisfiable(problem.conjuncts()) || !BruteForce.isSatisfiable(neighbour)) {
        continue;
      }
      String steps = certify(problem, seed % 3 == 0 ? BITS : INTERVALS);
      assertTrue(accepts(problem.terms(), problem.conjuncts(), steps), steps);
      int size = Terms.postOrder(neighbour, BUDGET).size();
      steps = steps.replaceFirst("check 1 \\d+", "check 1 " + size);
      for (int run = 0; run < 80; run++, tries++) {
        String mutant = run == 0 ? steps : Mutants.of(steps, random);
        assertFalse(accepts(problem.terms(), neighbour, mutant), mutant);
      }
    }
  }

  private static List<Term> neighbour(Problem problem, Random random) {
    List<Term> constants = Terms.postOrder(problem.conjuncts(), BUDGET);
    constants.removeIf(term -> !term.isConstant());
    if (constants.isEmpty()) {
      return problem.conjuncts();
    }
    Term old = constants.get(random.nextInt(constants.size()));
    Map<Term, Term> change =
        Map.of(old, problem.terms().constant(Values.random(old.sort(), random)));
    return problem.conjuncts().stream()
        .map(formula -> Terms.substitute(problem.terms(), formula, change, BUDGET))
        .toList();
  }

  /**
   * The planted rule takes every sum to be rounded down. It refutes a problem that has a model, as
   * a faulty engine would, and each step of its proof is right but for that ulp.
   */
  @Test
  void aFaultPlantedInAnIntervalRuleIsCaught() throws IOException {
    Script script =
        Script.parse(
            """
            (declare-const x Float32) (define-fun f ((r Real)) Float32 ((_ to_fp 8 24) RNE r))
            (assert (fp.leq (f 0.5) x (f 1.0)))
            (assert (fp.gt (fp.add RTP x (f 0.000000001)) (f 1.0)))
            """);
    Term sum =
        Terms.postOrder(new Unfolding(script.terms(), script.assertions(), BUDGET).result(), BUDGET)
            .stream()
            .filter(term -> term.is(Op.FP_ADD))
            .findFirst()
            .orElseThrow();
    Term roundedDown =
        script
            .terms()
            .make(Op.FP_ADD, script.terms().constant(RoundingMode.RTN), sum.arg(1), sum.arg(2));
    Prover faulty =
        (terms, facts, budget) -> {
          List<Term> misread =
              facts.stream()
                  .map(fact -> Terms.substitute(terms, fact, Map.of(sum, roundedDown), budget))
                  .toList();
          Inferences heard = new Inferences(budget);
          Outcome outcome =
              new IntervalEngine(new Options(), heard).solve(new Problem(terms, misread), budget);
          assertInstanceOf(Outcome.Unsat.class, outcome);
          IntFunction<Term> meant =
              node -> Terms.substitute(terms, heard.term(node), Map.of(roundedDown, sum), budget);
          return Optional.of(
              out -> {
                out.step("intervals").terms(facts).end();
                heard.refutation().forEach(step -> step.write(out, meant));
              });
        };
    Options options = new Options();
    try (Certifier certifier =
        new Certifier(options, List.of(new Certifier.Contestant("faulty", faulty, 1)))) {
      assertEquals(
          Optional.of("the checker refused a proof by faulty"), certifier.add(script, BUDGET));
    }
    String refusal = options.statistics().snapshot().get("refused-faulty");
    assertTrue(refusal.endsWith("the operator admits a value outside the bounds"), refusal);
  }

  /** From one float to the next, the quotient jumps over the result. */
  @Test
  void anOperandThatFallsBetweenTwoFloatsIsRefuted() throws IOException {
    Script script =
        Script.parse(
            """
            (declare-const x Float16)
            (assert (fp.eq (fp.div RNA (fp #b1 #b10000 #b0000011100) x) (fp #b1 #b10011 #b0111111110)))
            """);
    String steps = certify(new Problem(script.terms(), script.assertions()), INTERVALS);
    assertTrue(steps.startsWith("check 1"), steps);
  }

  @Test
  void aStoppedProofLeavesNothingBehind() throws IOException {
    Script script =
        Script.parse("(declare-const x Float64) (assert (fp.lt (fp.abs x) (_ -zero 11 53)))");
    Prover stopped =
        (terms, facts, budget) ->
            Optional.of(
                out -> {
                  out.step("suppose").word("0 ".repeat(50_000)).end();
                  throw new Stopped("timeout");
                });
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Certifier certifier =
        new Certifier(new Options(), List.of(new Certifier.Contestant("slow", stopped, 1)))) {
      assertEquals(Optional.of("timeout"), certifier.add(script, BUDGET));
      certifier.writeTo(out);
    }
    assertEquals("ulpsat-certificate 1\nend\n", out.toString(StandardCharsets.US_ASCII));
  }

  @Test
  void functionsAgreeOnEqualArguments() throws IOException {
    Script script =
        Script.parse(
            """
            (declare-const x Float16) (declare-const y Float16) (declare-fun f ((_ BitVec 8)) Bool)
            (assert (fp.isNaN x)) (assert (fp.isNaN y))
            (assert (xor (f ((_ fp.to_sbv 8) RNE x)) (f ((_ fp.to_sbv 8) RNE y))))
            """);
    try (Certifier certifier = new Certifier(new Options())) {
      assertEquals(Optional.empty(), certifier.add(script, BUDGET));
    }
  }

  @Test
  void definitionsOnACycleKeepTheirEquation() throws IOException {
    Script script =
        Script.parse(
            """
            (declare-const a (_ BitVec 8)) (declare-const b (_ BitVec 8))
            (declare-fun f ((_ BitVec 8)) (_ BitVec 8)) (declare-const c (_ BitVec 8))
            (assert (= a (bvadd b (f c)))) (assert (= b (bvadd a #x01)))
            (assert (= c (bvnot #x00))) (assert (bvult (f #xff) #x10))
            """);
    String steps = certify(new Problem(script.terms(), script.assertions()), BITS);
    assertTrue(steps.startsWith("check 1"), steps);
  }
}
