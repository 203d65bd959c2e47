package io.github.ulpsat.internal.explain;

import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Gate;
import io.github.ulpsat.internal.circuit.Probe;
import io.github.ulpsat.internal.circuit.Simulator;
import io.github.ulpsat.internal.fpcircuit.FloatWires;
import io.github.ulpsat.internal.fpcircuit.ModeWires;
import io.github.ulpsat.internal.fpcircuit.Stages;
import io.github.ulpsat.internal.ieee.Decimals;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The values on the named wires of an operation's circuit, for given operands, stage by stage. */
public final class Trace {
  /** Bits that belong together; the style is a class of the page. */
  public record Field(String style, String bits) {}

  /** A named word, and what it means. */
  public record Row(String name, List<Field> fields, String remark) {}

  /** A part of the circuit, with its size and the words that it computes. */
  public record Stage(String name, int gates, String purpose, List<Row> rows) {}

  /** The words that are numbers with a point, each with its digits before that. */
  private static final Map<String, Integer> INTEGER_DIGITS =
      Map.of("sum", 2, "product", 2, "radicand", 2, "quotient", 1, "root", 1);

  private static final Map<String, String> MEANINGS =
      Map.of("guard", "the first bit dropped", "sticky", "is any later bit set?");

  private final Circuit circuit = new Circuit();
  private final Probe probe = circuit.attachProbe();
  private final Simulator simulator = new Simulator(circuit);
  private final RoundingMode mode;
  private final List<FloatValue> operands;
  private final FloatValue result;

  public Trace(TracedOperation operation, RoundingMode mode, List<FloatValue> operands) {
    this.mode = mode;
    this.operands = operands;
    List<FloatWires> inputs = new ArrayList<>();
    for (FloatValue operand : operands) {
      int[] bits = new int[operand.format().width()];
      Arrays.setAll(bits, i -> circuit.input());
      simulator.set(bits, operand.bits());
      inputs.add(FloatWires.fromBits(circuit, operand.format(), bits));
    }
    this.result = operation.build(circuit, ModeWires.constant(mode), inputs).value(simulator);
  }

  public FloatValue result() {
    return result;
  }

  /** The stages, with that of the special cases last: it overrides what the others compute. */
  public List<Stage> stages() {
    List<String> names = new ArrayList<>(probe.stages());
    names.remove(Stages.SPECIAL_CASES);
    names.add(Stages.SPECIAL_CASES);
    List<Stage> stages = new ArrayList<>();
    for (String name : names) {
      stages.add(new Stage(name, gates(name), purpose(name), rows(name)));
    }
    return stages;
  }

  private int gates(String stage) {
    int gates = 0;
    for (int node = 1; node < circuit.size(); node++) {
      gates += circuit.gate(node) != Gate.INPUT && probe.stageOf(node).equals(stage) ? 1 : 0;
    }
    return gates;
  }

  private List<Row> rows(String stage) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < operands.size() && stage.equals(Stages.UNPACK); i++) {
      rows.add(row("xyz".substring(i, i + 1), operands.get(i)));
    }
    for (Probe.Signal signal : probe.signals()) {
      if (signal.stage().equals(stage)) {
        rows.add(row(signal));
      }
    }
    if (stage.equals(Stages.SPECIAL_CASES)) {
      rows.add(row("result", result));
    }
    return rows;
  }

  private static Row row(String name, FloatValue value) {
    List<String> bits = Numerals.fields(value);
    String meaning = Decimals.exact(value);
    if (value.isFinite() && !value.isZero()) {
      meaning +=
          (value.isNegative() ? " = -" : " = ")
              + (value.isNormal() ? "1." : "0.")
              + bits.get(2)
              + " * 2^"
              + (value.exponent() + value.format().fractionBits());
    }
    List<Field> fields =
        List.of(
            new Field("sign", " " + bits.get(0)),
            new Field("exponent", bits.get(1)),
            new Field("fraction", bits.get(2)));
    return new Row(name, fields, meaning);
  }

  /** A significand with its point, set off from the bits that the format lacks; else a number. */
  private Row row(Probe.Signal signal) {
    String name = signal.name();
    BigInteger value = simulator.value(signal.wires());
    String bits = Numerals.binary(value, signal.wires().length);
    int point = name.endsWith("significand") ? 1 : INTEGER_DIGITS.getOrDefault(name, 0);
    if (point == 0) {
      String remark = bits.length() == 1 ? MEANINGS.getOrDefault(name, "") : "= " + value;
      return new Row(name, List.of(new Field("fraction", " " + bits)), remark);
    }
    int end = Math.min(bits.length(), point + result.format().fractionBits());
    String kept =
        " ".repeat(2 - point) + bits.substring(0, point) + "." + bits.substring(point, end);
    return new Row(
        name, List.of(new Field("fraction", kept), new Field("extra", bits.substring(end))), "");
  }

  private boolean isSet(String name) {
    return probe.signals().stream()
        .anyMatch(signal -> signal.name().equals(name) && simulator.value(signal.wires()[0]));
  }

  private String purpose(String stage) {
    return switch (stage) {
      case Stages.UNPACK -> "Split each operand into its fields, and restore the hidden bit.";
      case Stages.ALIGN ->
          probe.stages().contains(Stages.SQUARE_ROOT)
              ? "Make the exponent even, so that it can be halved."
              : "Shift the smaller operand right until the exponents agree. Three extra bits catch"
                  + " what falls off; the last is set if anything below it is.";
      case Stages.ADD -> "Add the significands, or subtract them if the signs differ.";
      case Stages.MULTIPLY -> "Multiply the significands, and add the exponents.";
      case Stages.DIVIDE -> "Divide the significands, and subtract the exponents.";
      case Stages.SQUARE_ROOT -> "Find the root digit by digit. A remainder means it is inexact.";
      case Stages.NORMALISE ->
          "Shift the leading 1 to the top bit, put the point after it, and adjust the exponent.";
      case Stages.ROUND -> roundingDecision();
      default -> specialCase();
    };
  }

  private String roundingDecision() {
    boolean guard = isSet("guard");
    boolean sticky = isSet("sticky");
    if (!guard && !sticky) {
      return "Guard and sticky are clear: nothing is dropped, and the result is exact.";
    }
    String dropped = !guard ? "less than half" : sticky ? "more than half" : "exactly half";
    String rule =
        switch (mode) {
          case RNE ->
              guard && !sticky ? "breaks the tie toward an even last bit" : "takes the nearest";
          case RNA -> guard && !sticky ? "breaks the tie away from zero" : "takes the nearest";
          case RTP -> "goes toward +Infinity";
          case RTN -> "goes toward -Infinity";
          case RTZ -> "goes toward zero";
        };
    return "Guard and sticky say that "
        + dropped
        + " a unit in the last place is dropped. "
        + mode
        + " "
        + rule
        + (isSet("round up") ? ": the significand goes up by one." : ": the significand stays.");
  }

  private String specialCase() {
    if (isSet("overflow")) {
      return "The exponent is too large for the format, so the result overflows.";
    }
    boolean special = !result.isFinite() || operands.stream().anyMatch(x -> !x.isFinite());
    if (special || operands.stream().anyMatch(FloatValue::isZero)) {
      return "NaN, infinities and zeros follow rules of their own, which override the above.";
    }
    return "No NaN, infinity or overflow interferes, so the rounded number is packed.";
  }
}
