package io.github.ulpsat.internal.bits.exact;

import io.github.ulpsat.internal.bits.blast.Blaster;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Gate;
import io.github.ulpsat.internal.circuit.Simulator;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Model;
import it.unimi.dsi.fastutil.longs.LongList;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Simulates the circuit on every input, 64 at a time. A long chain of divisions on two bytes is
 * hard for SAT search, and takes a thousand passes here. Gives up at once if the inputs are many.
 */
public final class TruthTableEngine implements Engine {
  private static final int MAX_INPUTS = 26;
  private static final long MAX_GATE_VISITS = 1L << 30;
  private static final int VISITS_A_UNIT = 3;

  /** The first inputs take all their values within a word of lanes. */
  private static final LongList LANES =
      LongList.of(
          0xAAAAAAAAAAAAAAAAL,
          0xCCCCCCCCCCCCCCCCL,
          0xF0F0F0F0F0F0F0F0L,
          0xFF00FF00FF00FF00L,
          0xFFFF0000FFFF0000L,
          0xFFFFFFFF00000000L);

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    List<Term> variables = Terms.variables(problem.conjuncts(), budget);
    if (variables.stream().mapToDouble(x -> x.sort().cardinality()).reduce(1, (a, b) -> a * b)
            > 1 << MAX_INPUTS
        || !Terms.postOrder(problem.conjuncts(), budget).stream().allMatch(Blaster::supports)) {
      return Outcome.incomplete();
    }
    Circuit circuit = new Circuit();
    Blaster blaster = new Blaster(circuit);
    int all = Circuit.TRUE;
    for (Term conjunct : problem.conjuncts()) {
      blaster.blast(conjunct, budget);
      all = circuit.and(all, blaster.wire(conjunct));
    }
    int[] inputs =
        IntStream.range(0, circuit.size())
            .filter(node -> circuit.gate(node) == Gate.INPUT)
            .map(Circuit::wire)
            .toArray();
    long passes = 1L << Math.max(0, inputs.length - LANES.size());
    if (inputs.length > MAX_INPUTS || passes * circuit.size() > MAX_GATE_VISITS) {
      return Outcome.incomplete();
    }
    Simulator values = new Simulator(circuit);
    for (long pass = 0; pass < passes; pass++) {
      budget.spend(inputs.length + circuit.size() / VISITS_A_UNIT);
      for (int i = 0; i < inputs.length; i++) {
        values.setLanes(
            inputs[i], i < LANES.size() ? LANES.getLong(i) : -(pass >> (i - LANES.size()) & 1));
      }
      if (values.lanes(all) != 0) {
        long row = pass << LANES.size() | Long.numberOfTrailingZeros(values.lanes(all));
        values.set(inputs, BigInteger.valueOf(row));
        Model model = new Model();
        variables.forEach(variable -> model.put(variable, blaster.value(variable, values)));
        return new Outcome.Sat(model);
      }
    }
    return new Outcome.Unsat(problem.conjuncts());
  }
}
