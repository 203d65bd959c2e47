package io.github.ulpsat.internal.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.FloatTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The generator and the oracle that the other tests lean on. */
class BruteForceTest {
  @Test
  void problemsAreSatisfiableAboutAsOftenAsNot() {
    Shape shape = Shape.tiny().withHiddenFunctions();
    Agreement.Tally tally = Agreement.assertSound(Agreement::bruteForce, shape, 0, 200);
    assertTrue(tally.sat() > 50 && tally.unsat() > 50, tally.toString());
  }

  @Test
  void plantedProblemsHaveModelsAndUseEveryOperator() {
    Set<Op> unused = EnumSet.copyOf(Shape.tiny().operators());
    for (int seed = 0; seed < 500; seed++) {
      List<Term> conjuncts = RandomFormulas.satisfiable(Shape.tiny(), seed).conjuncts();
      assertTrue(BruteForce.isSatisfiable(conjuncts));
      Terms.postOrder(conjuncts, Budget.unlimited()).forEach(term -> unused.remove(term.op()));
    }
    assertEquals(Set.of(), unused);
  }

  @Test
  void anUnspecifiedResultIsFreeButAFunction() {
    TermFactory terms = new TermFactory();
    FloatFormat format = new FloatFormat(2, 2);
    Term x = terms.variable("x", Sort.floating(format));
    Term mode = terms.constant(RoundingMode.RNE);
    Term ofX = new FloatTerms(terms).toBitVec(mode, x, 3, false);
    Term ofNaN =
        new FloatTerms(terms).toBitVec(mode, terms.constant(FloatValue.nan(format)), 3, false);
    Term isNaN = terms.make(Op.FP_IS_NAN, x);
    assertTrue(BruteForce.isSatisfiable(List.of(isNaN, terms.eq(ofX, terms.bitVec(3, 6)))));
    assertFalse(BruteForce.isSatisfiable(List.of(isNaN, terms.not(terms.eq(ofX, ofNaN)))));
  }

  @Test
  void wrongEnginesAreCaught() {
    List<Engine> wrong =
        List.of(
            (problem, budget) -> new Outcome.Sat(new Model()),
            (problem, budget) -> new Outcome.Unsat(problem.conjuncts()),
            (problem, budget) ->
                Agreement.bruteForce().solve(problem, budget).map(m -> m, c -> c.subList(0, 1)));
    for (Engine engine : wrong) {
      assertThrows(
          AssertionError.class, () -> Agreement.assertSound(() -> engine, Shape.tiny(), 0, 30));
    }
  }
}
