package io.github.ulpsat.internal.export;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Gate;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws the gates for Graphviz, with a box around each stage and a ring on each negated edge. */
public final class DotWriter {
  private static final List<String> ITE_PORTS = List.of("if", "then", "else");

  private DotWriter() {}

  public static void write(Encoding encoding, Writer out) throws IOException {
    Circuit circuit = encoding.circuit;
    BitSet cone = encoding.cone();
    out.write("digraph circuit {\n  rankdir=LR;\n  node [fontname=\"sans-serif\"];\n");
    if (cone.get(0)) {
      out.write("  n0 [shape=plaintext, label=\"false\"];\n");
    }
    for (Encoding.Field field : encoding.fields) {
      for (int i = 0; i < field.inputs().length; i++) {
        int node = Circuit.node(field.inputs()[i]);
        out.write("  n" + node + " [shape=box, label=" + quote(field.bitName(i)) + "];\n");
      }
    }
    int[] gates = cone.stream().filter(node -> circuit.gate(node).arity() > 0).toArray();
    writeStages(encoding, gates, out);
    for (int node : gates) {
      for (int i = 0; i < circuit.gate(node).arity(); i++) {
        String port = circuit.gate(node) == Gate.ITE ? ITE_PORTS.get(i) : "";
        writeEdge(circuit.operand(node, i), "n" + node, port, out);
      }
    }
    out.write("  satisfied [shape=doubleoctagon];\n");
    for (int output : encoding.outputs) {
      writeEdge(output, "satisfied", "", out);
    }
    out.write("}\n");
  }

  private static void writeStages(Encoding encoding, int[] gates, Writer out) throws IOException {
    Map<String, IntArrayList> stages = new LinkedHashMap<>();
    for (int node : gates) {
      stages.computeIfAbsent(encoding.probe.stageOf(node), s -> new IntArrayList()).add(node);
    }
    for (Map.Entry<String, IntArrayList> stage : stages.entrySet()) {
      out.write("  subgraph " + quote("cluster " + stage.getKey()) + " {\n");
      out.write("    label=" + quote(stage.getKey()) + ";\n");
      for (int node : stage.getValue().toIntArray()) {
        String gate = encoding.circuit.gate(node).name().toLowerCase(Locale.ROOT);
        out.write("    n" + node + " [label=" + quote(gate) + "];\n");
      }
      out.write("  }\n");
    }
  }

  private static void writeEdge(int wire, String target, String label, Writer out)
      throws IOException {
    List<String> attributes = new ArrayList<>();
    if (Circuit.isNegated(wire)) {
      attributes.add("arrowhead=odot");
    }
    if (!label.isEmpty()) {
      attributes.add("label=" + quote(label));
    }
    String style = attributes.isEmpty() ? "" : " [" + String.join(", ", attributes) + "]";
    out.write("  n" + Circuit.node(wire) + " -> " + target + style + ";\n");
  }

  /** Graphviz reads both backslash escapes and HTML entities in a label. */
  private static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + '"';
  }
}
