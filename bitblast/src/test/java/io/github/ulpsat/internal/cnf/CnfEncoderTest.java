package io.github.ulpsat.internal.cnf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Gate;
import io.github.ulpsat.internal.circuit.Simulator;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.sat.CircuitSolver;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CnfEncoderTest {
  @Test
  void agreesWithTruthTablesWhileTheCircuitGrows() {
    Random random = new Random(5);
    long[] columns = {
      0xAAAAAAAAAAAAAAAAL,
      0xCCCCCCCCCCCCCCCCL,
      0xF0F0F0F0F0F0F0F0L,
      0xFF00FF00FF00FF00L,
      0xFFFF0000FFFF0000L,
      0xFFFFFFFF00000000L
    };
    for (int run = 0; run < 1500; run++) {
      Circuit circuit = new Circuit();
      CircuitSolver incremental = new CircuitSolver(circuit, run);
      Simulator table = new Simulator(circuit);
      IntArrayList wires = IntArrayList.of(Circuit.FALSE);
      for (long column : columns) {
        wires.push(circuit.input());
        table.setLanes(wires.topInt(), column);
      }
      long allowed = -1;
      for (int step = 0; step < 5; step++) {
        for (int i = 0; i < 5; i++) {
          addGate(circuit, wires, random);
        }
        int required = random.nextBoolean() ? pick(wires, random) : Circuit.TRUE;
        incremental.require(required);
        allowed &= table.lanes(required);
        int[] assumed = {pick(wires, random), pick(wires, random)};
        boolean sat = incremental.solve(assumed, Budget.unlimited());
        assertEquals((allowed & table.lanes(assumed[0]) & table.lanes(assumed[1])) != 0, sat);
        if (sat) {
          assertTrue(
              IntStream.of(required, assumed[0], assumed[1]).allMatch(incremental.model()::value));
        } else {
          assertEquals(
              0,
              Arrays.stream(incremental.core())
                  .mapToLong(table::lanes)
                  .reduce(allowed, (a, b) -> a & b));
        }
      }
    }
  }

  @Test
  void gatesCostWhatTheyShould() {
    assertEquals(1, clauses((c, x) -> Words.any(c, x)));
    assertEquals(4, clauses((c, x) -> Words.all(c, x)));
    assertEquals(1 + 2, clauses((c, x) -> c.ite(x[0], x[1], x[2])));
    assertEquals(1 + 2 + 4 + 1, clauses((c, x) -> c.xor(x[0], Words.all(c, x))));
    assertEquals(1 + 2 + 8, clauses((c, x) -> c.xor(x[3], c.sum(x[0], x[1], x[2]))));
    assertEquals(
        1 + 2 + 14,
        clauses((c, x) -> c.xor(c.majority(x[0], x[1], x[2]), c.sum(x[0], x[1], x[2]))));
  }

  @Test
  void postponedNodesAreDefinedOnResuming() {
    Circuit c = new Circuit();
    int differ = c.xor(c.input(), c.input());
    BitSet waiting = new BitSet();
    waiting.set(Circuit.node(differ));
    Cnf cnf = new Cnf();
    CnfEncoder encoder = new CnfEncoder(c, cnf, waiting::get);
    encoder.require(differ);
    encoder.flush(Budget.unlimited());
    encoder.resume();
    assertArrayEquals(new int[] {differ}, encoder.postponed());
    assertEquals(1, cnf.clauses());
    waiting.clear();
    encoder.resume();
    encoder.flush(Budget.unlimited());
    assertEquals(0, encoder.postponed().length);
    assertEquals(3, cnf.variables());
    assertArrayEquals(new int[] {1}, cnf.clause(0));
    assertArrayEquals(new int[] {-1, 2, 3}, cnf.clause(1));
    assertArrayEquals(new int[] {-1, -2, -3}, cnf.clause(2));
  }

  @Test
  void aVeryWideGateIsSplitAndWrittenOnceDespiteStops() {
    Circuit c = new Circuit();
    int any = Words.any(c, Words.inputs(c, 127 * 4000 + 1));
    Cnf cnf = new Cnf();
    CnfEncoder encoder = new CnfEncoder(c, cnf);
    encoder.require(any);
    encoder.require(any);
    assertEquals(0, encoder.variable(64));
    Optional<Cnf> done =
        Budget.unlimited()
            .attempt(
                1,
                part -> {
                  encoder.flush(part);
                  return cnf;
                });
    assertTrue(done.isEmpty());
    encoder.flush(Budget.unlimited());
    assertEquals(4000, encoder.clauses());
    assertEquals(4000, cnf.clauses());
    assertEquals(128, cnf.clause(0).length);
    assertEquals(Gate.INPUT, c.gate(encoder.currentNode()));
  }

  /** The clauses that require a function of four inputs. */
  private static int clauses(BiFunction<Circuit, int[], Integer> function) {
    Circuit c = new Circuit();
    Cnf cnf = new Cnf();
    CnfEncoder encoder = new CnfEncoder(c, cnf);
    encoder.require(function.apply(c, Words.inputs(c, 4)));
    encoder.flush(Budget.unlimited());
    return cnf.clauses();
  }

  private static void addGate(Circuit circuit, IntArrayList wires, Random random) {
    int a = pick(wires, random);
    int b = pick(wires, random);
    int d = pick(wires, random);
    switch (random.nextInt(6)) {
      case 0 -> wires.add(circuit.xor(a, b));
      case 1 -> wires.add(circuit.ite(a, b, d));
      case 2 -> wires.add(circuit.sum(a, b, d));
      case 3 -> wires.addAll(IntArrayList.of(circuit.sum(a, b, d), circuit.majority(a, b, d)));
      default -> wires.add(circuit.and(a, b));
    }
  }

  /** Prefers recent wires, so that circuits get deep. */
  private static int pick(IntArrayList wires, Random random) {
    int index = Math.max(random.nextInt(wires.size()), random.nextInt(wires.size()));
    return wires.getInt(index) ^ random.nextInt(2);
  }
}
