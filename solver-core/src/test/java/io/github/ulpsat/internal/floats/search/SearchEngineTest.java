package io.github.ulpsat.internal.floats.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.RandomFormulas;
import io.github.ulpsat.internal.testing.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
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

  private static void assertFinds(String text) {
    Script script = Script.parse(text);
    Engine engine = Engines.create("search", new Options());
    Outcome outcome =
        Budget.unlimited()
            .attempt(
                100 * Budget.MILLISECOND,
                budget -> engine.solve(new Problem(script.terms(), script.assertions()), budget))
            .orElseThrow();
    Model model = assertInstanceOf(Outcome.Sat.class, outcome).model();
    assertTrue(new Evaluator(model, Budget.unlimited()).holds(script.assertions()));
  }

  @Test
  void findsALargeRoundingError() {
    assertFinds(
        """
        (declare-const x Float64) (declare-const y Float64)
        (define-fun c ((r Real)) Float64 ((_ to_fp 11 53) RNE r))
        (assert (fp.leq (c 1.0) x (c 2.0))) (assert (fp.leq (c 1.0) y (c 2.0)))
        (assert (> (- (fp.to_real (fp.sub RNE (fp.mul RNE x x) (fp.mul RNE y y)))
                      (- (* (fp.to_real x) (fp.to_real x)) (* (fp.to_real y) (fp.to_real y))))
                   0.00000000000000043))
        """);
  }

  @Test
  void findsIntegersAndExactReals() {
    assertFinds(
        """
        (declare-const n Int) (declare-const k Int) (declare-const r Real)
        (assert (< 0 n 100000000))
        (assert (= (mod n 7) 3))
        (assert (< (* 3 k) n (+ (* 3 k) 2)))
        (assert (or (= r (/ (to_real k) 3.0)) (< (* r r) 0.0)))
        (assert (< (fp.to_real ((_ to_fp 8 24) RNE (to_real n))) (to_real n)))
        """);
  }

  /** A simplex of width 1e-9 about a random point, bounded by random hyperplanes. */
  @Test
  void findsThePointsOfAThinPolytope() {
    int size = 8;
    Random random = new Random(1);
    double[] centre = random.doubles(size, -3, 3).toArray();
    double[] opposite = new double[size];
    StringBuilder text = new StringBuilder();
    for (int j = 0; j < size; j++) {
      text.append("(declare-const x").append(j).append(" Float64)");
    }
    for (int i = 0; i <= size; i++) {
      double[] row = i < size ? random.doubles(size, -100, 100).toArray() : opposite.clone();
      String sum = literal(0);
      double bound = 1e-9;
      for (int j = 0; j < size; j++) {
        sum = "(fp.add RNE %s (fp.mul RNE %s x%d))".formatted(sum, literal(row[j]), j);
        bound += row[j] * centre[j];
        opposite[j] -= row[j];
      }
      text.append("(assert (fp.leq %s %s))".formatted(sum, literal(bound)));
    }
    assertFinds(text.toString());
  }

  private static String literal(double number) {
    return "((_ to_fp 11 53) #x%016x)".formatted(Double.doubleToLongBits(number));
  }

  @Test
  void aSeedReproducesTheModel() {
    Problem problem = RandomFormulas.satisfiable(Shape.tinyFloats(), 3);
    assertEquals(
        solve(problem, 5).orElseThrow().toString(), solve(problem, 5).orElseThrow().toString());
  }
}
