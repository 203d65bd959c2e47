package io.github.ulpsat.javasmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Model.ValueAssignment;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.visitors.FormulaTransformationVisitor;

/** Seeded random formulas, against SMTInterpol, a pure-Java back end of JavaSMT. */
class AgreementTest extends Fixture {
  @ParameterizedTest
  @EnumSource
  void verdictsAgreeAndModelsHold(RandomFormulas.Theory theory) throws Exception {
    Set<Boolean> verdicts = new HashSet<>();
    try (SolverContext peer = SolverContextFactory.createSolverContext(Solvers.SMTINTERPOL);
        ProverEnvironment judge = peer.newProverEnvironment()) {
      for (int seed = 0; seed < 40 * Integer.getInteger("scale", 1); seed++) {
        BooleanFormula ours = new RandomFormulas(context, theory, seed).formula(3);
        BooleanFormula theirs = new RandomFormulas(peer, theory, seed).formula(3);
        prover.push(ours);
        judge.push(theirs);
        boolean unsat = judge.isUnsat();
        verdicts.add(unsat);
        assertEquals(unsat, prover.isUnsat(), ours::toString);
        if (!unsat) {
          BooleanFormula values =
              prover.getModelAssignments().stream()
                  .map(ValueAssignment::getAssignmentAsFormula)
                  .collect(bools.toConjunction());
          assertTrue(prover.getModel().evaluate(ours));
          judge.addConstraint(peer.getFormulaManager().translateFrom(values, formulas));
          assertFalse(judge.isUnsat(), values::toString);
        }
        judge.pop();
        prover.pop();
        prover.push(formulas.translateFrom(theirs, peer.getFormulaManager()));
        assertEquals(unsat, prover.isUnsat(), theirs::toString);
        prover.pop();
        assertEquals(
            ours,
            formulas.transformRecursively(ours, new FormulaTransformationVisitor(formulas) {}));
      }
    }
    assertEquals(Set.of(true, false), verdicts);
  }
}
