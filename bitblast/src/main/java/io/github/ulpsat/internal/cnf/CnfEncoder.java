package io.github.ulpsat.internal.cnf;

import static io.github.ulpsat.internal.circuit.Circuit.FALSE;
import static io.github.ulpsat.internal.circuit.Circuit.TRUE;
import static io.github.ulpsat.internal.circuit.Circuit.isNegated;
import static io.github.ulpsat.internal.circuit.Circuit.node;
import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Gate;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Translates the part of a circuit that is needed into clauses, and more of it later on demand.
 *
 * <p>To <em>define</em> a wire is to add the clauses for "if its literal is true, the wire is
 * true". Only wires that occur in a clause are defined, so a gate that is needed in one polarity
 * costs half its clauses (Plaisted and Greenbaum). Hence only the inputs of a model are reliable:
 * simulate the circuit for the rest. A tree of AND gates that nothing else reads is one wide gate.
 */
public final class CnfEncoder {

  private static final int WORK_PER_CLAUSE = 15;

  /** Falsifying a clause literal by literal takes a solver time quadratic in its length. */
  private static final int MAX_WIDTH = 128;

  private final Circuit circuit;
  private final ClauseSink sink;
  private final IntPredicate postpone;
  private final IntArrayList postponed = new IntArrayList();
  private final BitSet defined = new BitSet();
  private final BitSet required = new BitSet();
  private final IntArrayList undefined = new IntArrayList();
  private final IntArrayList unrequired = new IntArrayList();
  private final IntArrayList nodes = new IntArrayList();
  private int[] variables = new int[64];
  private long clauses;
  private int current;

  /** An encoder that leaves nothing out. */
  public CnfEncoder(Circuit circuit, ClauseSink sink) {
    this(circuit, sink, node -> false);
  }

  /** An encoder that leaves some nodes undefined for now, which can only add models. */
  public CnfEncoder(Circuit circuit, ClauseSink sink, IntPredicate postpone) {
    this.postpone = postpone;
    this.circuit = circuit;
    this.sink = sink;
  }

  /** Makes a wire true in every model, from the next {@link #flush} on. */
  public void require(int wire) {
    if (!required.get(wire)) {
      required.set(wire);
      unrequired.add(wire);
    }
  }

  /** A literal that implies the wire, from the next {@link #flush} on. */
  public int literal(int wire) {
    int node = node(wire);
    if (node >= variables.length) {
      variables = Arrays.copyOf(variables, Math.max(circuit.size(), variables.length * 3 / 2));
    }
    if (variables[node] == 0) {
      variables[node] = sink.newVariable();
      nodes.add(node);
    }
    if (!defined.get(wire)) {
      defined.set(wire);
      (postpone.test(node) ? postponed : undefined).add(wire);
    }
    return isNegated(wire) ? -variables[node] : variables[node];
  }

  /** Writes the outstanding clauses. After a stop, the next call goes on where this one ended. */
  public void flush(Budget budget) {
    while (!unrequired.isEmpty() || !undefined.isEmpty()) {
      long before = clauses;
      if (undefined.isEmpty()) {
        enforce(unrequired.popInt());
      } else {
        define(undefined.popInt());
      }
      budget.spend(1 + WORK_PER_CLAUSE * (clauses - before));
    }
  }

  /** The wires that have a literal but no definition. */
  public int[] postponed() {
    return postponed.toIntArray();
  }

  /** Makes the next {@link #flush} define the wires that are no longer to be postponed. */
  public void resume() {
    int[] wires = postponed();
    postponed.clear();
    for (int wire : wires) {
      (postpone.test(node(wire)) ? postponed : undefined).add(wire);
    }
  }

  /** The variable of a node, or 0 if no clause mentions it. */
  public int variable(int node) {
    return node < variables.length ? variables[node] : 0;
  }

  /** How many nodes have a variable. */
  public int variables() {
    return nodes.size();
  }

  /** The node that was given a variable at this position, counted from 0. */
  public int encodedNode(int index) {
    return nodes.getInt(index);
  }

