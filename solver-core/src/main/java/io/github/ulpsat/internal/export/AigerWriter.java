package io.github.ulpsat.internal.export;

import static io.github.ulpsat.internal.circuit.Circuit.not;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes ASCII AIGER: named inputs, AND gates, and one output that is true for the models. AIGER's
 * literals are numbered as our wires are, so the work is to spell the other gates with AND.
 */
public final class AigerWriter {
  private final Circuit source;
  private final Circuit aig = new Circuit(Integer.MAX_VALUE / 8);
  private final int[] images;

  private AigerWriter(Circuit source) {
    this.source = source;
    images = new int[source.size()];
  }

  public static void write(Encoding encoding, Writer out) throws IOException {
    new AigerWriter(encoding.circuit).translate(encoding, out);
  }

  private void translate(Encoding encoding, Writer out) throws IOException {
    List<String> names = new ArrayList<>();
    for (Encoding.Field field : encoding.fields) {
      for (int i = 0; i < field.inputs().length; i++) {
        images[Circuit.node(field.inputs()[i])] = aig.input();
        names.add(field.bitName(i));
      }
    }
    encoding.cone().stream().forEach(node -> images[node] = lower(node));
    int output = Words.all(aig, Arrays.stream(encoding.outputs).map(this::image).toArray());

    int inputs = names.size();
    int last = aig.size() - 1;
    out.write("aag " + last + " " + inputs + " 0 1 " + (last - inputs) + "\n");
    for (int node = 1; node <= inputs; node++) {
      out.write(Circuit.wire(node) + "\n");
    }
    out.write(output + "\n");
    for (int node = inputs + 1; node <= last; node++) {
      out.write(
          Circuit.wire(node) + " " + aig.operand(node, 1) + " " + aig.operand(node, 0) + "\n");
    }
    for (int i = 0; i < inputs; i++) {
      // Readers end a name at the first blank.
      out.write("i" + i + " " + names.get(i).replace(" ", "\\s").replace("\t", "\\t") + "\n");
    }
    out.write("o0 satisfied\n");
  }

  private int lower(int node) {
    int a = image(source.operand(node, 0));
    int b = image(source.operand(node, 1));
    int c = image(source.operand(node, 2));
    return switch (source.gate(node)) {
      case CONSTANT, INPUT -> images[node];
      case AND -> aig.and(a, b);
      case XOR -> xor(a, b);
      case ITE -> aig.or(aig.and(a, b), aig.and(not(a), c));
      case MAJORITY -> aig.or(aig.and(a, b), aig.and(c, aig.or(a, b)));
      case SUM -> xor(xor(a, b), c);
    };
  }

  private int xor(int a, int b) {
    return aig.and(aig.or(a, b), not(aig.and(a, b)));
  }

  private int image(int wire) {
    return images[Circuit.node(wire)] ^ (wire & 1);
  }
}
