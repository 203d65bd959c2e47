package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.smtlib.Command;
import io.github.ulpsat.internal.smtlib.CommandReader;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.smtlib.Scope;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.smtlib.ScriptError;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.testing.BruteForce;
import io.github.ulpsat.internal.testing.Enumeration;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs scripts on engines, has every claim judged, and reports each failure shrunk. */
final class Campaign {
  private static final int BATCH = 60;
  private static final long BRUTE_FORCE_LIMIT = 30 * Budget.MILLISECOND;
  private static final int MAX_REPORTS_OF_A_KIND = 2;

  /** Conflicts after which the SAT solver simplifies, deletes clauses, and simplifies again. */
  private static final long[] MILESTONES = {300, 1000, 10_300};

  /** A script on an engine. */
  private record Run(Profile profile, long seed, List<Step> script, String engine) {}

  private final BiFunction<String, Options, Engine> engines;
  private final @Nullable Peers peers;
  private final Consumer<String> report;
  private final Map<String, Long> counts = new TreeMap<>();
  private final boolean certifying = Boolean.getBoolean("certify");
  private final Map<Claim, Run> waiting = new LinkedHashMap<>();

  Campaign(
      BiFunction<String, Options, Engine> engines, @Nullable Peers peers, Consumer<String> report) {
    this.engines = engines;
    this.peers = peers;
    this.report = report;
  }

  /** Runs the script of a seed. Claims for peers wait until there are enough to start them. */
  void run(Profile profile, long seed, List<String> names) {
    List<Step> script = profile.script(seed);
    count("scripts");
    count("scripts " + profile);
    Map<Claim, Run> claims = new LinkedHashMap<>();
    for (String name : names) {
      Run run = new Run(profile, seed, script, name);
      Transcript transcript = transcript(run, script);
      transcript.verdicts.forEach(verdict -> count("engine " + name + " " + verdict));
      transcript.conflicts.forEach(this::countMilestones);
      if (!transcript.faults.isEmpty()) {
        fail(run, transcript.faults.get(0));
      }
      transcript.claims.forEach(claim -> claims.putIfAbsent(claim, run));
    }
    if (certifying) {
      claims.forEach(this::certify);
    }
    if (profile.isTiny()) {
      claims.forEach(
          (claim, run) -> conclude(claim, run, Map.of("brute force", bruteForce(claim))));
    } else if (peers != null) {
      waiting.putAll(claims);
    }
    if (waiting.size() >= BATCH) {
      askPeers();
    }
  }

  private void certify(Claim claim, Run run) {
    String answer = Certificates.judge(claim);
    if (answer.equals(Peers.UNKNOWN) || answer.equals(claim.verdict())) {
      count(claim.verdict() + (answer.equals(Peers.UNKNOWN) ? " not certified" : " certified"));
    } else {
      count("failures");
      report.accept(
          "; FAILURE, seed " + run.seed + ", certificate: " + answer + "\n" + claim.script());
    }
  }

  private void countMilestones(long conflicts) {
    for (long milestone : MILESTONES) {
      if (conflicts >= milestone) {
        count("checks past " + milestone + " conflicts");
      }
    }
  }

  /** Judges what is still waiting, and returns the counts of everything. */
  Map<String, Long> finish() {
    askPeers();
    counts.putIfAbsent("failures", 0L);
    return counts;
  }

  private void askPeers() {
    Map<Claim, Map<String, String>> verdicts = new LinkedHashMap<>();
    waiting.keySet().forEach(claim -> verdicts.put(claim, new TreeMap<>()));
    for (String peer : Peers.NAMES) {
      List<Claim> claims = new ArrayList<>(waiting.keySet());
      claims.removeIf(claim -> !waiting.get(claim).profile.peers.contains(peer));
      int time =
          waiting.values().stream().mapToInt(run -> run.profile.peerMilliseconds()).max().orElse(0);
      List<String> answers = claims.isEmpty() ? List.of() : peers().decide(peer, claims, time);
      for (int i = 0; i < claims.size(); i++) {
        verdicts.get(claims.get(i)).put(peer, answers.get(i));
      }
    }
    waiting.forEach((claim, run) -> conclude(claim, run, verdicts.get(claim)));
    waiting.clear();
  }

