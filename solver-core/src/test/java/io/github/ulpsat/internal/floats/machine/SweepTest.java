package io.github.ulpsat.internal.floats.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.RandomFormulas;
import io.github.ulpsat.internal.testing.Shape;
import io.github.ulpsat.internal.testing.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A sweep misses no assignment, and its lanes compute what exact evaluation does. */
class SweepTest {
  private static final Budget BUDGET = Budget.unlimited();

  @Test
  void decidesTinyFormulas() {
    Engine engine =
        (problem, budget) -> {
          Graph graph = new Graph(problem.conjuncts(), budget);
          List<Sweep.Values> all =
              Arrays.stream(graph.variables()).mapToObj(node -> all(graph.sort(node))).toList();
          return new Sweep(graph, budget)
              .search(all)
              .<Outcome>map(Outcome.Sat::new)
              .orElse(new Outcome.Unsat(problem.conjuncts()));
        };
    Agreement.Tally tally =
        Agreement.assertDecides(() -> engine, Shape.tiny().withAssignments(1 << 10), 0, 150);
    assertTrue(tally.sat() > 25 && tally.unsat() > 25, tally::toString);
  }

  private static Sweep.Values all(Sort sort) {
    if (!sort.isFloat()) {
      long count = sort.cardinality();
      return new Sweep.Values(sort.isBitVec() ? -count / 2 : 0, count, false);
    }
    long last = new Grid(sort.format()).rank(Double.POSITIVE_INFINITY);
    return new Sweep.Values(~last, 2 * (last + 1), true);
  }

  @Test
  void lanesAgreeWithExactValuesOnMachineFormats() {
    List<Sort> sorts = new ArrayList<>(Shape.floats(8, 24, 11, 53));
    sorts.add(Sort.bitVec(32));
    Shape shape = Shape.tiny().withSorts(sorts).withAssignments(Double.POSITIVE_INFINITY);
    Random random = new Random(0);
    for (int seed = 0; seed < 600; seed++) {
      List<Term> conjuncts = RandomFormulas.problem(shape.withLiteralModes(), seed).conjuncts();
      Graph graph = new Graph(conjuncts, BUDGET);
      int lane = random.nextInt(Lanes.WIDTH);
      Lanes lanes = new Lanes(graph, BUDGET);
      Model model = new Model();
      for (int variable : graph.variables()) {
        Value value = Values.random(graph.sort(variable), random);
        model.put(graph.term(variable), value);
        lanes.of(variable)[lane] = Cells.cell(value);
      }
      Evaluator exact = new Evaluator(model, BUDGET);
      Cells cells = new Cells(graph, BUDGET);
      for (int node = 0; node < graph.size() && Cells.fits(graph.sort(node)); node++) {
        if (graph.operands(node).length > 0) {
          lanes.evaluate(node);
        }
        cells.set(node, lanes.of(node)[lane]);
        assertEquals(exact.evaluate(graph.term(node)), cells.value(node), "seed " + seed);
      }
    }
  }
}