  /** How many clauses were written. */
  public long clauses() {
    return clauses;
  }

  /** The node whose clauses are being written, for a sink that wants to know. */
  public int currentNode() {
    return current;
  }

  private void enforce(int wire) {
    current = node(wire);
    if (wire == FALSE) {
      emit();
    } else if (circuit.gate(current) != Gate.AND || variable(current) != 0) {
      if (wire != TRUE) {
        emit(literal(wire));
      }
    } else if (isNegated(wire)) {
      emit(literals(0, negated(conjuncts(current))));
    } else {
      require(circuit.operand(current, 1));
      require(circuit.operand(current, 0));
    }
  }

  private void define(int wire) {
    current = node(wire);
    int unless = isNegated(wire) ? variables[current] : -variables[current];
    // Negating ITE's branches, or all operands of MAJORITY and SUM, negates the gate.
    int sign = wire & 1;
    int a = circuit.operand(current, 0);
    int b = circuit.operand(current, 1) ^ sign;
    int c = circuit.operand(current, 2) ^ sign;
    switch (circuit.gate(current)) {
      case INPUT -> {}
      case CONSTANT -> {
        if (wire == FALSE) {
          emit(unless);
        }
      }
      case AND -> defineAnd(wire, unless);
      case XOR -> {
        clause(unless, a, b);
        clause(unless, not(a), not(b));
      }
      case ITE -> {
        clause(unless, not(a), b);
        clause(unless, a, c);
      }
      case MAJORITY -> {
        clause(unless, a ^ sign, b);
        clause(unless, a ^ sign, c);
        clause(unless, b, c);
      }
      case SUM -> defineSum(wire, unless, a ^ sign, b, c);
    }
  }

  private void defineAnd(int wire, int unless) {
    int[] conjuncts = conjuncts(current);
    if (isNegated(wire)) {
      clause(unless, negated(conjuncts));
    } else {
      for (int conjunct : conjuncts) {
        clause(unless, conjunct);
      }
    }
  }

  /** With the carry at hand the clauses are shorter, and a full adder propagates all it implies. */
  private void defineSum(int wire, int unless, int a, int b, int c) {
    clause(unless, a, b, c);
    int carry = circuit.carryOf(current);
    if (carry == FALSE) {
      clause(unless, a, not(b), not(c));
      clause(unless, not(a), b, not(c));
      clause(unless, not(a), not(b), c);
    } else {
      int noCarry = not(carry) ^ (wire & 1);
      clause(unless, noCarry, a);
      clause(unless, noCarry, b);
      clause(unless, noCarry, c);
    }
  }

  /** The operands of the widest AND gate at a node that hides no node which others need. */
  private int[] conjuncts(int root) {
    IntArrayList leaves = new IntArrayList();
    IntArrayList open = IntArrayList.of(circuit.operand(root, 0), circuit.operand(root, 1));
    while (!open.isEmpty()) {
      int wire = open.popInt();
      int node = node(wire);
      if (leaves.size() + open.size() + 2 > MAX_WIDTH
          || isNegated(wire)
          || circuit.gate(node) != Gate.AND
          || circuit.isShared(node)
          || postpone.test(node)
          || variable(node) != 0) {
        leaves.add(wire);
      } else {
        open.add(circuit.operand(node, 0));
        open.add(circuit.operand(node, 1));
      }
    }
    return leaves.toIntArray();
  }

  private static int[] negated(int[] wires) {
    for (int i = 0; i < wires.length; i++) {
      wires[i] = not(wires[i]);
    }
    return wires;
  }

  private void clause(int unless, int... wires) {
    int[] clause = literals(1, wires);
    clause[0] = unless;
    emit(clause);
  }

  private int[] literals(int offset, int[] wires) {
    int[] literals = new int[offset + wires.length];
    for (int i = 0; i < wires.length; i++) {
      literals[offset + i] = literal(wires[i]);
    }
    return literals;
  }

  private void emit(int... literals) {
    clauses++;
    sink.addClause(literals);
  }
}
