package io.github.ulpsat.internal.export;

import io.github.ulpsat.internal.circuit.Probe;
import io.github.ulpsat.internal.cnf.ClauseSink;
import io.github.ulpsat.internal.cnf.CnfEncoder;
import io.github.ulpsat.internal.fpcircuit.Stages;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The gates, CNF variables and clauses of an encoding, by the stage that made them. */
public final class SizeProfile {
  /** The stage of the variables that stand for the bits of the operands. */
  private static final String INPUTS = "inputs";

  /** The size of one stage, or of the whole. */
  public record Size(String stage, long gates, long variables, long clauses) {
    Size plus(Size other) {
      return new Size(
          stage, gates + other.gates, variables + other.variables, clauses + other.clauses);
    }
  }

  private final Encoding encoding;
  private final CnfEncoder encoder;
  private final int[] clausesByNode;

  public SizeProfile(Encoding encoding) {
    this.encoding = encoding;
    clausesByNode = new int[encoding.circuit.size()];
    encoder = new CnfEncoder(encoding.circuit, new Counter());
    encoding.encode(encoder);
  }

  /** The stages that have anything, in the order of the data's way through them. */
  public List<Size> stages() {
    Map<String, Size> sizes = new HashMap<>();
    BitSet cone = encoding.cone();
    for (int node = 0; node < clausesByNode.length; node++) {
      boolean isGate = encoding.circuit.gate(node).arity() > 0;
      String stage = isGate ? encoding.probe.stageOf(node) : INPUTS;
      int variables = encoder.variable(node) == 0 ? 0 : 1;
      if (cone.get(node) || variables > 0) {
        sizes.merge(
            stage, new Size(stage, isGate ? 1 : 0, variables, clausesByNode[node]), Size::plus);
      }
    }
    List<String> order = new ArrayList<>(List.of(INPUTS));
    order.addAll(Stages.ALL);
    order.add(Probe.NO_STAGE);
    return order.stream().filter(sizes::containsKey).map(sizes::get).toList();
  }

  public Size total() {
    return stages().stream().reduce(new Size("total", 0, 0, 0), Size::plus);
  }

  /** A table with a row for each stage, and their total. */
  public String table() {
    List<Size> rows = new ArrayList<>(stages());
    rows.add(total());
    StringBuilder table = new StringBuilder(row("stage", "gates", "variables", "clauses"));
    rows.forEach(size -> table.append(row(size.stage, size.gates, size.variables, size.clauses)));
    return table.toString();
  }

  private static String row(Object stage, Object gates, Object variables, Object clauses) {
    return String.format(Locale.ROOT, "%-14s%10s%11s%10s\n", stage, gates, variables, clauses);
  }

  private final class Counter implements ClauseSink {
    private int variables;

    @Override
    public int newVariable() {
      return ++variables;
    }

    @Override
    public void addClause(int... literals) {
      clausesByNode[encoder.currentNode()]++;
    }
  }
}
