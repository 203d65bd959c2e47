package io.github.ulpsat.internal.export;

import io.github.ulpsat.internal.bits.blast.Blaster;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Probe;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.cnf.CnfEncoder;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.smtlib.Source;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The circuit of some assertions as they stand, with no rewriting, and the names of its inputs. */
public final class Encoding {
  /**
   * A part of a variable: all of it, or one field of a float.
   *
   * @param inputs least significant first
   */
  @SuppressWarnings("ArrayRecordComponent") // Words are int arrays throughout.
  record Field(String variable, String part, int[] inputs) {
    /** A name for one input, on one line. */
    String bitName(int index) {
      return variable + "." + part + (inputs.length == 1 ? "" : "[" + index + "]");
    }
  }

  final Circuit circuit = new Circuit();
  final Probe probe = circuit.attachProbe();
  final List<Field> fields = new ArrayList<>();

  /** The wires that must all be true. */
  final int[] outputs;

  /**
   * Encodes assertions over Booleans, bit-vectors and floats.
   *
   * @throws IllegalArgumentException if they use another theory
   */
  public Encoding(TermFactory terms, List<Term> variables, List<Term> assertions, Budget budget) {
    Blaster blaster = new Blaster(circuit);
    List<Term> formulas = Choices.eliminate(terms, assertions, budget);
    Set<Term> named = new LinkedHashSet<>(variables);
    named.removeIf(variable -> !Blaster.supports(variable));
    for (Term term : Terms.postOrder(formulas, budget)) {
      if (term.isBinder() || !Blaster.supports(term)) {
        throw new IllegalArgumentException(
            "only Booleans, bit-vectors and floats have circuits, but the formula uses "
                + describe(term));
      }
      if (term.isVariable()) {
        named.add(term);
      }
    }
    for (Term variable : named) {
      blaster.blast(variable, budget);
      addFields(variable, blaster.inputs(variable));
    }
    outputs = new int[formulas.size()];
    for (int i = 0; i < outputs.length; i++) {
      blaster.blast(formulas.get(i), budget);
      outputs[i] = blaster.wire(formulas.get(i));
    }
  }

  /**
   * Encodes a script up to its first check.
   *
   * @param precision the format for every float, or none to keep the declared ones
   */
  public static Encoding ofScript(InputStream in, @Nullable FloatFormat precision)
      throws IOException {
    return of(Script.read(Source.open(in)), precision);
  }

  /** Encodes the formula of a {@link SingleOperation}; a precision is as for {@link #ofScript}. */
  public static Encoding ofOperation(
      String name,
      FloatFormat format,
      @Nullable RoundingMode mode,
      @Nullable FloatFormat precision) {
    return of(SingleOperation.script(name, format, mode), precision);
  }

  private static Encoding of(Script script, @Nullable FloatFormat precision) {
    Budget budget = Budget.unlimited();
    List<Term> variables = script.variables();
    List<Term> assertions = script.assertions();
    if (precision != null) {
      Reformatting reformatting = new Reformatting(script.terms(), precision);
      variables = reformatting.apply(variables, budget);
      assertions = reformatting.apply(assertions, budget);
    }
    return new Encoding(script.terms(), variables, assertions, budget);
  }

  private static String describe(Term term) {
    return term.isVariable() || term.is(Op.APPLY)
        ? (term.arity() > 0 ? "the function " : "") + term.name() + " of sort " + term.sort()
        : term.op().symbol() + " of sort " + term.sort();
  }

  private void addFields(Term variable, int[] inputs) {
    String name = oneLine(Printer.term(variable));
    switch (variable.sort().kind()) {
      case FLOAT -> {
        int places = variable.sort().format().fractionBits();
        int sign = inputs.length - 1;
        fields.add(new Field(name, "sign", Words.slice(inputs, sign, sign + 1)));
        fields.add(new Field(name, "exponent", Words.slice(inputs, places, sign)));
        fields.add(new Field(name, "significand", Words.slice(inputs, 0, places)));
      }
      case MODE -> fields.add(new Field(name, "mode", inputs));
      case BOOL -> fields.add(new Field(name, "bool", inputs));
      default -> fields.add(new Field(name, "bits", inputs));
    }
  }

  /**
   * A quoted symbol may hold line breaks, which would end a comment; it cannot hold backslashes.
   */
  private static String oneLine(String symbol) {
    return symbol.replace("\n", "\\n").replace("\r", "\\r");
  }

  /** Writes the clauses. Inputs come first, so each has a variable even if no clause needs it. */
  void encode(CnfEncoder encoder) {
    for (Field field : fields) {
      for (int input : Words.reverse(field.inputs())) {
        encoder.literal(input);
      }
    }
    for (int output : outputs) {
      encoder.require(output);
    }
    encoder.flush(Budget.unlimited());
  }

  /** The nodes on which the outputs depend. */
  BitSet cone() {
    BitSet cone = new BitSet();
    for (int output : outputs) {
      cone.set(Circuit.node(output));
    }
    for (int node = cone.length() - 1; node > 0; node = cone.previousSetBit(node - 1)) {
      for (int i = 0; i < circuit.gate(node).arity(); i++) {
        cone.set(Circuit.node(circuit.operand(node, i)));
      }
    }
    return cone;
  }
}
