package io.github.ulpsat.internal.export;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.cnf.Cnf;
import io.github.ulpsat.internal.cnf.CnfEncoder;
import java.io.IOException;
import java.io.Writer;

/** Writes CNF, under comments that give the CNF variables of each input, most significant first. */
public final class DimacsWriter {
  private DimacsWriter() {}

  public static void write(Encoding encoding, Writer out) throws IOException {
    Cnf cnf = new Cnf();
    CnfEncoder encoder = new CnfEncoder(encoding.circuit, cnf);
    encoding.encode(encoder);
    for (Encoding.Field field : encoding.fields) {
      out.write("c " + field.variable() + " " + field.part());
      for (int input : Words.reverse(field.inputs())) {
        out.write(" " + encoder.variable(Circuit.node(input)));
      }
      out.write('\n');
    }
    write(cnf, out);
  }

  static void write(Cnf cnf, Writer out) throws IOException {
    out.write("p cnf " + cnf.variables() + " " + cnf.clauses() + "\n");
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cnf.clauses(); i++) {
      line.setLength(0);
      for (int literal : cnf.clause(i)) {
        line.append(literal).append(' ');
      }
      out.append(line.append("0\n"));
    }
  }
}
