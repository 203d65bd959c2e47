package io.github.ulpsat.internal.fpcircuit;

import static io.github.ulpsat.internal.circuit.Circuit.not;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Probe;
import io.github.ulpsat.internal.circuit.Simulator;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.cnf.Cnf;
import io.github.ulpsat.internal.cnf.CnfEncoder;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the circuits look like inside: their stages, their named wires and their size. */
class StagesTest {
  private static final FloatFormat FORMAT = new FloatFormat(4, 5);
  private static final String ROUNDING =
      "round: kept significand, last bit, guard, sticky, round up; special cases: overflow";
  private static final String DENORMALISING = ROUNDING.replace("round: ", "round: subnormal, ");

  @Test
  void aSumCanBeFollowedThroughTheAdder() {
    Circuit c = new Circuit();
    Probe probe = c.attachProbe();
    // 0.0703125 is 1.0010 * 2^-4, and 1.5 is 1.1000 * 2^0.
    FloatWires x = FloatWires.fromBits(c, FORMAT, Words.constant(0b0_0011_0010, 9));
    FloatWires y = FloatWires.fromBits(c, FORMAT, Words.constant(0b0_0111_1000, 9));
    FloatWires sum = FloatAdder.add(c, ModeWires.constant(RoundingMode.RTP), x, y);
    Simulator simulator = new Simulator(c);
    Map<String, String> values = new HashMap<>();
    probe.signals().forEach(s -> values.put(s.name(), simulator.value(s.wires()).toString(2)));
    assertEquals("100", values.get("exponent difference"));
    assertEquals("1001", values.get("aligned significand"));
    assertEquals("11001001", values.get("sum"));
    assertEquals("11001", values.get("kept significand"));
    assertEquals(
        List.of("0", "1", "1", "0"),
        Stream.of("guard", "sticky", "round up", "overflow").map(values::get).toList());
    assertEquals(1.625, sum.value(simulator).toDouble());
  }

  @Test
  void signalsBelongToTheirStages() {
    String adding =
        "align: swap, exponent difference, larger significand, aligned significand; add: subtract,"
            + " sum; ";
    String operands = "unpack: first significand, second significand; ";
    String normalised = "normalise: normalised significand; ";
    String multiplying = operands + "multiply: product; " + normalised;
    assertEquals(
        adding + "normalise: left shift, normalised significand; " + ROUNDING,
        outline(named("add", FORMAT)));
    assertEquals(multiplying + DENORMALISING, outline(named("mul", FORMAT)));
    assertEquals(
        operands + "divide: quotient, remainder; " + normalised + DENORMALISING,
        outline(named("div", FORMAT)));
    assertEquals(multiplying + adding + normalised + DENORMALISING, outline(Operation.fma(FORMAT)));
    assertEquals(
        "align: radicand; square root: root, remainder; " + DENORMALISING,
        outline(named("sqrt", FORMAT)));
    assertEquals(
        "reduce: power of two; divide: odd quotient, quotient rounds up, remainder; "
            + DENORMALISING,
        outline(named("rem", new FloatFormat(6, 3))));
    assertEquals(
        "align: behind the point; round: last bit, guard, sticky, round up",
        outline(named("roundToInt", FORMAT)));
    assertEquals(normalised + DENORMALISING, outline(Operation.fromInteger(FORMAT, 8, true)));
    assertEquals(
        "align: aligned significand; round: last bit, guard, sticky, round up",
        outline(Operation.toInteger(FORMAT, 8, true)));
  }

  @Test
  void stagesComeInOrder() {
    assertEquals(
        "[unpack, align, add, normalise, special cases, round]", stages(named("add", FORMAT)));
    assertEquals(
        "[unpack, multiply, normalise, special cases, round]", stages(named("mul", FORMAT)));
    assertEquals("[unpack, divide, normalise, special cases, round]", stages(named("div", FORMAT)));
    assertEquals(
        "[unpack, align, square root, special cases, round]", stages(named("sqrt", FORMAT)));
    assertEquals(
        "[unpack, align, reduce, multiply, divide, normalise, special cases, round]",
        stages(named("rem", new FloatFormat(6, 3))));
    assertEquals("[unpack, align, round, special cases]", stages(named("roundToInt", FORMAT)));
    assertEquals(
        "[unpack, align, round, special cases]", stages(Operation.toInteger(FORMAT, 8, true)));
    assertEquals(
        "[unpack, normalise, round, special cases]",
        stages(Operation.fromInteger(FORMAT, 8, true)));
    for (Operation operation : Operation.allOf(FORMAT)) {
      if (List.of("lt", "eq").contains(operation.name())) {
        assertEquals("[unpack, compare]", stages(operation));
      }
    }
  }

