package io.github.ulpsat.javasmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.BoolTerm;
import io.github.ulpsat.Conjunction;
import io.github.ulpsat.ConjunctionSolver;
import io.github.ulpsat.Result;
import io.github.ulpsat.Solver;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sosy_lab.common.ShutdownManager;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.FloatingPointFormula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.RationalFormula;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment.OptStatus;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.api.SolverException;

/** Models, cores, optima, and the ways a check can end. */
class ProverTest extends Fixture {
  private final IntegerFormula i = ints.makeVariable("i");
  private final BooleanFormula p = bools.makeVariable("p");
  private final BooleanFormula q = bools.makeVariable("q");

  @Test
  void aModelListsFunctionsAndArraysAndOutlivesItsProver() throws Exception {
    prover.push(
        formulas.parse(
            """
        (declare-fun f (Real) Real) (declare-const a (Array Int (Array Int Int)))
        (assert (and (= i 2) (= (f (to_real i)) 0.5) (= (select (select a i) 3) 0)))"""));
    Model model = model();
    prover.pop();
    prover.close();
    assertTrue(
        model.asList().stream()
            .map(Object::toString)
            .toList()
            .containsAll(List.of("i: 2", "f(2): 1/2", "a(2, 3): 0")),
        model::toString);
    assertEquals(number(3), model.eval(ints.add(i, number(1))));
    assertEquals(
        Rational.ofLongs(1, 2),
        model.evaluate(
            formulas
                .getUFManager()
                .declareAndCallUF("f", FormulaType.RationalType, reals.makeNumber(2))));
    assertThrows(IllegalStateException.class, prover::isUnsat);
  }

  @Test
  void proversAreIndependent() throws Exception {
    prover.addConstraint(bools.makeFalse());
    try (ProverEnvironment other = context.newProverEnvironment()) {
      assertFalse(other.isUnsat());
      assertThrows(IllegalStateException.class, other::getModel);
    }
    assertTrue(prover.isUnsat());
    assertThrows(SolverException.class, prover::getModel);
  }

  @Test
  void coresNameTheCulprits() throws Exception {
    BooleanFormula small = bools.implication(p, ints.lessThan(i, number(0)));
    BooleanFormula large = ints.greaterThan(i, number(5));
    for (BooleanFormula formula : List.of(small, bools.makeVariable("other"), large)) {
      prover.addConstraint(formula);
    }
    assertEquals(Optional.empty(), prover.unsatCoreOverAssumptions(List.of(q)));
    assertEquals(Optional.of(List.of(p)), prover.unsatCoreOverAssumptions(List.of(q, p)));
    prover.push(p);
    assertTrue(prover.isUnsat());
    assertEquals(List.of(small, large, p), prover.getUnsatCore());
  }

  @Test
  void eachObjectiveHasItsOwnOptimum() throws Exception {
    OptimizationProverEnvironment optimiser =
        context.newOptimizationProverEnvironment(ProverOptions.GENERATE_MODELS);
    RationalFormula r = reals.makeVariable("r");
    FloatingPointFormula x = floats.makeVariable("x", FormulaType.getFloatingPointType(5, 10));
    optimiser.addConstraint(
        formulas.parse("(assert (and (<= 0 i) (< i r 10) (not (fp.isInfinite x))))"));
    Rational epsilon = Rational.ofLongs(1, 100);
    optimiser.push();
    int most = optimiser.maximize(i);
    int least = optimiser.minimize(i);
    int open = optimiser.maximize(r);
    int endless = optimiser.minimize(ints.makeVariable("free"));
    int largest = optimiser.maximize(x);
    assertEquals(OptStatus.OPT, optimiser.check());
    assertEquals(
        "[Optional[9], Optional[0], Optional[999/100], Optional.empty, Optional[65504]]",
        List.of(
                optimiser.upper(most, epsilon),
                optimiser.lower(least, epsilon),
                optimiser.upper(open, epsilon),
                optimiser.lower(endless, epsilon),
                optimiser.lower(largest, epsilon))
            .toString());
    assertEquals(BigInteger.valueOf(9), optimiser.getModel().evaluate(i));
    optimiser.addConstraint(ints.lessThan(i, number(9)));
    assertThrows(SolverException.class, optimiser::getModel);
    optimiser.pop();
    assertEquals(0, optimiser.minimize(r));
    optimiser.addConstraint(ints.lessThan(i, number(0)));
    assertEquals(OptStatus.UNSAT, optimiser.check());
  }

  /** The check starts a theory that asks for the shutdown, then runs until it is stopped. */
  @Test
  void aShutdownStopsTheCheck() throws Exception {
    ShutdownManager manager = ShutdownManager.create();
    Thread requester = new Thread(() -> manager.requestShutdown("enough"));
    ConjunctionSolver endless =
        new ConjunctionSolver() {
          @Override
          public boolean accepts(BoolTerm atom) {
            return true;
          }

          @Override
          public Result solve(Conjunction conjunction) {
            requester.start();
            while (true) {
              conjunction.checkpoint();
            }
          }
        };
    SolverContext stoppable =
        UlpsatContext.create(Solver.builder().conjunctionSolver(endless), manager.getNotifier());
    ProverEnvironment busy = stoppable.newProverEnvironment();
    busy.addConstraint(
        stoppable.getFormulaManager().parse("(declare-const k Int) (assert (< 3 (* k k)))"));
    assertThrows(InterruptedException.class, busy::isUnsat);
    requester.join();
    assertThrows(InterruptedException.class, busy::isUnsat);
  }

  @Test
  void whatCannotBeAnsweredSaysSo() throws Exception {
    ProverEnvironment hurried =
        UlpsatContext.create(
                Solver.builder().timeLimit(Duration.ZERO), ShutdownNotifier.createDummy())
            .newProverEnvironment();
    assertTrue(
        assertThrows(SolverException.class, hurried::isUnsat).getMessage().contains("timeout"));
    assertThrows(
        UnsupportedOperationException.class, context::newProverEnvironmentWithInterpolation);
    assertThrows(UnsupportedOperationException.class, context::getSolverName);
    assertTrue(context.getVersion().startsWith("ulpsat "));
  }
}
