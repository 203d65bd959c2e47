package io.github.ulpsat.internal.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.cnf.Cnf;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * What certificates take from the rest of the product is part of their format. If a figure here
 * changes, released certificates break: see "Later releases" in docs/certificates.md.
 */
class EditionTest {
  private static final String DECLARATIONS =
      """
      (declare-const m RoundingMode) (declare-const p Bool) (declare-const q Bool)
      (declare-const x Float16) (declare-const y Float16) (declare-const z Float16)
      (declare-const a (_ BitVec 16)) (declare-const b (_ BitVec 16)) (declare-const r Real)
      """;

  private static final List<String> FORMULAS =
      List.of(
          "(xor p (=> q (ite p (distinct a b) (= m RTZ))))",
          "(bvule (bvsub (bvmul a b) (bvudiv a b)) (bvadd (bvneg a) (bvurem a b)))",
          "(bvsgt (bvshl a (bvlshr a b)) (bvxor (bvashr a b) (bvor (bvand a b) (bvnot b))))",
          "(= (bvsdiv a b) (concat ((_ extract 3 0) a) ((_ sign_extend 4) ((_ extract 8 1) b))))",
          "(fp.geq (fp.sub m x y) (fp.mul m (fp.abs x) (fp.div m y z)))",
          "(fp.gt (fp.add RNE x y) (fp.mul RNE x (fp.div RTZ y ((_ to_fp 5 11) RNE 0.1))))",
          "(fp.eq (fp.fma m x y z) (fp.sqrt m (fp.roundToIntegral m (fp.rem x y))))",
          "(= (fp.min x y) (fp.max ((_ to_fp 5 11) a) ((_ to_fp 5 11) m ((_ to_fp 3 4) m z))))",
          "(fp.lt (fp.div m (fp.add m x z) y) z)",
          "(fp.lt ((_ to_fp 5 11) m a) ((_ to_fp_unsigned 5 11) m b))",
          "(bvslt ((_ fp.to_sbv 8) m x) ((_ fp.to_ubv 8) m y))",
          "(or (fp.isNormal x) (fp.isSubnormal y) (fp.isZero z) (fp.isInfinite x) (fp.isNaN y))",
          "(or (fp.isNegative x) (fp.isPositive y) (> (- (fp.to_real z) r) (* 2.0 (/ r 3.0))))");

  private static Script script() {
    return Script.parse(DECLARATIONS + "(assert " + String.join(") (assert ", FORMULAS) + ")");
  }

  private static int hash(List<Term> formulas) {
    Map<Term, Integer> numbers = new HashMap<>();
    StringBuilder text = new StringBuilder();
    for (Term term : Terms.postOrder(formulas, Budget.unlimited())) {
      numbers.put(term, numbers.size());
      text.append(TermSyntax.name(term.op())).append(TermSyntax.name(term.sort()));
      text.append(term.args().stream().map(numbers::get).toList());
    }
    return text.toString().hashCode();
  }

  @Test
  void theReaderGivesTheTermsOfVersionOne() {
    assertEquals(1237028188, hash(script().assertions()));
  }

  /** A certificate spells out the parts of a lemma that it cites. */
  @Test
  void theLemmasKeepTheirShapes() {
    Script script = script();
    List<Term> operations = Terms.postOrder(script.assertions(), Budget.unlimited());
    operations.removeIf(term -> !term.sort().isFloat());
    List<Term> lemmas = new ArrayList<>();
    for (Term r : operations) {
      for (String name : List.of("nan", "sign", "operands")) {
        LemmaRules.instance(name, List.of(r), script.terms()).ifPresent(lemmas::add);
      }
      for (Term s : operations) {
        for (String name : List.of("congruence", "monotone", "inverse", "mean")) {
          LemmaRules.instance(name, List.of(r, s), script.terms()).ifPresent(lemmas::add);
        }
      }
    }
    assertEquals(1475550159, hash(lemmas));
  }

  @Test
  void theEncoderGivesTheClausesOfEditionOne() {
    Script script = script();
    Cnf formula = BitRule.encode(script.terms(), script.assertions(), Set.of(), Budget.unlimited());
    int hash = formula.variables();
    for (int i = 0; i < formula.clauses(); i++) {
      hash = 31 * hash + Arrays.hashCode(formula.clause(i));
    }
    assertEquals(-187362264, hash);
  }
}
