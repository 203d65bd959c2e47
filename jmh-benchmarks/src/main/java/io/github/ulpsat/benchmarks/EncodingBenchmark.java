package io.github.ulpsat.benchmarks;

import io.github.ulpsat.BoolTerm;
import io.github.ulpsat.CnfEncoding;
import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.Rounding;
import io.github.ulpsat.RoundingMode;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * From the term {@code (fp.leq (OP MODE x y) z)} to its clauses. It uses the public API alone: to
 * measure a term of your own, copy it and change {@link #formula}.
 */
@State(Scope.Benchmark)
public class EncodingBenchmark {
  @Param({"fp.add", "fp.mul", "fp.div", "fp.sqrt", "fp.fma", "fp.rem", "fp.roundToIntegral"})
  public String operation = "fp.add";

  /** The widths of exponent and significand. */
  @Param({"3_3", "5_11", "8_24", "11_53", "15_113"})
  public String format = "8_24";

  @Param({"RNE", "symbolic"})
  public String mode = "RNE";

  private BoolTerm formula = formula(operation, format, mode);

  @Setup
  public void prepare() {
    formula = formula(operation, format, mode);
  }

  @Benchmark
  public CnfEncoding.Size encode() {
    return CnfEncoding.of(formula).size();
  }

  static Sort<FloatTerm> format(String widths) {
    int split = widths.indexOf('_');
    return Sort.floating(
        Integer.parseInt(widths.substring(0, split)),
        Integer.parseInt(widths.substring(split + 1)));
  }

  static BoolTerm formula(String operation, String format, String mode) {
    Solver solver = Solver.create();
    Sort<FloatTerm> sort = format(format);
    Rounding rounding =
        mode.equals("symbolic")
            ? solver.declare("mode", Sort.ROUNDING_MODE)
            : RoundingMode.valueOf(mode);
    FloatTerm x = solver.declare("x", sort);
    FloatTerm y = solver.declare("y", sort);
    FloatTerm result =
        switch (operation) {
          case "fp.add" -> x.add(y, rounding);
          case "fp.sub" -> x.sub(y, rounding);
          case "fp.mul" -> x.mul(y, rounding);
          case "fp.div" -> x.div(y, rounding);
          case "fp.fma" -> x.fma(y, solver.declare("w", sort), rounding);
          case "fp.sqrt" -> x.sqrt(rounding);
          case "fp.roundToIntegral" -> x.roundToIntegral(rounding);
          case "fp.rem" -> x.rem(y);
          case "fp.min" -> x.min(y);
          case "fp.max" -> x.max(y);
          default -> throw new IllegalArgumentException("no such operation: " + operation);
        };
    return result.le(solver.declare("z", sort));
  }
}
