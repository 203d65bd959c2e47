package io.github.ulpsat.internal.sat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Comparators;
import io.github.ulpsat.internal.circuit.Multipliers;
import io.github.ulpsat.internal.circuit.Words;
import io.github.ulpsat.internal.cnf.Cnf;
import io.github.ulpsat.internal.cnf.CnfEncoder;
import io.github.ulpsat.internal.proof.LratProof;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Whatever the search and the simplifier do must reach the log, or these proofs break. */
class RefutationTest {
  @Test
  void randomFormulasAreRefutedThroughSimplification() {
    Random random = new Random(1);
    int refuted = 0;
    for (int run = 0; run < 400; run++) {
      Cnf cnf = new Cnf();
      int variables = 3 + random.nextInt(60);
      while (cnf.variables() < variables) {
        cnf.newVariable();
      }
      int binaries = random.nextInt(4);
      for (int i = 0; i < variables * (4.6 - binaries); i++) {
        int[] clause = new int[random.nextInt(3) < binaries ? 2 : 3];
        Arrays.setAll(clause, k -> (1 + random.nextInt(variables)) * (2 * random.nextInt(2) - 1));
        cnf.addClause(clause);
      }
      Optional<LratProof> proof = SatSolver.refute(cnf, run, random.nextInt(3), Budget.unlimited());
      if (proof.isPresent()) {
        check(cnf, proof.get());
        refuted++;
      }
    }
    assertTrue(refuted > 200 && refuted < 400, "refuted " + refuted);
  }

  @Test
  void aLongSearchIsRefutedThroughDeletionAndRestarts() {
    Circuit c = new Circuit();
    int[] x = Words.inputs(c, 6);
    int[] y = Words.inputs(c, 6);
    int[] z = Words.inputs(c, 6);
    Cnf cnf = new Cnf();
    CnfEncoder encoder = new CnfEncoder(c, cnf);
    encoder.require(Comparators.equal(c, y, z));
    encoder.require(
        Circuit.not(
            Comparators.equal(c, Multipliers.multiply(c, x, y), Multipliers.multiply(c, z, x))));
    encoder.flush(Budget.unlimited());
    int steps = check(cnf, SatSolver.refute(cnf, 0, Budget.unlimited()).orElseThrow());
    assertTrue(steps > 3000, steps + " steps");
  }

  /** Strict LRAT, and every derived clause is used. Returns the number of steps. */
  private static int check(Cnf cnf, LratProof proof) {
    Map<Integer, int[]> clauses = new HashMap<>();
    for (int i = 0; i < cnf.clauses(); i++) {
      clauses.put(i + 1, cnf.clause(i));
    }
    proof.replay(
        (number, literals, hints, spent) -> {
          Set<Integer> falsified = new HashSet<>();
          Arrays.stream(literals).forEach(falsified::add);
          for (int i = 0; i < hints.length; i++) {
            assertNotNull(clauses.get(hints[i]));
            int[] open =
                Arrays.stream(clauses.get(hints[i]))
                    .filter(literal -> !falsified.contains(literal))
                    .distinct()
                    .toArray();
            assertEquals(i == hints.length - 1 ? 0 : 1, open.length);
            Arrays.stream(open).forEach(unit -> assertTrue(falsified.add(-unit)));
          }
          Arrays.stream(spent).forEach(clauses::remove);
          clauses.put(number, literals);
        });
    clauses.keySet().removeIf(number -> number <= cnf.clauses());
    assertEquals(1, clauses.size());
    int last = clauses.keySet().iterator().next();
    assertEquals(0, clauses.get(last).length);
    return last - cnf.clauses();
  }
}
