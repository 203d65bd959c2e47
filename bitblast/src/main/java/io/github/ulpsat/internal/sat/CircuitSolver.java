package io.github.ulpsat.internal.sat;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Gate;
import io.github.ulpsat.internal.circuit.Simulator;
import io.github.ulpsat.internal.cnf.CnfEncoder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * Finds inputs that make wires of a circuit true. The circuit may grow between calls.
 *
 * <p>The clauses of {@link Circuit#costlyBlock multipliers and dividers} are left out at first.
 * What is unsatisfiable without them is so with them, and a model is checked by simulation; only
 * blocks that a failed model got wrong are added. For floats, signs, exponents and special cases
 * are exact from the start, and those often decide.
 */
public final class CircuitSolver implements AssumptionSolver {
  private final Circuit circuit;
  private final SatSolver solver;
  private final CnfEncoder encoder;
  private final Simulator values;
  private final IntArrayList required = new IntArrayList();
  private final BitSet admitted = new BitSet();

  /** How many of the encoder's variables have a phase that agrees with {@link #values}. */
  private int hinted;

  private int[] core = {};

  public CircuitSolver(Circuit circuit, long seed) {
    this.circuit = circuit;
    solver = new SatSolver(seed);
    encoder = new CnfEncoder(circuit, solver, this::isPostponed);
    values = new Simulator(circuit);
  }

  /** Makes a wire true in all later models. */
  public void require(int wire) {
    required.add(wire);
    encoder.require(wire);
  }

  /** Suggests a value for an input. Gates start from the values that the inputs give them. */
  public void hint(int input, boolean value) {
    if (values.input(input) != value) {
      values.set(input, value);
      hinted = 0;
    }
  }

  /** Whether some inputs make the required wires and the assumed ones true. */
  @Override
  public boolean solve(int[] assumptions, Budget budget) {
    int[] literals = new int[assumptions.length];
    for (int i = 0; i < literals.length; i++) {
      literals[i] = encoder.literal(assumptions[i]);
    }
    encoder.flush(budget);
    // The hints, or the last model, may do as they are.
    while (!isModel(assumptions)) {
      passOnHints(budget);
      if (!solver.solve(literals, budget)) {
        core = AssumptionSolver.select(assumptions, literals, solver.core());
        return false;
      }
      readInputs();
      budget.spend(circuit.size());
      if (!isModel(assumptions)) {
        admitBrokenBlocks();
        encoder.flush(budget);
      }
    }
    return true;
  }

  private void passOnHints(Budget budget) {
    for (; hinted < encoder.variables(); hinted++) {
      int node = encoder.encodedNode(hinted);
      int variable = encoder.variable(node);
      solver.hint(values.value(Circuit.wire(node)) ? variable : -variable);
      budget.spend(2);
    }
  }

  private void readInputs() {
    for (int i = 0; i < encoder.variables(); i++) {
      int node = encoder.encodedNode(i);
      if (circuit.gate(node) == Gate.INPUT) {
        values.set(Circuit.wire(node), solver.value(encoder.variable(node)));
      }
    }
  }

  private boolean isModel(int[] assumptions) {
    return allHold(assumptions) && allHold(required.toIntArray());
  }

  private boolean allHold(int[] wires) {
    for (int wire : wires) {
      if (!values.value(wire)) {
        return false;
      }
    }
    return true;
  }

  /** Admits the blocks of which the model claims an output that their inputs do not give. */
  private void admitBrokenBlocks() {
    BitSet broken = new BitSet();
    for (int wire : encoder.postponed()) {
      if (solver.value(encoder.literal(wire)) && !values.value(wire)) {
        broken.set(circuit.costlyBlock(Circuit.node(wire)));
      }
    }
    if (broken.isEmpty()) {
      throw new IllegalStateException("a model of the clauses is not one of the circuit");
    }
    // An error spreads to the blocks after it, so trust the first ones. Growing by half each time
    // keeps the number of rounds logarithmic.
    int quota = 1 + admitted.cardinality() / 2;
    for (int block = broken.nextSetBit(0);
        block >= 0 && quota-- > 0;
        block = broken.nextSetBit(block + 1)) {
      admitted.set(block);
    }
    encoder.resume();
  }

  private boolean isPostponed(int node) {
    int block = circuit.costlyBlock(node);
    return block >= 0 && !admitted.get(block);
  }

  /** The values of all wires under the last model, until the next hint. */
  public Simulator model() {
    return values;
  }

  @Override
  public int[] core() {
    return core.clone();
  }

  public int variables() {
    return solver.variables();
  }

  public long clauses() {
    return solver.clauses();
  }

  public long conflicts() {
    return solver.conflicts();
  }
}
