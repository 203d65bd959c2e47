package io.github.ulpsat.internal.approximation.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.approximation.events.Finding;
import io.github.ulpsat.internal.approximation.events.Round;
import io.github.ulpsat.internal.approximation.events.RoundListener;
import io.github.ulpsat.internal.approximation.fixedpoint.FixedPoint;
import io.github.ulpsat.internal.approximation.fixedpoint.Widths;
import io.github.ulpsat.internal.approximation.smallfloat.SmallFloat;
import io.github.ulpsat.internal.bits.exact.ExactEngine;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.prepare.rewrite.Rewriter;
import io.github.ulpsat.internal.prepare.rewrite.Rewriting;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefinementLoopTest {
  private static final Shape SHAPE =
      Shape.tiny()
          .withSorts(
              List.of(
                  Sort.floating(new FloatFormat(3, 4)),
                  Sort.floating(new FloatFormat(4, 3)),
                  Sort.floating(new FloatFormat(2, 5)),
                  Sort.bitVec(3)))
          .withSize(2, 5);

  private final List<Round> rounds = new ArrayList<>();
  private final Options listening = new Options().with(RoundListener.KEY, rounds::add);
  private final Options smallest =
      listening.with(SmallFloat.START, subterms -> new FloatFormat(2, 2));

  @ParameterizedTest
  @CsvSource({"true, true, 0", "true, false, 1000", "false, true, 2000", "false, false, 3000"})
  void smallFloatsAgreeWithBruteForce(boolean cores, boolean blocking, int seed) {
    Options options =
        smallest.with(RefinementLoop.CORES, cores).with(RefinementLoop.BLOCKING, blocking);
    Agreement.assertDecides(
        () -> SmallFloat.engine(unrepaired(options), options), SHAPE, seed, 100);

    assertTrue(kinds().contains(Finding.Kind.MODEL_FAILS));
    assertEquals(cores, options.statistics().count("refine-core-checks") > 0);
    assertEquals(blocking, options.statistics().count("refine-blocking-clauses") > 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void thePapersLoopAgreesWithBruteForce(boolean cores) {
    Options options = SmallFloat.asInThePaper(listening).with(RefinementLoop.CORES, cores);
    Agreement.assertDecides(
        () -> SmallFloat.engine(unrepaired(options), options), SHAPE, cores ? 6000 : 7000, 100);

    assertTrue(kinds().contains(Finding.Kind.MODEL_FAILS));
    assertEquals(cores, kinds().contains(Finding.Kind.CORE_SATISFIABLE));
    assertFalse(kinds().contains(Finding.Kind.CORE_GAVE_MODEL));
  }

  @Test
  void thePapersLoopSolvesEachRoundOnceAndChecksACoreAtAnyCost() {
    Options options = SmallFloat.asInThePaper(listening);
    List<Integer> sizes = new ArrayList<>();
    Engine counting =
        (problem, budget) -> {
          sizes.add(problem.conjuncts().size());
          return new ExactEngine(options).solve(problem, budget);
        };
    Engine slow =
        (problem, budget) -> {
          budget.spend(3_600_000 * Budget.MILLISECOND);
          return new ExactEngine(options).solve(problem, budget);
        };
    Script script = float64("(assert (fp.isNaN x)) (assert (fp.lt (fp.abs x) y))");
    solve(
        SmallFloat.engine(new RefinementLoop.Helpers(() -> counting, slow, slow), options), script);

    assertEquals(List.of(2), sizes);
    assertEquals(List.of(Finding.Kind.CORE_CONFIRMED), kinds());
  }

  @Test
  void aScoutIsSoundAndNeverTakesOnTheWholeProblem() {
    Options options = RefinementLoop.asScout(smallest);
    Engine exact = new ExactEngine(options);
    Agreement.assertSound(
        () ->
            (problem, budget) -> {
              Engine partsOnly =
                  (asked, part) -> {
                    assertFalse(asked.conjuncts().containsAll(problem.conjuncts()));
                    return exact.solve(asked, part);
                  };
              return SmallFloat.engine(unrepaired(options, partsOnly), options)
                  .solve(problem, budget);
            },
        SHAPE,
        8000,
        100);
    assertTrue(kinds().contains(Finding.Kind.CORE_CONFIRMED));
    assertEquals(0, options.statistics().count("refine-greatest-precision"));
  }

  /** Among many facts with costly operations, one says that rounding moves an integer. */
  @Test
  void theDefaultEngineProvesTheCoreThatItsScoutFinds() {
    StringBuilder text = new StringBuilder("(define-const v0 Float64 x)");
    for (int i = 1; i <= 64; i++) {
      text.append(
          """
          (declare-const v# Float64)
          (assert (or (fp.eq (fp.div RNE v# v@) y) (fp.eq (fp.mul RNE v# v#) v@)))
          """
              .replace("#", "" + i)
              .replace("@", "" + (i - 1)));
    }
    text.append(
        """
        (define-const whole Float64 (fp.roundToIntegral RTZ x))
        (assert (fp.lt whole (fp.roundToIntegral RTP whole)))
        """);
    Outcome outcome = solve(Engines.create("auto", listening), float64(text.toString()));

    assertInstanceOf(Outcome.Unsat.class, outcome);
    assertEquals(List.of(Finding.Kind.CORE_CONFIRMED), kinds());
  }

  /** With no core ever decided alone, verdicts must come through the blocking clauses. */
  @Test
  void coresThatRestOnBlockingClausesAreSound() {
    Engine exact = new ExactEngine(smallest);
    Agreement.assertDecides(
        () ->
            (problem, budget) -> {
              Engine wholeOnly =
                  (asked, part) ->
                      asked.conjuncts().containsAll(problem.conjuncts())
                          ? exact.solve(asked, part)
                          : Outcome.incomplete();
              return SmallFloat.engine(unrepaired(smallest, wholeOnly), smallest)
                  .solve(problem, budget);
            },
        SHAPE,
        4000,
        100);
    assertTrue(smallest.statistics().count("refine-blocking-clauses") > 0);
  }

  @ParameterizedTest
  @EnumSource(FixedPoint.Strategy.class)
  void fixedPointAgreesWithBruteForce(FixedPoint.Strategy strategy) {
    Options options =
        listening.with(FixedPoint.STRATEGY, strategy).with(FixedPoint.GREATEST, new Widths(6, 6));
    Agreement.assertDecides(
        () -> FixedPoint.engine(unrepaired(options), options),
        SHAPE,
        1000L * strategy.ordinal(),
        40);
    assertTrue(
        kinds()
            .containsAll(
                List.of(
                    Finding.Kind.MODEL_HOLDS,
                    Finding.Kind.CORE_CONFIRMED,
                    Finding.Kind.INEXPRESSIBLE)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"smallfloat", "fixed-point", "reals"})
  void theAssembledEnginesAgreeWithBruteForce(String engine) {
    Options options = smallest.with(RefinementLoop.REPAIR, false);
    Agreement.Tally tally =
        Agreement.assertSound(() -> Engines.create(engine, options), SHAPE, 5000, 40);
    assertTrue(tally.unknown() < 4, tally.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "smallfloat, 1, false",
    "smallfloat, 2, false",
    "smallfloat, 3, true",
    "fixed-point, 1, false",
    "fixed-point, 3, true",
    "reals, 1, false",
    "reals, 3, true"
  })
  void theControllerLeavesItsRangeAtTheThirdStep(String engine, int steps, boolean leaves)
      throws IOException {
    Script script = Script.read(Path.of("../testdata/pi-controller-" + steps + ".smt2"));
    Outcome outcome = solve(Engines.create(engine, listening), script);

    assertEquals(leaves ? Outcome.Sat.class : Outcome.Unsat.class, outcome.getClass());
    assertEquals(engine, rounds.get(0).approximation());
  }

  @Test
  void stepsThroughTheFormatsOfThePaper() {
    Options options = SmallFloat.asInThePaper(listening).with(RefinementLoop.CORES, false);
    Script script = float64("(assert (fp.lt x y)) (assert (fp.lt y x))");

    assertInstanceOf(Outcome.Unsat.class, solve(Engines.create("smallfloat", options), script));
    assertEquals(
        List.of("FP(3,3)", "FP(13,5)", "FP(23,7)", "FP(33,8)", "FP(43,10)", "FP(53,11)"),
        precisionsOf(script.variable("x")));
    assertEquals(List.of(), rounds.get(0).blocked());
    assertEquals(Set.copyOf(script.variables()), Set.copyOf(rounds.get(5).blocked()));
  }

  @Test
  void aCoreWithoutApproximationEndsTheLoop() {
    Script script =
        float64(
            """
            (declare-const b (_ BitVec 4))
            (assert (fp.lt x y)) (assert (bvult b #x3)) (assert (bvult #x5 b))
            """);
    Outcome outcome = solve(SmallFloat.engine(unrepaired(smallest), smallest), script);

    assertEquals(new Outcome.Unsat(script.assertions().subList(1, 3)), outcome);
    assertEquals(List.of(Finding.Kind.CORE_AT_FULL_PRECISION), kinds());
  }

  @Test
  void aCoreThatHadAModelIsNotCheckedAgain() {
    Script script =
        float64(
            """
            (assert (fp.lt (_ +zero 11 53) x)) (assert (fp.lt x ((_ to_fp 11 53) RNE 1e-300)))
            (assert (fp.lt (fp.add RNE x x) y))
            """);
    Options options = smallest.with(RefinementLoop.BLOCKING, false);
    solve(SmallFloat.engine(unrepaired(options), options), script);

    assertEquals(Finding.Kind.CORE_SATISFIABLE, kinds().get(0));
    assertEquals(Finding.Kind.CORE_SEEN_BEFORE, kinds().get(1));
    assertEquals(1, options.statistics().count("refine-core-checks"));
  }

  @Test
  void imagesThatAreTooLargeHandOver() {
    Engine refusing =
        (problem, budget) -> {
          throw new LimitExceeded("too large");
        };
    var helpers = new RefinementLoop.Helpers(() -> refusing, new ExactEngine(smallest), refusing);
    solve(SmallFloat.engine(helpers, smallest), float64("(assert (fp.lt x y))"));

    assertEquals(List.of(Finding.Kind.UNDECIDED, Finding.Kind.EXACT_SAT), kinds());
  }

  @Test
  void aFailedModelIsRepairedBeforePrecisionRises() {
    Script script = float64("(assert (= (fp.mul RNE x x) ((_ to_fp 11 53) RNE 1.44)))");
    Options options = listening.with(SmallFloat.START, subterms -> new FloatFormat(3, 3));
    solve(Engines.create("smallfloat", options), script);

    assertEquals(List.of(Finding.Kind.MODEL_REPAIRED), kinds());
  }

  /** The sum's exact value, 9.4375 + 2^-10, needs 4+10; only the literal makes it so. */
  @ParameterizedTest
  @CsvSource({"CONSTANT, 8+8, 8+8", "UNIFORM, 4+10, 4+10", "COMPOSITIONAL, 4+4, 4+10"})
  void fixedPointStrategiesChooseTheirWidths(
      FixedPoint.Strategy strategy, String ofInput, String ofSum) {
    Script script =
        float64(
            """
            (define-fun c () Float64 ((_ to_fp 11 53) RNE 9.4375))
            (assert (fp.eq x c))
            (assert (fp.leq (fp.add RNE x ((_ to_fp 11 53) RNE 0.0009765625)) c))
            """);
    Options options = listening.with(FixedPoint.STRATEGY, strategy);
    Budget budget = Budget.unlimited();
    List<Term> conjuncts =
        script.assertions().stream().map(new Rewriter(script.terms(), budget)::rewrite).toList();
    FixedPoint.engine(unrepaired(options), options)
        .solve(new Problem(script.terms(), conjuncts), budget);

    assertEquals(
        List.of(ofInput, ofSum),
        rounds.get(1).precisions().values().stream().map(Round.Precision::label).toList());
  }

  private static Script float64(String assertions) {
    return Script.parse("(declare-const x Float64) (declare-const y Float64)" + assertions);
  }

  private static Outcome solve(Engine engine, Script script) {
    Budget budget = Budget.unlimited();
    Outcome outcome = engine.solve(new Problem(script.terms(), script.assertions()), budget);
    if (outcome instanceof Outcome.Sat sat) {
      assertTrue(new Evaluator(sat.model(), budget).holds(script.assertions()));
    }
    return outcome;
  }

  private static RefinementLoop.Helpers unrepaired(Options options) {
    return unrepaired(options, new ExactEngine(options));
  }

  private static RefinementLoop.Helpers unrepaired(Options options, Engine exact) {
    return new RefinementLoop.Helpers(
        () -> new Rewriting(new ExactEngine(options)),
        exact,
        (problem, budget) -> Outcome.incomplete());
  }

  private List<Finding.Kind> kinds() {
    return rounds.stream().map(round -> round.finding().kind()).toList();
  }

  private List<String> precisionsOf(Term term) {
    return rounds.stream().map(round -> round.precisions().get(term).label()).toList();
  }
}
