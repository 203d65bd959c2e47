package io.github.ulpsat.internal.bits.identity;

import static io.github.ulpsat.internal.circuit.Circuit.not;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.bits.exact.ExactEngine;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Multipliers;
import io.github.ulpsat.internal.circuit.Simulator;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.eval.Evaluator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IdentityEngineTest {
  private static final Budget UNLIMITED = Budget.unlimited();

  /** Six inputs take all their 64 values in these lanes. */
  private static final long[] LANES = {
    0xAAAAAAAAAAAAAAAAL, 0xCCCCCCCCCCCCCCCCL, 0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L, 0xFFFF0000FFFF0000L, 0xFFFFFFFF00000000L
  };

  private static int speltXor(Circuit c, int a, int b) {
    return c.and(not(c.and(a, b)), c.or(a, b));
  }

  private static int[] inputs(Circuit c, int width) {
    return IntStream.range(0, width).map(i -> c.input()).toArray();
  }

  private static boolean proves(Circuit c, int[] x, int[] y) {
    AdderRecovery adders = new AdderRecovery(c, 0, UNLIMITED);
    return BackwardRewriting.provesEqual(c, adders.rebuild(x), adders.rebuild(y), UNLIMITED);
  }

  /** A product as synthesis leaves it: AND gates only, carry-save rows, and a Kogge-Stone adder. */
  private static int[] synthesised(Circuit c, int[] a, int[] b) {
    int width = a.length;
    int[] sums = new int[width];
    int[] carries = new int[width + 1];
    for (int row = 0; row < width; row++) {
      for (int i = width - 1; i >= row; i--) {
        int bit = c.and(a[i - row], b[row]);
        int half = speltXor(c, sums[i], bit);
        carries[i + 1] = c.or(c.and(sums[i], bit), c.and(half, carries[i]));
        sums[i] = speltXor(c, half, carries[i]);
        carries[i] = Circuit.FALSE;
      }
    }
    int[] halves = IntStream.range(0, width).map(i -> speltXor(c, sums[i], carries[i])).toArray();
    int[] generates = IntStream.range(0, width).map(i -> c.and(sums[i], carries[i])).toArray();
    int[] propagates = halves.clone();
    for (int span = 1; span < width; span *= 2) {
      for (int i = width - 1; i >= span; i--) {
        generates[i] = c.or(generates[i], c.and(propagates[i], generates[i - span]));
        propagates[i] = c.and(propagates[i], propagates[i - span]);
      }
    }
    return IntStream.range(0, width)
        .map(i -> speltXor(c, halves[i], i == 0 ? Circuit.FALSE : generates[i - 1]))
        .toArray();
  }

  @Test
  void provesASynthesisedMultiplierAndNotOneThatIsRarelyWrong() {
    Circuit c = new Circuit();
    int[] a = Words.resize(inputs(c, 16), 32);
    int[] b = Words.resize(inputs(c, 16), 32);
    int[] product = synthesised(c, a, b);
    int[] reference = Multipliers.multiply(c, a, b, 32);
    assertTrue(proves(c, product, reference));
    int rare = IntStream.range(0, 16).map(i -> c.and(a[i], not(b[i]))).reduce(Circuit.TRUE, c::and);
    product[20] = c.xor(product[20], rare);
    assertFalse(proves(c, product, reference));
  }

  @Test
  void agreesWithTheTruthTablesOfRandomCircuits() {
    Random random = new Random(1);
    int proved = 0;
    for (int round = 0; round < 150; round++) {
      Circuit c = new Circuit();
      Simulator table = new Simulator(c);
      IntList wires = IntArrayList.wrap(inputs(c, LANES.length));
      for (int i = 0; i < LANES.length; i++) {
        table.setLanes(wires.getInt(i), LANES[i]);
      }
      IntSupplier any = () -> wires.getInt(random.nextInt(wires.size())) ^ random.nextInt(2);
      for (int i = 0; i < 12; i++) {
        wires.add(gate(c, random.nextInt(6), any.getAsInt(), any.getAsInt(), any.getAsInt()));
      }
      int[] a = IntStream.generate(any).limit(3).toArray();
      int[] b = IntStream.generate(any).limit(3).toArray();
      int[] x = synthesised(c, a, b);
      b[2] = round % 2 == 0 ? b[2] : any.getAsInt();
      int[] y = Multipliers.multiply(c, b, a, 3);
      if (proves(c, x, y)) {
        proved++;
        for (int i = 0; i < x.length; i++) {
          assertEquals(table.lanes(x[i]), table.lanes(y[i]), "round " + round);
        }
      }
    }
    assertTrue(proved >= 70, proved + " proved");
  }

  private static int gate(Circuit c, int kind, int x, int y, int z) {
    return switch (kind) {
      case 0 -> c.and(x, y);
      case 1 -> c.xor(x, y);
      case 2 -> c.ite(x, y, z);
      case 3 -> c.majority(x, y, z);
      case 4 -> c.sum(x, y, z);
      default -> speltXor(c, x, y);
    };
  }

  @Test
  void solvesWhatIsLeftWithoutTheIdentity() {
    TermFactory terms = new TermFactory();
    Term x = terms.variable("x", Sort.bitVec(24));
    Term y = terms.variable("y", Sort.bitVec(24));
    Term both = terms.make(Op.BV_ADD, terms.make(Op.BV_AND, x, y), terms.make(Op.BV_OR, x, y));
    Term differ = terms.not(terms.eq(both, terms.make(Op.BV_ADD, x, y)));
    Term less = terms.make(Op.BV_ULT, x, y);
    Engine engine = new IdentityEngine(new ExactEngine(new Options()), new Options());
    Outcome refuted =
        engine.solve(new Problem(terms, List.of(less, differ)).withCore(true), UNLIMITED);
    assertEquals(new Outcome.Unsat(List.of(differ)), refuted);
    Outcome solved = engine.solve(new Problem(terms, List.of(terms.or(less, differ))), UNLIMITED);
    assertTrue(new Evaluator(solved.solution().orElseThrow(), UNLIMITED).holds(less));
    assertEquals(Outcome.incomplete(), engine.solve(new Problem(terms, List.of(less)), UNLIMITED));
  }
}
