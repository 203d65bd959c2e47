package io.github.ulpsat.internal.circuit;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.TRUE;

import io.github.ulpsat.internal.budget.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A graph of gates in which every gate exists once and none has a constant operand.
 *
 * <p>A <em>wire</em> is an {@code int}: twice a node, plus one if it is negated. A <em>word</em> is
 * an {@code int[]} of wires, least significant first, and is never changed once built. Operands
 * have smaller node numbers than their gates, so counting upwards is a topological order.
 */
public final class Circuit {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  /** The default limit on nodes; the CNF of such a circuit fills about a gigabyte. */
  public static final int MAX_GATES = 4_000_000;

  private static final int WORK_PER_GATE = 5;
  private static final int COSTLY_GATES = 400;

  private final GateTable table;
  private final IntArrayList blockBounds = new IntArrayList();
  private Budget budget = Budget.unlimited();
  private @Nullable Probe probe;

  public Circuit() {
    this(MAX_GATES);
  }

  public Circuit(int maxGates) {
    table = new GateTable(maxGates);
  }

  /** Charges gates built from now on to a budget. A stop leaves the circuit usable. */
  public void chargeTo(Budget budget) {
    this.budget = budget;
  }

  /** Starts recording stages and labels. */
  public Probe attachProbe() {
    probe = new Probe();
    return probe;
  }

  /** Tells the probe, if any, that the gates to come belong to a stage. */
  public void stage(String name) {
    if (probe != null) {
      probe.begin(name, size());
    }
  }

  /** Tells the probe, if any, the name of a wire or word. */
  public void label(String name, int... wires) {
    if (probe != null) {
      probe.label(name, wires);
    }
  }

  /**
   * Marks the nodes from {@code first} on, if they are many, as a block that is costly to solve.
   */
  void markCostly(int first) {
    if (size() - first >= COSTLY_GATES) {
      blockBounds.add(first);
      blockBounds.add(size());
    }
  }

  /** The number of the multiplier or divider that a node is part of, or -1. */
  public int costlyBlock(int node) {
    int found = Arrays.binarySearch(blockBounds.elements(), 0, blockBounds.size(), node);
    int boundsUpTo = found < 0 ? ~found : found + 1;
    // One block may end where the next begins, and then the search may have found either bound.
    if (boundsUpTo < blockBounds.size() && blockBounds.getInt(boundsUpTo) == node) {
      boundsUpTo++;
    }
    return boundsUpTo % 2 == 1 ? boundsUpTo / 2 : -1;
  }

  public static int not(int wire) {
    return wire ^ 1;
  }

  public static int constant(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static boolean isConstant(int wire) {
    return wire <= TRUE;
  }

  public static int node(int wire) {
    return wire >> 1;
  }

  public static int wire(int node) {
    return node << 1;
  }

  public static boolean isNegated(int wire) {
    return (wire & 1) != 0;
  }

  /** The number of nodes, the constant and the inputs included. */
  public int size() {
    return table.size();
  }

  public Gate gate(int node) {
    return table.gate(node);
  }

  /** The wire that a node reads at an index below its gate's arity. */
  public int operand(int node, int index) {
    return table.operand(node, index);
  }

  /** Whether more than one gate reads a node. */
  public boolean isShared(int node) {
    return table.fanout(node) > 1;
  }

  /** The carry beside a {@link Gate#SUM} node if some gate reads it, else {@link #FALSE}. */
  public int carryOf(int sum) {
    int carry = table.find(Gate.MAJORITY, operand(sum, 0), operand(sum, 1), operand(sum, 2));
    return table.fanout(carry) > 0 ? wire(carry) : FALSE;
  }

  public int input() {
    budget.spend(1);
    return wire(table.newInput());
  }

  public int and(int a, int b) {
    if (a > b) {
      return and(b, a);
    }
    budget.spend(1);
    if (a == FALSE || a == not(b)) {
      return FALSE;
    }
    if (a == TRUE || a == b) {
      return b;
    }
    if (gate(node(b)) == Gate.AND) {
      // One level of look-ahead: a may decide an operand of b.
      for (int i = 0; i < 2; i++) {
        int inner = operand(node(b), i);
        if (inner == not(a)) {
          return isNegated(b) ? a : FALSE;
        }
        if (inner == a) {
          return isNegated(b) ? and(a, not(operand(node(b), 1 - i))) : b;
        }
      }
    }
    return intern(Gate.AND, a, b, FALSE);
  }

  public int and(int a, int b, int c) {
    return and(and(a, b), c);
  }

  public int or(int a, int b) {
    return not(and(not(a), not(b)));
  }

  public int or(int a, int b, int c) {
    return or(or(a, b), c);
  }

  public int implies(int a, int b) {
    return or(not(a), b);
  }

  public int xor(int a, int b) {
    budget.spend(1);
    int negation = (a ^ b) & 1;
    int low = Math.min(a, b) & ~1;
    int high = Math.max(a, b) & ~1;
    if (low == high) {
      return negation;
    }
    return (low == FALSE ? high : intern(Gate.XOR, low, high, FALSE)) ^ negation;
  }

  public int iff(int a, int b) {
    return not(xor(a, b));
  }

  public int ite(int condition, int then, int otherwise) {
    if (isNegated(condition)) {
      return ite(not(condition), otherwise, then);
    }
    budget.spend(1);
    if (condition == FALSE || then == otherwise) {
      return otherwise;
    }
    if (then == TRUE || then == condition) {
      return or(condition, otherwise);
    }
    if (then == FALSE || then == not(condition)) {
      return and(not(condition), otherwise);
    }
    if (otherwise == FALSE || otherwise == condition) {
      return and(condition, then);
    }
    if (otherwise == TRUE || otherwise == not(condition)) {
      return implies(condition, then);
    }
    if (then == not(otherwise)) {
      return xor(condition, otherwise);
    }
    int negation = then & 1;
    return intern(Gate.ITE, condition, then ^ negation, otherwise ^ negation) ^ negation;
  }

  /** Whether at least two of three wires are true: the carry of a full adder. */
  public int majority(int a, int b, int c) {
    if (a > b) {
      return majority(b, a, c);
    }
    if (b > c) {
      return majority(a, c, b);
    }
    if (node(a) == node(b)) {
      return a == b ? a : c;
    }
    if (node(b) == node(c)) {
      return b == c ? b : a;
    }
    if (isConstant(a)) {
      return a == TRUE ? or(b, c) : and(b, c);
    }
    return selfDual(Gate.MAJORITY, a, b, c);
  }

  /** The parity of three wires: the sum of a full adder. */
  public int sum(int a, int b, int c) {
    if (a > b) {
      return sum(b, a, c);
    }
    if (b > c) {
      return sum(a, c, b);
    }
    if (isConstant(a) || node(a) == node(b)) {
      return xor(xor(a, b), c);
    }
    if (node(b) == node(c)) {
      return xor(a, xor(b, c));
    }
    return selfDual(Gate.SUM, a, b, c);
  }

  /** Negating all operands of such a gate negates it, so the first can be kept positive. */
  private int selfDual(Gate gate, int a, int b, int c) {
    int negation = a & 1;
    return intern(gate, a ^ negation, b ^ negation, c ^ negation) ^ negation;
  }

  private int intern(Gate gate, int a, int b, int c) {
    budget.spend(WORK_PER_GATE);
    return wire(table.intern(gate, a, b, c));
  }
}
