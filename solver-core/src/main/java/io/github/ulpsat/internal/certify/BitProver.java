package io.github.ulpsat.internal.certify;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certificate.BitRule;
import io.github.ulpsat.internal.cnf.Cnf;
import io.github.ulpsat.internal.proof.LratProof;
import io.github.ulpsat.internal.sat.SatSolver;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;

/** Proves by bit-blasting: the SAT search is logged, and its log trimmed to a proof in LRAT. */
final class BitProver {
  private BitProver() {}

  static Optional<Proof> refute(TermFactory terms, List<Term> facts, Budget budget) {
    return refute(terms, facts, List.of(), budget);
  }

  /** The opaque terms count as variables. */
  static Optional<Proof> refute(
      TermFactory terms, List<Term> facts, Collection<Term> opaque, Budget budget) {
    Cnf formula = BitRule.encode(terms, facts, new HashSet<>(opaque), budget);
    int variables = formula.variables();
    int clauses = formula.clauses();
    return SatSolver.refute(formula, 0, budget)
        .map(
            lrat ->
                out -> {
                  out.step("bits").terms(facts).end();
                  out.step("opaque").terms(opaque).end();
                  out.step("cnf").index(BitRule.EDITION).index(variables).index(clauses).end();
                  write(lrat, out);
                });
  }

  private static void write(LratProof lrat, StepWriter out) {
    lrat.replay(
        (number, literals, hints, spent) -> {
          out.step(Integer.toString(number));
          list(literals, out);
          list(hints, out).end();
          if (literals.length > 0 && spent.length > 0) {
            list(spent, out.step(Integer.toString(number)).word("d")).end();
          }
        });
  }

  private static StepWriter list(int[] numbers, StepWriter out) {
    for (int number : numbers) {
      out.index(number);
    }
    return out.index(0);
  }
}
