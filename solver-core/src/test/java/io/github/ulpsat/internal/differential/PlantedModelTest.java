package io.github.ulpsat.internal.differential;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.RandomFormulas;
import io.github.ulpsat.internal.testing.Shape;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A problem built around a model needs no judge, so it can be far too large for brute force. */
class PlantedModelTest {
  private static final int COUNT = Integer.getInteger("count", 15);
  private static final long WORK_LIMIT = 8 * Budget.MILLISECOND;
  private static final Shape LARGE =
      Shape.tiny().withHiddenFunctions().withAssignments(Double.POSITIVE_INFINITY).withSize(3, 10);

  private static void neverUnsat(Shape shape, String... engines) {
    int solved = 0;
    for (int seed = 0; seed < COUNT; seed++) {
      Problem problem = RandomFormulas.satisfiable(shape, seed).withCore(seed % 3 == 0);
      for (String name : engines) {
        Engine engine = Engines.create(name, new Options());
        Outcome outcome =
            Budget.unlimited()
                .attempt(WORK_LIMIT, budget -> engine.solve(problem, budget))
                .orElseGet(Outcome::incomplete);
        String where = name + ", seed " + seed + "\n" + Agreement.describe(problem.conjuncts());
        assertFalse(outcome instanceof Outcome.Unsat, where);
        if (outcome instanceof Outcome.Sat sat) {
          assertTrue(
              new Evaluator(sat.model(), Budget.unlimited()).holds(problem.conjuncts()), where);
          solved++;
        }
      }
    }
    assertTrue(solved > COUNT / 4, "solved only " + solved);
  }

  @Test
  void wideAndOddFloats() {
    List<Sort> sorts = Shape.floats(8, 24, 11, 53, 11, 53, 15, 113, 15, 4, 3, 60, 11, 52);
    sorts.add(Sort.bitVec(64));
    neverUnsat(LARGE.withSorts(sorts).without(Op.FP_REM), "interval", "lemma", "reals");
  }

  @Test
  void polynomialsOverIntegersAndReals() {
    Shape numbers =
        LARGE.with(
            Op.ADD, Op.MUL, Op.DIV, Op.INT_DIV, Op.MOD, Op.LT, Op.LEQ, Op.TO_REAL, Op.TO_INT);
    neverUnsat(numbers.withSorts(List.of(Sort.INT, Sort.REAL, Sort.REAL)), "lazy", "auto");
  }

  @Test
  void floatsWithReals() {
    List<Sort> sorts = Shape.floats(3, 4, 5, 11);
    sorts.addAll(List.of(Sort.REAL, Sort.REAL));
    Shape mixed = LARGE.with(Op.ADD, Op.MUL, Op.LT, Op.LEQ, Op.FP_TO_REAL).withSize(3, 5);
    neverUnsat(mixed.withSorts(sorts), "lazy", "auto");
  }

  @Test
  void arraysAndFunctionsOverWords() {
    Sort word = Sort.bitVec(8);
    Sort memory = Sort.array(word, word);
    List<Sort> sorts = List.of(memory, Sort.array(word, memory), Sort.array(memory, word));
    neverUnsat(LARGE.with(Op.SELECT, Op.STORE, Op.CONST_ARRAY, Op.APPLY).withSorts(sorts), "auto");
  }
}
