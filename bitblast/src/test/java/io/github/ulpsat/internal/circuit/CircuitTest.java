package io.github.ulpsat.internal.circuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.not;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CircuitTest {
  private final Circuit c = new Circuit();
  private final int x = c.input();
  private final int y = c.input();
  private final int z = c.input();

  @Test
  void gatesMeanWhatTheySayForAllKindsOfOperands() {
    Simulator s = new Simulator(c);
    s.setLanes(x, 0xAA);
    s.setLanes(y, 0xCC);
    s.setLanes(not(z), 0xF0);
    assertEquals(~0xF0, s.lanes(z));
    int[] wires =
        IntStream.of(FALSE, x, y, z, c.and(x, y), c.and(not(x), z))
            .flatMap(w -> IntStream.of(w, not(w)))
            .toArray();
    for (int p : wires) {
      for (int q : wires) {
        long a = s.lanes(p);
        long b = s.lanes(q);
        assertEquals(a & b, s.lanes(c.and(p, q)));
        assertEquals(~(a ^ b), s.lanes(c.iff(p, q)));
        for (int r : wires) {
          long d = s.lanes(r);
          assertEquals(a & b & d, s.lanes(c.and(p, q, r)));
          assertEquals(a | b | d, s.lanes(c.or(p, q, r)));
          assertEquals((a & b) | (~a & d), s.lanes(c.ite(p, q, r)));
          assertEquals((a & b) | (a & d) | (b & d), s.lanes(c.majority(p, q, r)));
          assertEquals(a ^ b ^ d, s.lanes(c.sum(p, q, r)));
        }
      }
    }
    for (int node = 1; node < c.size(); node++) {
      Set<Integer> operands = new HashSet<>(Set.of(0));
      for (int i = 0; i < c.gate(node).arity(); i++) {
        assertTrue(
            operands.add(Circuit.node(c.operand(node, i))), "a constant or repeated operand");
      }
    }
  }

  @Test
  void equalStructuresAreOneGate() {
    assertEquals(c.and(x, y), c.and(y, x));
    assertEquals(c.and(x, y), c.and(x, c.and(x, y)));
    assertEquals(c.and(x, y), c.and(x, c.implies(x, y)));
    assertEquals(c.xor(x, y), not(c.xor(y, not(x))));
    assertEquals(c.ite(x, y, z), not(c.ite(not(x), not(z), not(y))));
    assertEquals(c.majority(x, y, z), not(c.majority(not(z), not(y), not(x))));
    assertEquals(c.sum(x, y, z), not(c.sum(not(z), not(y), not(x))));
    int[] word = Words.inputs(c, 2000);
    assertEquals(Words.any(c, word), Words.any(c, word));
  }

  @Test
  void theProbeKnowsStagesAndSignals() {
    Probe probe = c.attachProbe();
    c.stage("first");
    int both = c.and(x, y);
    c.stage("second");
    int either = c.xor(x, y);
    c.label("pair", both, either);
    assertEquals(List.of("first", "second"), probe.stages());
    assertEquals(Probe.NO_STAGE, probe.stageOf(Circuit.node(z)));
    assertEquals("first", probe.stageOf(Circuit.node(both)));
    assertEquals("second", probe.stageOf(Circuit.node(either)));
    assertEquals("second", probe.signals().get(0).stage());
    assertArrayEquals(new int[] {both, either}, probe.signals().get(0).wires());
  }

  @Test
  void largeMultipliersAndDividersAreCostlyBlocks() {
    int[] a = Words.inputs(c, 48);
    int[] b = Words.inputs(c, 48);
    Multipliers.multiply(c, Words.resize(a, 4), Words.resize(b, 4));
    List<Runnable> blocks =
        List.of(
            () -> Multipliers.multiply(c, a, b),
            () -> Dividers.divide(c, a, b),
            () -> Dividers.divideNormalised(c, b, Words.resize(a, 24)),
            () -> Dividers.squareRoot(c, a));
    List<Integer> expected = new ArrayList<>(Collections.nCopies(c.size(), -1));
    for (int block = 0; block < blocks.size(); block++) {
      blocks.get(block).run();
      expected.addAll(Collections.nCopies(c.size() - expected.size(), block));
    }
    c.input();
    expected.add(-1);
    assertEquals(expected, IntStream.range(0, c.size()).map(c::costlyBlock).boxed().toList());
  }

  @Test
  void aSumKnowsItsCarryOnceThatIsRead() {
    int sum = Circuit.node(c.sum(x, y, z));
    int carry = c.majority(x, y, z);
    assertEquals(FALSE, c.carryOf(sum));
    c.xor(x, carry);
    assertEquals(carry, c.carryOf(sum));
    assertFalse(c.isShared(Circuit.node(carry)));
    c.xor(y, carry);
    assertTrue(c.isShared(Circuit.node(carry)));
  }

  @Test
  void theSimulatorKeepsLanesApart() {
    Simulator s = new Simulator(c);
    assertFalse(s.input(z));
    s.setLanes(x, 0b101);
    s.setLanes(y, 0b110);
    assertTrue(s.input(x) && s.input(not(y)));
    for (int lane = 0; lane < 3; lane++) {
      assertEquals(BigInteger.valueOf(lane + 1), s.value(new int[] {x, y}, lane));
    }
    assertThrows(IllegalArgumentException.class, () -> s.set(c.and(x, y), true));
  }

  @Test
  void sizeAndWorkAreBounded() {
    Circuit small = new Circuit(10);
    Words.inputs(small, 10);
    assertThrows(LimitExceeded.class, small::input);
    int[] word = Words.inputs(c, 200);
    Optional<int[]> square =
        Budget.unlimited()
            .attempt(
                1000,
                part -> {
                  c.chargeTo(part);
                  return Multipliers.multiply(c, word, word);
                });
    assertTrue(square.isEmpty());
  }
}
