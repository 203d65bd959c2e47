package io.github.ulpsat.internal.bits.identity;

import io.github.ulpsat.internal.circuit.Circuit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Walks what a node of a circuit depends on. */
final class Cones {
  private Cones() {}

  static int[] operands(Circuit circuit, int node) {
    int[] wires = new int[circuit.gate(node).arity()];
    Arrays.setAll(wires, i -> circuit.operand(node, i));
    return wires;
  }

  /** Visits the nodes that are not done, each after the wires it reads. A visit makes it done. */
  static void walk(int root, IntFunction<int[]> reads, IntPredicate done, IntConsumer visit) {
    IntArrayList pending = IntArrayList.of(root);
    while (!pending.isEmpty()) {
      int node = pending.popInt();
      if (node < 0) {
        visit.accept(~node);
      } else if (!done.test(node)) {
        pending.push(~node);
        int[] wires = reads.apply(node);
        for (int i = wires.length - 1; i >= 0; i--) {
          pending.push(Circuit.node(wires[i]));
        }
      }
    }
  }
}
