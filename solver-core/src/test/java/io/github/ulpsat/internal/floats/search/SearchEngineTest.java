package io.github.ulpsat.internal.floats.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.RandomFormulas;
import io.github.ulpsat.internal.testing.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Search finds models, and never claims more. */
class SearchEngineTest {
  private static Optional<Outcome> solve(Problem problem, long seed) {
    Engine engine = new SearchEngine(new Options().with(Options.SEED, seed));
    return Budget.unlimited()
        .attempt(20 * Budget.MILLISECOND, budget -> engine.solve(problem, budget));
  }

  private static int solved(Shape shape, int count) {
    int solved = 0;
    for (int seed = 0; seed < count; seed++) {
      Problem problem = RandomFormulas.satisfiable(shape, seed);
      Optional<Outcome> outcome = solve(problem, 0);
      if (outcome.isPresent()) {
        Model model = assertInstanceOf(Outcome.Sat.class, outcome.get()).model();
        assertTrue(new Evaluator(model, Budget.unlimited()).holds(problem.conjuncts()));
        solved++;
      }
    }
    return solved;
  }

  @Test
  void findsEveryPlantedModelOfTinyFormulas() {
    assertEquals(300, solved(Shape.tiny(), 300));
  }

  @Test
  void findsMostPlantedModelsInRealAndWideFormats() {
    List<Sort> sorts = new ArrayList<>(Shape.floats(8, 24, 11, 53, 15, 113));
    sorts.addAll(List.of(Sort.BOOL, Sort.MODE, Sort.bitVec(32), Sort.bitVec(128)));
    int solved =
        solved(Shape.tiny().withSorts(sorts).withAssignments(Double.POSITIVE_INFINITY), 200);
    assertTrue(solved >= 180, "solved " + solved);
  }

  @Test
  void aSeedReproducesTheModel() {
    Problem problem = RandomFormulas.satisfiable(Shape.tinyFloats(), 3);
    assertEquals(
        solve(problem, 5).orElseThrow().toString(), solve(problem, 5).orElseThrow().toString());
  }
}
