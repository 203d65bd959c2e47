package io.github.ulpsat.benchmarks;

import io.github.ulpsat.Solver;
import io.github.ulpsat.internal.term.Sort;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Prints a Markdown table of how long a check goes on after {@link Solver#cancel}, phase by phase.
 * Each trial waits for a random time, and then until a running thread is seen inside the phase.
 * Argument: the trials for each phase.
 */
public final class StopLatency {
  private static final int MAX_DELAY_MILLIS = 1500;
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** A script that keeps an engine busy in the classes whose names contain {@code code}. */
  private record Phase(String name, String input, String code, String engine, String script) {}

  private StopLatency() {}

  public static void main(String[] args) throws InterruptedException {
    int trials = Integer.parseInt(args[0]);
    SplittableRandom random = new SplittableRandom(0);
    System.out.println("| phase | input | median ms | worst ms |\n| --- | --- | ---: | ---: |");
    for (Phase phase : phases()) {
      DoubleArrayList millis = new DoubleArrayList();
      for (int delay = MAX_DELAY_MILLIS; millis.size() < trials; ) {
        OptionalDouble trial = trial(phase, random.nextInt(delay));
        trial.ifPresent(millis::add);
        // A check that ended by itself was waited for too long.
        delay = trial.isPresent() ? delay : Math.max(1, delay / 2);
      }
      millis.sort(null);
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.0f | %.0f |%n",
          phase.name,
          phase.input,
          millis.getDouble(trials / 2),
          millis.getDouble(trials - 1));
    }
  }

  /** The milliseconds from the cancellation to the end; empty if the check ended by itself. */
  private static OptionalDouble trial(Phase phase, int delay) throws InterruptedException {
    try (Solver solver = Solver.builder().engine(phase.engine).timeLimit(PATIENCE).build()) {
      solver.add(solver.parseScript(phase.script));
      Thread check = new Thread(solver::check);
      check.start();
      check.join(1 + delay);
      while (!isRunning(phase.code)) {
        check.join(2);
        if (!check.isAlive()) {
          return OptionalDouble.empty();
        }
      }
      long start = System.nanoTime();
      solver.cancel();
      check.join();
      return OptionalDouble.of((System.nanoTime() - start) / 1e6);
    }
  }

  private static boolean isRunning(String code) {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(entry -> entry.getKey().getState() == Thread.State.RUNNABLE)
        .flatMap(entry -> Arrays.stream(entry.getValue()))
        .anyMatch(frame -> frame.getClassName().contains(code));
  }

  private static List<Phase> phases() {
    String chain = chain(100_000);
    String wide = associativity("(_ FloatingPoint 15 500)");
    String quad = associativity("Float128");
    return List.of(
        new Phase("rewriting", "100,000 float definitions", ".rewrite.Definitions", "auto", chain),
        new Phase("search", "the same", ".search.", "search", chain),
        new Phase("intervals", "the same", ".interval.", "interval", chain),
        new Phase("encoding", "products of 500-bit floats", ".blast.", "exact", wide),
        new Phase("simplifying", "products of Float128", ".simplify.", "exact", quad),
        new Phase("Sat4j", "the same", "org.sat4j.", "exact", quad),
        new Phase("portfolio", "the same", ".portfolio.Race$Runner", "auto", quad),
        new Phase("exact arithmetic", "the widest bit-vectors", ".eval.", "auto", divisions()),
        new Phase("exact arithmetic", "the longest fractions", ".number.Gcd", "auto", fractions()));
  }

  private static String chain(int steps) {
    return "(declare-const s0 Float32)"
        + repeat(
            steps,
            i ->
"""
(declare-const u# Float32)(declare-const s# Float32)
(assert (= s# (fp.fma RNE s@ u# u#)))
"""
                    .replace("#", Integer.toString(i + 1))
                    .replace("@", Integer.toString(i)))
        + "(assert (fp.isNaN s50))(assert (fp.isNormal s"
        + steps
        + "))";
  }

  /** Can two ways to multiply three numbers differ by more than their result? */
  private static String associativity(String sort) {
    return """
    (declare-const x F)(declare-const y F)(declare-const z F)
    (define-const p F (fp.mul RNE x (fp.mul RNE y z)))
    (define-const q F (fp.mul RNE z (fp.mul RNE y x)))
    (assert (and (fp.isNormal (fp.mul RNE y z)) (fp.isNormal (fp.mul RNE y x))))
    (assert (and (fp.isNormal p) (fp.isNormal q) (fp.lt (fp.abs p) (fp.abs (fp.sub RNE q p)))))
    """
        .replace("F", sort);
  }

  /** A chain of remainders that does not repeat itself. */
  private static String divisions() {
    return """
    (define-const ones (_ BitVec W) (bvnot (_ bv0 W)))
    (define-const one (_ BitVec W) (_ bv1 W))
        (define-const d (_ BitVec W) (bvudiv (bvlshr ones (_ bv500000 W)) (_ bv77773 W)))
    """
            .replace("W", Integer.toString(Sort.MAX_BIT_VEC_WIDTH))
        + "(assert (= ones "
        + "(bvurem (bvnot (bvshl ".repeat(1000)
        + "ones"
        + " one)) d)".repeat(1000)
        + "))";
  }

  private static String fractions() {
    String above = BigInteger.valueOf(3).pow(80_000).toString();
    String below = BigInteger.valueOf(7).pow(45_000).toString();
    return "(define-const a Real "
        + above
        + ")(define-const b Real "
        + below
        + ")"
        + repeat(1000, i -> "(assert (> (/ (+ a " + i + ") b) 0))");
  }

  private static String repeat(int count, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining());
  }
}