  @Test
  void literalsMakeCircuitsSmaller() {
    BigInteger three = BigInteger.valueOf(0x4200);
    for (String name : List.of("add", "mul", "div")) {
      Operation operation = named(name, FloatFormat.FLOAT16);
      int general = clauses(operation, false);
      assertTrue(clauses(operation, true) < general, name);
      assertTrue(
          clauses(operation.withLiteral(three), false) < (name.equals("add") ? 1 : 0.7) * general,
          name);
    }
  }

  @Test
  void remainderIsFarFromLongDivision() {
    // Long division would take 2,100 rows of 54 cells, at 18 clauses each.
    assertTrue(clauses(named("rem", FloatFormat.FLOAT64), true) < 550_000);
    assertTrue(clauses(named("rem", FloatFormat.FLOAT16), true) < 10_500);
  }

  @Test
  void widenedValuesCostWhatNarrowOnesDo() {
    Circuit c = new Circuit();
    ModeWires mode = ModeWires.constant(RoundingMode.RNE);
    FloatWires x = FloatWires.fromBits(c, FORMAT, Words.inputs(c, 9));
    int before = c.size();
    FloatCasts.convert(c, new FloatFormat(4, 20), mode, x);
    assertEquals(before, c.size());

    FloatWires one = FloatWires.constant(c, FloatValue.one(FORMAT));
    FloatWires wideOne = FloatWires.constant(c, FloatValue.one(FloatFormat.FLOAT32));
    FloatWires wide = FloatCasts.convert(c, FloatFormat.FLOAT32, mode, x);
    assertEquals(
        FloatComparators.less(c, x.negate(), one),
        FloatComparators.less(c, wide.negate(), wideOne));
    assertArrayEquals(
        FloatAdder.add(c, mode, x, one).bits(), FloatAdder.add(c, mode, one, x).bits());
  }

  @Test
  void modesAndValuesAreReadBack() {
    Circuit c = new Circuit();
    Simulator simulator = new Simulator(c);
    int[] code = Words.inputs(c, ModeWires.CODE_BITS);
    ModeWires mode = ModeWires.decode(c, code);
    for (RoundingMode expected : RoundingMode.values()) {
      simulator.set(code, BigInteger.valueOf(ModeWires.indexOf(expected)));
      assertEquals(expected, mode.value(simulator));
    }
    simulator.set(code, BigInteger.valueOf(7));
    assertEquals(1, simulator.value(mode.wires()).bitCount());
    FloatWires infinity = FloatWires.constant(c, FloatValue.infinity(FORMAT, false));
    assertEquals(FORMAT, infinity.format());
    assertTrue(FloatAdder.add(c, mode, infinity, infinity.negate()).value(simulator).isNaN());
  }

  private static Operation named(String name, FloatFormat format) {
    return Operation.arithmetic(format).stream()
        .filter(op -> op.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static int[] build(Circuit c, Operation operation, boolean literalMode) {
    ModeWires mode =
        literalMode
            ? ModeWires.constant(RoundingMode.RNE)
            : ModeWires.decode(c, Words.inputs(c, ModeWires.CODE_BITS));
    return operation
        .wiring()
        .build(
            c,
            mode,
            operation.widths().stream().map(w -> Words.inputs(c, w)).toArray(int[][]::new));
  }

  private static String stages(Operation operation) {
    Circuit c = new Circuit();
    Probe probe = c.attachProbe();
    build(c, operation, true);
    return probe.stages().toString();
  }

  private static String outline(Operation operation) {
    Circuit c = new Circuit();
    Probe probe = c.attachProbe();
    build(c, operation, true);
    StringBuilder text = new StringBuilder();
    String stage = "";
    for (Probe.Signal signal : probe.signals()) {
      text.append(signal.stage().equals(stage) ? ", " : "; " + signal.stage() + ": ")
          .append(signal.name());
      stage = signal.stage();
    }
    return text.substring(2);
  }

  private static int clauses(Operation operation, boolean literalMode) {
    Circuit c = new Circuit();
    Cnf cnf = new Cnf();
    CnfEncoder encoder = new CnfEncoder(c, cnf);
    for (int wire : build(c, operation, literalMode)) {
      encoder.literal(wire);
      encoder.literal(not(wire));
    }
    encoder.flush(Budget.unlimited());
    return cnf.clauses();
  }
}
