package io.github.ulpsat.internal.fpcircuit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Comparators;
import io.github.ulpsat.internal.circuit.Simulator;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.cnf.CnfEncoder;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.sat.SatSolver;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The circuit of an {@link Operation}, with means to run cases through it and through its CNF. */
final class Bench {
  /** Operands and mode, with the result that they must give. */
  record Case(RoundingMode mode, List<BigInteger> operands, BigInteger expected) {}

  private final Operation operation;
  private final List<RoundingMode> modes;
  private final Circuit circuit = new Circuit();
  private final Simulator simulator = new Simulator(circuit);
  private final int[] modeCode = Words.inputs(circuit, ModeWires.CODE_BITS);
  private final int[][] operands;
  private final int[] result;

  /** With a symbolic rounding mode. */
  Bench(Operation operation) {
    this(
        operation, operation.rounds() ? List.of(RoundingMode.values()) : List.of(RoundingMode.RNE));
  }

  /** With a literal rounding mode if there is just one. */
  Bench(Operation operation, List<RoundingMode> modes) {
    this.operation = operation;
    this.modes = modes;
    operands = operation.widths().stream().map(w -> Words.inputs(circuit, w)).toArray(int[][]::new);
    ModeWires mode =
        modes.size() == 1 ? ModeWires.constant(modes.get(0)) : ModeWires.decode(circuit, modeCode);
    result = operation.wiring().build(circuit, mode, operands);
  }

  /** Every input in every mode, with the exact result. */
  Iterable<Case> allCases() {
    int bits = operation.widths().stream().mapToInt(w -> w).sum();
    return () -> IntStream.range(0, modes.size() << bits).mapToObj(this::nthCase).iterator();
  }

  private Case nthCase(int n) {
    BigInteger[] values = new BigInteger[operands.length];
    int rest = n;
    for (int i = 0; i < values.length; i++) {
      values[i] = BigInteger.valueOf(rest & ((1 << operands[i].length) - 1));
      rest >>= operands[i].length;
    }
    return exactCase(modes.get(rest), values);
  }

  Case exactCase(RoundingMode mode, BigInteger... values) {
    return new Case(mode, List.of(values), operation.exact().apply(mode, values));
  }

  /** Simulates the cases and returns their number. */
  long checkCircuit(Iterable<Case> cases) {
    List<Case> batch = new ArrayList<>();
    long count = 0;
    for (Case next : cases) {
      batch.add(next);
      if (++count % Long.SIZE == 0) {
        simulate(batch);
        batch.clear();
      }
    }
    simulate(batch);
    return count;
  }

  private void simulate(List<Case> batch) {
    set(modeCode, batch, one -> BigInteger.valueOf(ModeWires.indexOf(one.mode())));
    for (int i = 0; i < operands.length; i++) {
      int index = i;
      set(operands[i], batch, one -> one.operands().get(index));
    }
    for (int lane = 0; lane < batch.size(); lane++) {
      Case one = batch.get(lane);
      assertEquals(one.expected(), simulator.value(result, lane), () -> describe(one));
    }
  }

  private void set(int[] word, List<Case> batch, Function<Case, BigInteger> value) {
    long[] lanes = new long[word.length];
    for (int lane = 0; lane < batch.size(); lane++) {
      BigInteger bits = value.apply(batch.get(lane));
      for (int bit = 0; bit < word.length; bit++) {
        lanes[bit] |= bits.testBit(bit) ? 1L << lane : 0;
      }
    }
    for (int bit = 0; bit < word.length; bit++) {
      simulator.setLanes(word[bit], lanes[bit]);
    }
  }

  /** Checks that the CNF admits the right result in each case, and no other. */
  void checkCnf(Iterable<Case> cases) {
    int[] claimed = Words.inputs(circuit, result.length);
    int right = Comparators.equal(circuit, result, claimed);
    SatSolver solver = new SatSolver(0);
    CnfEncoder encoder = new CnfEncoder(circuit, solver);
    Budget budget = Budget.unlimited();
    for (Case one : cases) {
      IntArrayList assumed = new IntArrayList();
      assume(encoder, modeCode, BigInteger.valueOf(ModeWires.indexOf(one.mode())), assumed);
      for (int i = 0; i < operands.length; i++) {
        assume(encoder, operands[i], one.operands().get(i), assumed);
      }
      assume(encoder, claimed, one.expected(), assumed);
      for (int verdict : new int[] {right, Circuit.not(right)}) {
        assumed.push(encoder.literal(verdict));
        encoder.flush(budget);
        assertEquals(
            verdict == right, solver.solve(assumed.toIntArray(), budget), () -> describe(one));
        assumed.popInt();
      }
    }
  }

  private static void assume(CnfEncoder encoder, int[] word, BigInteger value, IntArrayList into) {
    for (int bit = 0; bit < word.length; bit++) {
      into.add(encoder.literal(value.testBit(bit) ? word[bit] : Circuit.not(word[bit])));
    }
  }

  private String describe(Case one) {
    return operation.name() + " on widths " + operation.widths() + ": " + one;
  }
}
