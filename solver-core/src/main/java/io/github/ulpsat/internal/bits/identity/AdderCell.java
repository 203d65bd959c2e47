package io.github.ulpsat.internal.bits.identity;

import static io.github.ulpsat.internal.circuit.Circuit.node;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Gate;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * A half or full adder: as numbers, the inputs add up to {@code sum + 2 * carry}. All are wires.
 */
record AdderCell(IntList inputs, int sum, int carry) {
  /** How many adders share their inputs up to negation. They are listed together. */
  static final int POLARITIES = 4;

  private static final int MAX_SPELLING_DEPTH = 4;
  private static final IntList COLUMNS = IntList.of(0b1010_1010, 0b1100_1100, 0b1111_0000);
  private static final int ALL_ROWS = 0xff;

  /**
   * The adders whose sum is a node or its negation, full ones first. Their carries are built,
   * whether or not anything reads them. Empty unless the node is a parity.
   */
  static List<AdderCell> withSum(Circuit circuit, int node) {
    List<AdderCell> cells = new ArrayList<>();
    if (circuit.gate(node) == Gate.SUM) {
      int third = circuit.operand(node, 2);
      add(circuit, node, cells, circuit.operand(node, 0), circuit.operand(node, 1), third);
    } else if (circuit.gate(node) == Gate.XOR) {
      for (int side = 0; side < 2; side++) {
        int inner = node(circuit.operand(node, side));
        if (circuit.gate(inner) == Gate.XOR) {
          int third = circuit.operand(node, 1 - side);
          add(circuit, node, cells, circuit.operand(inner, 0), circuit.operand(inner, 1), third);
        }
      }
      add(circuit, node, cells, circuit.operand(node, 0), circuit.operand(node, 1), Circuit.FALSE);
    }
    return cells;
  }

  /** Whether a few gates over the inputs make a node the carry, or its negation. */
  boolean spellsCarry(Circuit circuit, int node) {
    int a = table(circuit, inputs.getInt(0), 0);
    int b = table(circuit, inputs.getInt(1), 0);
    int c = table(circuit, inputs.getInt(2), 0);
    int majority = (a & b) | (c & (a | b));
    int spelt = table(circuit, Circuit.wire(node), MAX_SPELLING_DEPTH);
    return spelt == majority || spelt == (majority ^ ALL_ROWS);
  }

  /** The truth table of a wire over the inputs' nodes; negative if it depends on more. */
  private int table(Circuit circuit, int wire, int depth) {
    int node = node(wire);
    int flip = Circuit.isNegated(wire) ? ALL_ROWS : 0;
    if (Circuit.isConstant(wire)) {
      return flip;
    }
    for (int i = 0; i < inputs.size(); i++) {
      if (node == node(inputs.getInt(i))) {
        return COLUMNS.getInt(i) ^ flip;
      }
    }
    Gate gate = circuit.gate(node);
    if (depth == 0 || (gate != Gate.AND && gate != Gate.XOR)) {
      return -1;
    }
    int left = table(circuit, circuit.operand(node, 0), depth - 1);
    int right = left < 0 ? -1 : table(circuit, circuit.operand(node, 1), depth - 1);
    return right < 0 ? -1 : (gate == Gate.AND ? left & right : left ^ right) ^ flip;
  }

  /** Negating an input negates the sum, and gives another carry. */
  private static void add(Circuit circuit, int node, List<AdderCell> cells, int a, int b, int c) {
    for (int first = 0; first < 2; first++) {
      for (int second = 0; second < 2; second++) {
        cells.add(
            new AdderCell(
                IntList.of(a ^ first, b ^ second, c),
                Circuit.wire(node) ^ first ^ second,
                circuit.majority(a ^ first, b ^ second, c)));
      }
    }
  }
}
