package io.github.ulpsat.internal.circuit;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Evaluates a circuit on 64 assignments at once, one in each bit (lane) of a {@code long}. The
 * methods without lanes set all of them and read the first. Inputs start out false. Gates are
 * evaluated on demand, so the circuit may grow in the meantime.
 */
public final class Simulator {
  private final Circuit circuit;
  private long[] values = new long[1];

  /** Gates below this node are up to date. */
  private int evaluated = 1;

  public Simulator(Circuit circuit) {
    this.circuit = circuit;
  }

  public void setLanes(int input, long lanes) {
    int node = Circuit.node(input);
    if (circuit.gate(node) != Gate.INPUT) {
      throw new IllegalArgumentException("wire " + input + " is not an input");
    }
    reserve(node);
    values[node] = Circuit.isNegated(input) ? ~lanes : lanes;
    evaluated = Math.min(evaluated, node);
  }

  public void set(int input, boolean value) {
    setLanes(input, value ? -1 : 0);
  }

  public void set(int[] inputs, BigInteger value) {
    for (int i = 0; i < inputs.length; i++) {
      set(inputs[i], value.testBit(i));
    }
  }

  /** The value of an input, without bringing any gate up to date. */
  public boolean input(int input) {
    reserve(Circuit.node(input));
    return (known(input) & 1) != 0;
  }

  public long lanes(int wire) {
    int node = Circuit.node(wire);
    reserve(node);
    for (; evaluated <= node; evaluated++) {
      values[evaluated] = evaluate(evaluated);
    }
    return known(wire);
  }

  public boolean value(int wire) {
    return (lanes(wire) & 1) != 0;
  }

  /** A word as an unsigned number. */
  public BigInteger value(int[] word) {
    return value(word, 0);
  }

  public BigInteger value(int[] word, int lane) {
    int[] bits = new int[word.length];
    for (int i = 0; i < word.length; i++) {
      bits[i] = Circuit.constant((lanes(word[i]) >>> lane & 1) != 0);
    }
    return Words.knownOnes(bits);
  }

  private long evaluate(int node) {
    long a = known(circuit.operand(node, 0));
    long b = known(circuit.operand(node, 1));
    long c = known(circuit.operand(node, 2));
    return switch (circuit.gate(node)) {
      case CONSTANT, INPUT -> values[node];
      case AND -> a & b;
      case XOR -> a ^ b;
      case ITE -> (a & b) | (~a & c);
      case MAJORITY -> (a & b) | (c & (a | b));
      case SUM -> a ^ b ^ c;
    };
  }

  private long known(int wire) {
    return values[Circuit.node(wire)] ^ -(long) (wire & 1);
  }

  private void reserve(int node) {
    if (node >= values.length) {
      values = Arrays.copyOf(values, Math.max(circuit.size(), values.length * 3 / 2));
    }
  }
}
