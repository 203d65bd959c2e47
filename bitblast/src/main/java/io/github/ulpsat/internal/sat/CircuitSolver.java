package io.github.ulpsat.internal.sat;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Gate;
import io.github.ulpsat.internal.circuit.Simulator;
import io.github.ulpsat.internal.cnf.CnfEncoder;

/** Finds inputs that make wires of a circuit true. The circuit may grow between calls. */
public final class CircuitSolver implements AssumptionSolver {
  private final Circuit circuit;
  private final SatSolver solver;
  private final CnfEncoder encoder;
  private final Simulator values;

  /** How many of the encoder's variables have a phase that agrees with {@link #values}. */
  private int hinted;

  private int[] core = {};

  public CircuitSolver(Circuit circuit, long seed) {
    this.circuit = circuit;
    solver = new SatSolver(seed);
    encoder = new CnfEncoder(circuit, solver);
    values = new Simulator(circuit);
  }

  /** Makes a wire true in all later models. */
  public void require(int wire) {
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
    for (; hinted < encoder.variables(); hinted++) {
      int node = encoder.encodedNode(hinted);
      int variable = encoder.variable(node);
      solver.hint(values.value(Circuit.wire(node)) ? variable : -variable);
      budget.spend(2);
    }
    if (!solver.solve(literals, budget)) {
      core = AssumptionSolver.select(assumptions, literals, solver.core());
      return false;
    }
    for (int i = 0; i < encoder.variables(); i++) {
      int node = encoder.encodedNode(i);
      if (circuit.gate(node) == Gate.INPUT) {
        values.set(Circuit.wire(node), solver.value(encoder.variable(node)));
      }
    }
    return true;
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
