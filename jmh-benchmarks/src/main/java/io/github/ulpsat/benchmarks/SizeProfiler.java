package io.github.ulpsat.benchmarks;

import io.github.ulpsat.CnfEncoding;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Adds the size of one encoding to the results of {@link EncodingBenchmark}. JMH's own counters
 * would add the sizes up over calls and iterations.
 */
public final class SizeProfiler implements InternalProfiler {
  private CnfEncoding.@Nullable Size size;
  private String measured = "";

  @Override
  public String getDescription() {
    return "Gates, variables and clauses of one encoding";
  }

  /** Works before the iteration, where its allocation is not charged to the benchmark. */
  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    if (!benchmark.id().equals(measured)) {
      measured = benchmark.id();
      size = benchmark.getParam("operation") == null ? null : measure(benchmark);
    }
  }

  private static CnfEncoding.Size measure(BenchmarkParams benchmark) {
    return CnfEncoding.of(
            EncodingBenchmark.formula(
                benchmark.getParam("operation"),
                benchmark.getParam("format"),
                benchmark.getParam("mode")))
        .size();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    return size == null
        ? List.of()
        : List.of(
            count("gates", size.gates()),
            count("variables", size.variables()),
            count("clauses", size.clauses()));
  }

  private static ScalarResult count(String name, long value) {
    return new ScalarResult(name, (double) value, "#/op", AggregationPolicy.MAX);
  }
}
