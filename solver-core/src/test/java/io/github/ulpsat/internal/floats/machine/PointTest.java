package io.github.ulpsat.internal.floats.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.RandomFormulas;
import io.github.ulpsat.internal.testing.Shape;
import io.github.ulpsat.internal.testing.Values;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The compiled graph against exact evaluation, at every node and across changes and undoing. */
class PointTest {
  private static final Budget BUDGET = Budget.unlimited();

  @Test
  void agreesOnTinySorts() {
    check(Shape.tiny());
  }

  @Test
  void agreesOnMachineAndWideSorts() {
    List<Sort> sorts = new ArrayList<>(Shape.floats(8, 24, 11, 53, 15, 113));
    sorts.addAll(List.of(Sort.BOOL, Sort.MODE, Sort.bitVec(32), Sort.bitVec(64), Sort.bitVec(128)));
    check(Shape.tiny().withSorts(sorts).withAssignments(Double.POSITIVE_INFINITY));
  }

  @Test
  void agreesOnIntAndRealTerms() {
    List<Sort> sorts = new ArrayList<>(Shape.floats(3, 4, 8, 24, 11, 53));
    sorts.addAll(List.of(Sort.INT, Sort.INT, Sort.REAL, Sort.REAL, Sort.REAL, Sort.bitVec(8)));
    Op[] numeric = EnumSet.range(Op.FP_TO_REAL, Op.TO_INT).toArray(new Op[0]);
    check(Shape.tiny().with(numeric).withSorts(sorts).withAssignments(Double.POSITIVE_INFINITY));
  }

  private static void check(Shape shape) {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      Graph graph = new Graph(RandomFormulas.problem(shape, seed).conjuncts(), BUDGET);
      if (!graph.isInterpreted()) {
        continue;
      }
      Point point = new Point(graph, new Model(), BUDGET);
      for (int variable : graph.variables()) {
        point.set(variable, Values.random(graph.sort(variable), random));
        point.update();
        if (random.nextInt(4) == 0) {
          point.undo();
        }
        point.commit();
        Evaluator exact = new Evaluator(point.model(), BUDGET);
        for (int node = 0; node < graph.size(); node++) {
          assertEquals(
              exact.evaluate(graph.term(node)), point.value(node), graph.term(node)::toString);
        }
      }
    }
  }
}
