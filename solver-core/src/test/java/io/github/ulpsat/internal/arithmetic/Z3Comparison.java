package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.arithmetic.RandomArithmetic.Family;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.testing.PeerRun;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Has Z3 judge the verdicts and cores of every arithmetic method on seeded random formulas.
 * Arguments: the first seed, the formulas per family, and the command that runs Z3 on a file.
 */
public final class Z3Comparison {
  private static final long MILLISECONDS = 10;
  private static final int BATCH = 50;
  private static final int SECONDS_A_BATCH = 15;

  private record Claim(String who, String verdict) {}

  /** By script; a core is a script of its own. */
  private final Map<String, List<Claim>> claims = new LinkedHashMap<>();

  private final Map<String, Integer> tally = new TreeMap<>();

  private Z3Comparison() {}

  public static void main(String[] args) {
    Z3Comparison comparison = new Z3Comparison();
    int first = Integer.parseInt(args[0]);
    for (int seed = first; seed < first + Integer.parseInt(args[1]); seed++) {
      for (Family family : Family.values()) {
        comparison.collect(family, seed);
      }
    }
    System.exit(comparison.judge(List.of(args).subList(2, args.length)) ? 0 : 1);
  }

  private void collect(Family family, int seed) {
    RandomArithmetic formula = new RandomArithmetic(family, seed, seed % 5 == 0 ? 4 : 0);
    for (String name : family.products ? Contestants.NONLINEAR : Contestants.LINEAR) {
      String who = name + " on " + family + " " + seed;
      Script script = Script.parse(formula.script());
      Outcome outcome;
      try {
        outcome =
            Contestants.solve(Contestants.named(name, seed), script, seed % 3 > 0, MILLISECONDS);
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(who + "\n" + formula.script(), e);
      }
      tally.merge(name + " " + Contestants.verdict(outcome), 1, Integer::sum);
      StringBuilder text = new StringBuilder(formula.declarations());
      for (int i = 0; i < formula.assertions().size(); i++) {
        if (!(outcome instanceof Outcome.Unsat unsat)
            || unsat.core().contains(script.assertions().get(i))) {
          text.append("\n(assert ").append(formula.assertions().get(i)).append(')');
        }
      }
      if (!(outcome instanceof Outcome.Unknown)) {
        claims
            .computeIfAbsent(text.toString(), t -> new ArrayList<>())
            .add(new Claim(who, Contestants.verdict(outcome)));
      }
    }
  }

  private boolean judge(List<String> z3) {
    List<String> answers = ask(z3);
    int index = 0;
    int confirmed = 0;
    int wrong = 0;
    for (Map.Entry<String, List<Claim>> entry : claims.entrySet()) {
      String answer = answers.get(index++);
      for (Claim claim : entry.getValue()) {
        if (claim.verdict.equals(answer)) {
          confirmed++;
        } else if (!answer.equals("unknown")) {
          wrong++;
          System.out.println(claim + " but Z3 says " + answer + "\n" + entry.getKey());
        }
      }
    }
    System.out.println(confirmed + " verdicts confirmed, " + wrong + " contradicted: " + tally);
    return wrong == 0 && confirmed >= claims.size();
  }

  private List<String> ask(List<String> z3) {
    List<String> scripts = List.copyOf(claims.keySet());
    List<String> answers = new ArrayList<>();
    for (int from = 0; from < scripts.size(); from += BATCH) {
      answers.addAll(ask(z3, scripts.subList(from, Math.min(from + BATCH, scripts.size()))));
    }
    return answers;
  }

  /** Z3 now and then misses its own time limit; such a batch is stopped and left undecided. */
  private static List<String> ask(List<String> z3, List<String> scripts) {
    StringBuilder text = new StringBuilder("(set-option :timeout 300)\n");
    for (String script : scripts) {
      text.append("(push)").append(script).append("(check-sat)(pop)\n");
    }
    PeerRun run =
        PeerRun.of(
            new ProcessBuilder(z3).redirectErrorStream(true), text.toString(), SECONDS_A_BATCH);
    if (!run.finished()) {
      return Collections.nCopies(scripts.size(), "unknown");
    }
    List<String> answers = run.output().lines().toList();
    if (answers.size() != scripts.size()) {
      throw new IllegalStateException("Z3 did not answer each question:\n" + answers);
    }
    return answers;
  }
}
