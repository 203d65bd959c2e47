package io.github.ulpsat.javasmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FunctionDeclaration;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.QuantifiedFormulaManager.Quantifier;
import org.sosy_lab.java_smt.api.Tactic;
import org.sosy_lab.java_smt.api.visitors.DefaultFormulaVisitor;
import org.sosy_lab.java_smt.api.visitors.TraversalProcess;

/** Visitors, substitution, tactics, parsing and dumping. */
class FormulasTest extends Fixture {
  private final IntegerFormula i = ints.makeVariable("i");
  private final IntegerFormula j = ints.makeVariable("j");

  private List<String> describe(Formula root) {
    List<String> seen = new ArrayList<>();
    formulas.visitRecursively(
        root,
        new DefaultFormulaVisitor<>() {
          @Override
          protected TraversalProcess visitDefault(Formula formula) {
            return TraversalProcess.CONTINUE;
          }

          @Override
          public TraversalProcess visitConstant(Formula formula, Object value) {
            return note(value);
          }

          @Override
          public TraversalProcess visitFunction(
              Formula formula, List<Formula> operands, FunctionDeclaration<?> declaration) {
            assertEquals(formula, formulas.makeApplication(declaration, operands));
            return note(declaration.getKind());
          }

          @Override
          public TraversalProcess visitQuantifier(
              BooleanFormula formula,
              Quantifier quantifier,
              List<Formula> variables,
              BooleanFormula body) {
            assertEquals(formula, quantifiers.mkQuantifier(quantifier, variables, body));
            return note(quantifier);
          }

          private TraversalProcess note(Object what) {
            seen.add(what.toString());
            return TraversalProcess.CONTINUE;
          }
        });
    return seen.stream().sorted().toList();
  }

  @Test
  void visitorsSeeJavaSmtsKinds() {
    BooleanFormula formula =
        formulas.parse(
            """
        (declare-const x Float32) (declare-fun f ((_ BitVec 4)) Bool)
        (assert (= (fp.leq x (fp.sqrt RTZ x)) (f ((_ extract 3 0) (fp.to_ieee_bv x)))))
        (assert (exists ((k Int)) (<= k (select ((as const (Array Int Int)) i) 7))))""");
    assertEquals(
        "[7, AND, BV_EXTRACT, CONST, EXISTS, FP_AS_IEEEBV, FP_LE, FP_SQRT, IFF, LTE, SELECT, TOWARD_ZERO, UF]",
        describe(formula).toString());
    assertEquals(Set.of("x", "i"), formulas.extractVariables(formula).keySet());
    assertEquals(Set.of("x", "i", "f"), formulas.extractVariablesAndUFs(formula).keySet());
  }

  @Test
  void substitutionLeavesBoundVariablesAlone() throws InterruptedException {
    BooleanFormula least = quantifiers.forall(i, ints.lessOrEquals(j, i));
    assertEquals(
        quantifiers.forall(j, ints.lessOrEquals(i, j)),
        formulas.substitute(least, Map.of(j, i, i, number(0))));
    assertEquals(number(5), formulas.simplify(ints.add(number(2), number(3))));
  }

  @Test
  void tacticsKeepTheMeaning() throws Exception {
    BooleanFormula formula =
        formulas.parse("(declare-fun f (Int) Int) (assert (not (=> (= i j) (= (f i) (f j)))))");
    for (Tactic tactic : List.of(Tactic.NNF, Tactic.ACKERMANNIZATION, Tactic.QE_LIGHT)) {
      assertTrue(prover.isUnsatWithAssumptions(List.of(formulas.applyTactic(formula, tactic))));
    }
  }

  @Test
  void aDumpHasWhatItNeedsAndReadsBack() {
    IntegerFormula odd = ints.makeVariable("a name");
    BooleanFormula formula = ints.lessThan(odd, i);
    String text = formulas.dumpFormula(formula).toString();
    assertEquals(
        "(declare-fun |a name| () Int)\n(declare-fun i () Int)\n(assert (< |a name| i))\n", text);
    assertEquals(formula, formulas.parse(text));
    assertEquals(
        formula, formulas.parse("(declare-const i Int) ; declare-const\n(assert (< |a name| i))"));
    formulas.parse("(declare-fun unused () Bool)");
    assertEquals(formulas.parse("(assert unused)"), bools.makeVariable("unused"));
  }

  @Test
  void mistakesAreIllegalArguments() {
    assertThrows(IllegalArgumentException.class, () -> reals.makeVariable("i"));
    assertThrows(
        IllegalArgumentException.class, () -> formulas.parse("(declare-const i Bool) (assert i)"));
    assertThrows(IllegalArgumentException.class, () -> formulas.parse("(assert (< i k))"));
    assertThrows(IllegalArgumentException.class, () -> reals.makeNumber("1/0"));
    IntegerFormula foreign =
        UlpsatContext.create().getFormulaManager().getIntegerFormulaManager().makeVariable("i");
    assertThrows(IllegalArgumentException.class, () -> ints.add(i, foreign));
  }
}