  /** A peer that objects is overruled only if another peer is on our side. */
  private void conclude(Claim claim, Run run, Map<String, String> verdicts) {
    boolean supported = verdicts.containsValue(claim.verdict());
    count(supported ? "claims confirmed" : "claims not confirmed");
    verdicts.forEach(
        (judge, verdict) -> {
          if (verdict.equals(claim.verdict())) {
            count("judge " + judge + " confirms " + verdict);
          } else if (verdict.equals(Peers.UNKNOWN)) {
            count("judge " + judge + " undecided");
          } else if (supported || (!run.profile.isTiny() && isUpheld(claim, judge))) {
            count("judge " + judge + " overruled");
            report.accept(
                "; seed " + run.seed + ": " + judge + " is overruled on\n" + claim.script());
          } else {
            fail(run, "wrong " + claim.verdict() + " by " + judge + ": " + verdict);
          }
        });
  }

  /**
   * The arbiter may not know the objector's own operators, so it gets a core as ulpsat prints it. A
   * misread operator still shows in the claims of sat, which it gets as they were written.
   */
  private boolean isUpheld(Claim claim, String objector) {
    Claim plain = claim.satisfiable() ? claim : new Claim(reprinted(claim.script()), false);
    return peers().arbitrate(plain, objector).equals(claim.verdict());
  }

  private static String reprinted(String script) {
    Scope scope = new Scope(new TermFactory());
    CommandReader reader = new CommandReader(new StringReader(script), scope);
    List<Term> formulas = new ArrayList<>();
    for (Command command = reader.next(); command != null; command = reader.next()) {
      formulas.addAll(command.terms());
    }
    return Printer.script(scope, formulas).replace("(set-logic ALL)", "");
  }

  private static String bruteForce(Claim claim) {
    try {
      Script script = Script.parse(claim.script());
      return Budget.unlimited()
          .attempt(
              BRUTE_FORCE_LIMIT,
              budget -> {
                List<Term> formulas = new ArrayList<>(script.assertions());
                formulas.replaceAll(
                    formula -> Enumeration.withoutBinders(script.terms(), formula, budget));
                return BruteForce.model(formulas, budget);
              })
          .map(model -> model.isPresent() ? "sat" : "unsat")
          .orElse(Peers.UNKNOWN);
    } catch (BruteForce.TooLarge e) {
      return Peers.UNKNOWN;
    } catch (ScriptError e) {
      return e.toString();
    }
  }

  private void fail(Run run, String fault) {
    String kind = fault.substring(0, fault.indexOf(':'));
    count("failures");
    if (count("failures of " + run.engine + ": " + kind) <= MAX_REPORTS_OF_A_KIND) {
      boolean asksPeers = kind.startsWith("wrong") && !run.profile.isTiny();
      int tries = asksPeers || run.profile.isHard() ? 80 : 2000;
      List<Step> shrunk = Shrinker.shrink(run.script, script -> shows(kind, run, script), tries);
      String heading = "; FAILURE, seed " + run.seed + ", engine " + run.engine + ", " + fault;
      report.accept(heading + "\n" + Step.print(shrunk));
    }
  }

  private boolean shows(String kind, Run run, List<Step> script) {
    Transcript transcript = transcript(run, script);
    if (!transcript.faults.isEmpty()) {
      return transcript.faults.get(0).startsWith(kind);
    }
    for (Claim claim : transcript.claims) {
      String prefix = "wrong " + claim.verdict() + " by ";
      if (kind.startsWith(prefix)) {
        String verdict =
            run.profile.isTiny()
                ? bruteForce(claim)
                : peers()
                    .decide(
                        kind.substring(prefix.length()),
                        List.of(claim),
                        run.profile.peerMilliseconds())
                    .get(0);
        if (!verdict.equals(claim.verdict()) && !verdict.equals(Peers.UNKNOWN)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Search cannot say unsat, so it would spend its whole limit on half of the scripts. */
  private Transcript transcript(Run run, List<Step> script) {
    long limit = run.profile.workLimit / (run.engine.equals("search") ? 8 : 1);
    Transcript transcript =
        new Transcript(script, options -> engines.apply(run.engine, options), limit);
    if (run.profile.isHard()
        && transcript.claims.stream().anyMatch(claim -> HardScripts.refutes(run.seed, claim))) {
      transcript.faults.add("lost model: the planted model satisfies the core");
    }
    return transcript;
  }

  private Peers peers() {
    return Objects.requireNonNull(peers, "these scripts need peers");
  }

  private long count(String name) {
    return counts.merge(name, 1L, Long::sum);
  }
}
