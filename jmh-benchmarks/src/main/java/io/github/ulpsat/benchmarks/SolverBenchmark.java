package io.github.ulpsat.benchmarks;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The stages around the encoder, and whole solves, on a recurrence in Float32. */
@State(Scope.Benchmark)
public class SolverBenchmark {
  private static final int QUERIES = 1000;

  private final String longText = recurrence(2000);
  private final Script longScript = Script.parse(longText);
  private final Script shortScript = Script.parse(recurrence(3));

  @Benchmark
  public Script parse() {
    return Script.parse(longText);
  }

  @Benchmark
  public int evaluate() {
    Model model = new Model();
    Value tenth =
        Value.of(
            FloatConversions.convert(FloatFormat.FLOAT32, RoundingMode.RNE, FloatValue.of(0.1)));
    longScript.variables().forEach(variable -> model.put(variable, tenth));
    Evaluator evaluator = new Evaluator(model, Budget.unlimited());
    return (int) longScript.assertions().stream().filter(evaluator::holds).count();
  }

  @Benchmark
  public Outcome solveExact() {
    return solve(Engines.create("exact", new Options()), shortScript.assertions());
  }

  @Benchmark
  public Outcome solveSmallFloat() {
    return solve(Engines.create("smallfloat", new Options()), shortScript.assertions());
  }

  @Benchmark
  public Outcome solveAuto() {
    return solve(Engines.create("auto", new Options()), shortScript.assertions());
  }

  /** One formula with a different bound on an input each time, as a symbolic executor might ask. */
  @Benchmark
  public List<Outcome> relatedQueries() {
    Engine engine = Engines.create("exact", new Options());
    TermFactory terms = shortScript.terms();
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < QUERIES; i++) {
      FloatValue bound =
          FloatConversions.convert(
              FloatFormat.FLOAT32, RoundingMode.RNE, FloatValue.of(1.2 * i / QUERIES));
      List<Term> conjuncts = new ArrayList<>(shortScript.assertions());
      conjuncts.add(
          terms.make(Op.FP_LT, terms.constant(bound), shortScript.variable("u" + (1 + i % 3))));
      outcomes.add(solve(engine, conjuncts));
    }
    return outcomes;
  }

  private Outcome solve(Engine engine, List<Term> conjuncts) {
    return engine.solve(new Problem(shortScript.terms(), conjuncts), Budget.unlimited());
  }

  /** Can {@code s' = 0.9 s + u^2}, with each input u in [0, 1], get from 0 to beyond 2.5? */
  private static String recurrence(int steps) {
    StringBuilder text = new StringBuilder("(define-fun s0 () Float32 (_ +zero 8 24))\n");
    for (int i = 1; i <= steps; i++) {
      text.append(
          """
          (declare-const u# Float32)
          (assert (fp.leq s0 u# ((_ to_fp 8 24) RNE 1.0)))
          (define-fun s# () Float32
            (fp.add RNE (fp.mul RNE ((_ to_fp 8 24) RNE 0.9) s@) (fp.mul RNE u# u#)))
          """
              .replace("#", Integer.toString(i))
              .replace("@", Integer.toString(i - 1)));
    }
    return text + "(assert (fp.gt s" + steps + " ((_ to_fp 8 24) RNE 2.5)))";
  }
}
