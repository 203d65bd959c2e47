package io.github.ulpsat.benchmarks;

import io.github.ulpsat.internal.bits.blast.Blaster;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.cnf.Cnf;
import io.github.ulpsat.internal.cnf.CnfEncoder;
import io.github.ulpsat.internal.export.SingleOperation;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Term;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** From the term {@code (fp.leq (OP MODE x y) z)} to its clauses. */
@State(Scope.Benchmark)
public class EncodingBenchmark {
  @Param({"fp.add", "fp.mul", "fp.div", "fp.sqrt", "fp.fma", "fp.rem", "fp.roundToIntegral"})
  public String operation = "fp.add";

  /** The widths of exponent and significand. */
  @Param({"3_3", "5_11", "8_24", "11_53", "15_113"})
  public String format = "8_24";

  @Param({"RNE", "symbolic"})
  public String mode = "RNE";

  private Script script = script(operation, format, mode);

  @Setup
  public void prepare() {
    script = script(operation, format, mode);
  }

  @Benchmark
  public Cnf encode() {
    Budget budget = Budget.unlimited();
    Circuit circuit = new Circuit();
    Blaster blaster = new Blaster(circuit);
    Cnf cnf = new Cnf();
    CnfEncoder encoder = new CnfEncoder(circuit, cnf);
    for (Term assertion : script.assertions()) {
      blaster.blast(assertion, budget);
      encoder.require(blaster.wire(assertion));
    }
    encoder.flush(budget);
    return cnf;
  }

  static FloatFormat format(String widths) {
    int split = widths.indexOf('_');
    return new FloatFormat(
        Integer.parseInt(widths.substring(0, split)),
        Integer.parseInt(widths.substring(split + 1)));
  }

  static Script script(String operation, String format, String mode) {
    return SingleOperation.script(
        operation, format(format), mode.equals("symbolic") ? null : RoundingMode.valueOf(mode));
  }
}
