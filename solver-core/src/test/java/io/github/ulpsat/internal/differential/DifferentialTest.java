package io.github.ulpsat.internal.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.testing.Agreement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DifferentialTest {
  private final List<String> reports = new ArrayList<>();

  @Test
  void everyEngineAgreesWithBruteForce() {
    Campaign campaign = new Campaign(Engines::create, null, reports::add);
    for (int seed = 0; seed < 240; seed++) {
      campaign.run(Profile.TINY, seed, Differential.engines(Profile.TINY, seed));
    }
    Map<String, Long> counts = campaign.finish();
    assertEquals(List.of(), reports);
    assertTrue(counts.get("judge brute force confirms sat") > 80, counts.toString());
    assertTrue(counts.get("judge brute force confirms unsat") > 80, counts.toString());
  }

  @Test
  void datatypesAndBindersAgreeWithBruteForce() {
    Campaign campaign = new Campaign(Engines::create, null, reports::add);
    for (int seed = 0; seed < 120; seed++) {
      campaign.run(Profile.EXTENDED, seed, List.of("exact"));
    }
    Map<String, Long> counts = campaign.finish();
    assertEquals(List.of(), reports);
    assertTrue(counts.get("judge brute force confirms sat") > 40, counts.toString());
    assertTrue(counts.get("judge brute force confirms unsat") > 40, counts.toString());
  }

  @Test
  void aWrongUnsatOnAHardScriptNeedsNoPeer() {
    Engine refuses = (problem, budget) -> new Outcome.Unsat(problem.conjuncts());
    Campaign campaign = new Campaign((name, options) -> refuses, null, reports::add);
    campaign.run(Profile.HARD_BITS, 0, List.of("faulty"));
    assertTrue(reports.get(0).contains("lost model"), reports.toString());
  }

  @Test
  void aPlantedFaultIsFoundAndShrunk() {
    Engine deniesRoots =
        (problem, budget) ->
            Terms.postOrder(problem.conjuncts(), budget).stream().anyMatch(t -> t.is(Op.FP_SQRT))
                ? new Outcome.Unsat(problem.conjuncts())
                : Agreement.bruteForce().solve(problem, budget);
    Campaign campaign = new Campaign((name, options) -> deniesRoots, null, reports::add);
    for (int seed = 0; seed < 100 && reports.isEmpty(); seed++) {
      campaign.run(Profile.TINY, seed, List.of("faulty"));
    }
    String report = reports.get(0);
    assertTrue(report.contains("wrong unsat") && report.contains("fp.sqrt"), report);
    assertTrue(report.lines().filter(line -> line.startsWith("(assert")).count() <= 1, report);
  }
}
