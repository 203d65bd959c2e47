package io.github.ulpsat.internal.bits.identity;

import static io.github.ulpsat.internal.circuit.Circuit.node;
import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Gate;
import io.github.ulpsat.internal.circuit.Simulator;
import io.github.ulpsat.internal.sat.CircuitSolver;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Rebuilds a circuit so that its adders show. Synthesis leaves AND gates, and computes carries by
 * look-ahead, on which polynomials explode. So each parity that is met proposes the carries that
 * could go with it, and a later gate that is equivalent to one is replaced by it. Simulation finds
 * such pairs and the SAT solver proves them; every adder thus ends as a ripple of cells.
 */
final class AdderRecovery {
  /** Each makes 64 samples. Most have many ones and some few, so that rare carries are set too. */
  private static final int SIMULATORS = 16;

  private static final int MAX_TRIES = 4;
  private static final long PROOF_LIMIT = 10 * Budget.MILLISECOND;
  private static final long GLANCE_LIMIT = Budget.MILLISECOND / 2;

  private final Circuit circuit;
  private final Budget budget;
  private final CircuitSolver solver;
  private final List<Simulator> simulators = new ArrayList<>();
  private final Int2IntMap images = new Int2IntOpenHashMap();
  private final IntSet parities = new IntOpenHashSet();

  /** The proposed cells, newest first, by the samples of their carries. */
  private final Map<LongList, Deque<AdderCell>> carries = new HashMap<>();

  /** For the wires that were compared with the carries: what is to stand for them. */
  private final Int2IntMap settled = new Int2IntOpenHashMap();

  AdderRecovery(Circuit circuit, long seed, Budget budget) {
    this.circuit = circuit;
    this.budget = budget;
    solver = new CircuitSolver(circuit, seed);
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < SIMULATORS; i++) {
      Simulator simulator = new Simulator(circuit);
      for (int node = 0; node < circuit.size(); node++) {
        if (circuit.gate(node) == Gate.INPUT) {
          long dense = random.longs(1 + i / 4).reduce(0, (a, b) -> a | b);
          simulator.setLanes(Circuit.wire(node), i % 4 == 3 ? ~dense : dense);
        }
      }
      budget.spend(circuit.size());
      simulators.add(simulator);
    }
  }

  /** An equal word. Low bits go first, so a sum is met before the gate that is its carry. */
  int[] rebuild(int[] word) {
    int[] result = new int[word.length];
    for (int i = 0; i < word.length; i++) {
      Cones.walk(
          node(word[i]), this::operands, images::containsKey, node -> images.put(node, copy(node)));
      result[i] = asCarry(image(word[i]));
    }
    return result;
  }

  /** The wires that a gate reads; for a parity that is spelt with AND gates, its two inputs. */
  private int[] operands(int node) {
    return Cones.operands(circuit, isSpeltParity(node) ? node(circuit.operand(node, 0)) : node);
  }

  /** Whether a node is {@code not (a and b) and not (not a and not b)}. */
  private boolean isSpeltParity(int node) {
    if (circuit.gate(node) != Gate.AND) {
      return false;
    }
    int[] halves = Cones.operands(circuit, node);
    for (int half : halves) {
      if (!Circuit.isNegated(half) || circuit.gate(node(half)) != Gate.AND) {
        return false;
      }
    }
    int[] one = Cones.operands(circuit, node(halves[0]));
    int[] other = Cones.operands(circuit, node(halves[1]));
    return one[0] == not(other[0]) && one[1] == not(other[1]);
  }

  private int copy(int node) {
    int[] in = Arrays.stream(operands(node)).map(this::image).toArray();
    return switch (isSpeltParity(node) ? Gate.XOR : circuit.gate(node)) {
      case CONSTANT, INPUT -> Circuit.wire(node);
      case AND -> conjunction(circuit.and(in[0], in[1]), circuit.isShared(node));
      case ITE -> circuit.ite(in[0], in[1], in[2]);
      case MAJORITY -> circuit.majority(in[0], in[1], in[2]);
      case XOR -> propose(circuit.xor(asCarry(in[0]), asCarry(in[1])));
      case SUM -> propose(circuit.sum(asCarry(in[0]), asCarry(in[1]), asCarry(in[2])));
    };
  }

  private int image(int wire) {
    return standIn(images.get(node(wire)) ^ (wire & 1));
  }

  private int standIn(int wire) {
    return settled.getOrDefault(wire, wire);
  }

  private int propose(int sum) {
    if (parities.add(node(sum))) {
      List<AdderCell> cells = AdderCell.withSum(circuit, node(sum));
      Collections.reverse(cells);
      for (AdderCell cell : cells) {
        carries.computeIfAbsent(samples(cell.carry()), key -> new ArrayDeque<>()).push(cell);
      }
    }
    return sum;
  }

  /** A gate with several readers may be a carry that no sum reads, which is worth a glance. */
  private int conjunction(int wire, boolean shared) {
    if (shared && isOpen(wire)) {
      findCarry(normal(wire), 1, GLANCE_LIMIT).ifPresent(carry -> settle(wire, carry));
    }
    return wire;
  }

  /** A proposed carry that equals a wire, or else that wire. */
  private int asCarry(int wire) {
    if (isOpen(wire)) {
      settle(wire, findCarry(normal(wire), MAX_TRIES, PROOF_LIMIT).orElse(normal(wire)));
    }
    return standIn(wire);
  }

  private boolean isOpen(int wire) {
    return circuit.gate(node(wire)) == Gate.AND && !settled.containsKey(wire);
  }

  private void settle(int wire, int equal) {
    settled.put(normal(wire), equal);
    settled.put(not(normal(wire)), not(equal));
  }

  /** Carries that are never set are all equal, so the one that is spelt alike comes first. */
  private Optional<Integer> findCarry(int wire, int tries, long limit) {
    Deque<AdderCell> alike = carries.getOrDefault(samples(wire), new ArrayDeque<>());
    budget.spend(50L * alike.size());
    return alike.stream()
        .filter(cell -> cell.spellsCarry(circuit, node(wire)))
        .findFirst()
        .or(
            () ->
                alike.stream()
                    .limit(tries)
                    .filter(cell -> areEqual(wire, normal(cell.carry()), limit))
                    .findFirst())
        .map(cell -> normal(cell.carry()));
  }

  private boolean areEqual(int a, int b, long limit) {
    return a == b
        || budget
            .attempt(
                limit,
                part ->
                    !solver.solve(new int[] {a, not(b)}, part)
                        && !solver.solve(new int[] {not(a), b}, part))
            .orElse(false);
  }

  /** The wire or its negation, whichever is false in the first sample. */
  private int normal(int wire) {
    return simulators.get(0).value(wire) ? not(wire) : wire;
  }

  private LongList samples(int wire) {
    budget.spend(4L * SIMULATORS);
    LongList samples = new LongArrayList(SIMULATORS);
    simulators.forEach(simulator -> samples.add(simulator.lanes(normal(wire))));
    return samples;
  }
}
