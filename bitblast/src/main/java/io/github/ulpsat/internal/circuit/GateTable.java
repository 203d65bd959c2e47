package io.github.ulpsat.internal.circuit;

import io.github.ulpsat.internal.budget.LimitExceeded;
import java.util.Arrays;

/** The nodes of a circuit in flat arrays, with an open-addressing index from structure to node. */
@SuppressWarnings("EnumOrdinal") // A gate is packed into a byte, which never leaves this class.
final class GateTable {
  private static final Gate[] GATES = Gate.values();

  private final int limit;
  private byte[] gates = new byte[256];
  private byte[] fanouts = new byte[256];
  private int[] operands = new int[3 * 256];
  private int[] slots = new int[512];
  private int size = 1;

  GateTable(int limit) {
    this.limit = limit;
  }

  int size() {
    return size;
  }

  Gate gate(int node) {
    return GATES[gates[node]];
  }

  int operand(int node, int index) {
    return operands[3 * node + index];
  }

  /** How many gates read a node: 0, 1, or 2 for more. */
  int fanout(int node) {
    return fanouts[node];
  }

  /** The node with this structure, or 0. */
  int find(Gate gate, int a, int b, int c) {
    return slots[slotOf(gate.ordinal(), a, b, c)];
  }

  int intern(Gate gate, int a, int b, int c) {
    if (size == gates.length) {
      grow();
    }
    int slot = slotOf(gate.ordinal(), a, b, c);
    if (slots[slot] == 0) {
      slots[slot] = append(gate, a, b, c);
    }
    return slots[slot];
  }

  int newInput() {
    if (size == gates.length) {
      grow();
    }
    return append(Gate.INPUT, 0, 0, 0);
  }

  private int append(Gate gate, int a, int b, int c) {
    if (size > limit) {
      throw new LimitExceeded("a circuit may have at most " + limit + " gates");
    }
    gates[size] = (byte) gate.ordinal();
    operands[3 * size] = a;
    operands[3 * size + 1] = b;
    operands[3 * size + 2] = c;
    for (int i = 0; i < gate.arity(); i++) {
      int read = operand(size, i) >> 1;
      fanouts[read] = (byte) Math.min(2, fanouts[read] + 1);
    }
    return size++;
  }

  private int slotOf(int gate, int a, int b, int c) {
    long hash = (((a * 0x9E3779B1L + b) * 0x85EBCA6BL + c) * 8 + gate) * 0x9E3779B97F4A7C15L;
    int mask = slots.length - 1;
    for (int slot = (int) (hash >>> 36) & mask; ; slot = (slot + 1) & mask) {
      int node = slots[slot];
      if (node == 0
          || (operands[3 * node] == a
              && operands[3 * node + 1] == b
              && operands[3 * node + 2] == c
              && gates[node] == gate)) {
        return slot;
      }
    }
  }

  private void grow() {
    int capacity = 2 * size;
    operands = Arrays.copyOf(operands, 3 * capacity);
    fanouts = Arrays.copyOf(fanouts, capacity);
    gates = Arrays.copyOf(gates, capacity);
    slots = new int[2 * capacity];
    for (int node = 1; node < size; node++) {
      if (gate(node) != Gate.INPUT) {
        slots[slotOf(gates[node], operand(node, 0), operand(node, 1), operand(node, 2))] = node;
      }
    }
  }
}
