package io.github.ulpsat.javasmt;

import static org.junit.jupiter.api.Assertions.assertFalse;

import org.sosy_lab.java_smt.api.ArrayFormulaManager;
import org.sosy_lab.java_smt.api.BitvectorFormulaManager;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.FloatingPointFormulaManager;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.QuantifiedFormulaManager;
import org.sosy_lab.java_smt.api.RationalFormulaManager;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.api.SolverException;

/** A new context with its managers. */
abstract class Fixture {
  final SolverContext context = UlpsatContext.create();
  final FormulaManager formulas = context.getFormulaManager();
  final BooleanFormulaManager bools = formulas.getBooleanFormulaManager();
  final IntegerFormulaManager ints = formulas.getIntegerFormulaManager();
  final RationalFormulaManager reals = formulas.getRationalFormulaManager();
  final BitvectorFormulaManager words = formulas.getBitvectorFormulaManager();
  final FloatingPointFormulaManager floats = formulas.getFloatingPointFormulaManager();
  final ArrayFormulaManager arrays = formulas.getArrayFormulaManager();
  final QuantifiedFormulaManager quantifiers = formulas.getQuantifiedFormulaManager();
  final ProverEnvironment prover = context.newProverEnvironment(ProverOptions.values());

  final IntegerFormula number(long value) {
    return ints.makeNumber(value);
  }

  final Model model() throws SolverException, InterruptedException {
    assertFalse(prover.isUnsat());
    return prover.getModel();
  }
}
