package io.github.ulpsat.internal.prepare.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.Shape;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The passes keep satisfiability, and their models and cores are carried back. */
class RewritingTest {
  private final TermFactory terms = new TermFactory();
  private final Sort sort = Sort.floating(FloatFormat.FLOAT32);

  @Test
  void agreesWithBruteForce() {
    Agreement.assertDecides(() -> new Rewriting(Agreement.bruteForce()), Shape.tiny(), 0, 600);
    Agreement.assertDecides(
        () -> new Rewriting(Agreement.bruteForce()), Shape.tiny().withSize(1, 7), 0, 600);
  }

  @Test
  void aLongChainOfDefinitionsIsSolvedByRewritingAlone() {
    List<Term> conjuncts = new ArrayList<>();
    Term one = terms.constant(FloatValue.one(sort.format()));
    Term last = one;
    for (int i = 0; i < 50_000; i++) {
      Term next = terms.variable("x" + i, sort);
      conjuncts.add(
          terms.eq(next, terms.make(Op.FP_ADD, terms.constant(RoundingMode.RNE), last, one)));
      last = next;
    }
    Collections.reverse(conjuncts);
    Model model = assertInstanceOf(Outcome.Sat.class, rewriteOnly(conjuncts)).model();
    assertEquals(50_001, model.get(last).asFloat().toDouble());
  }

  @Test
  void aCoreNamesTheDefinitionsItRestsOnAndNoOthers() {
    Term x = terms.variable("x", sort);
    Term y = terms.variable("y", sort);
    Term one = terms.constant(FloatValue.one(sort.format()));
    Term idle = terms.eq(terms.variable("z", sort), y);
    List<Term> needed =
        List.of(
            terms.eq(x, one), terms.eq(y, terms.make(Op.FP_NEG, x)), terms.make(Op.FP_LT, x, y));
    List<Term> conjuncts = new ArrayList<>(needed);
    conjuncts.add(0, idle);
    assertEquals(
        Set.copyOf(needed),
        Set.copyOf(assertInstanceOf(Outcome.Unsat.class, rewriteOnly(conjuncts)).core()));
  }

  @Test
  void aBoundDecidesExactlyTheComparisonsThatFollowFromIt() {
    Term x = terms.variable("x", Sort.bitVec(2));
    List<Term> values = IntStream.range(0, 4).mapToObj(i -> word(x, i)).toList();
    for (Op order : List.of(Op.BV_ULT, Op.BV_SLT)) {
      List<Term> atoms = new ArrayList<>();
      values.forEach(c -> atoms.addAll(List.of(terms.make(order, x, c), terms.make(order, c, x))));
      List<Term> bounds = new ArrayList<>(atoms);
      atoms.forEach(atom -> bounds.add(terms.not(atom)));
      values.forEach(c -> atoms.add(terms.eq(x, c)));
      for (Term bound : bounds) {
        Facts facts = new Facts(List.of(bound), Budget.unlimited());
        for (Term atom : atoms) {
          Optional<Boolean> truth = facts.about(atom).map(Facts.Fact::truth);
          truth.ifPresent(t -> assertFalse(isSatisfiable(bound, t ? terms.not(atom) : atom)));
          if (isSatisfiable(atom) && !isSatisfiable(bound, atom) && isSatisfiable(bound)) {
            assertEquals(Optional.of(false), truth, Agreement.describe(List.of(bound, atom)));
          }
        }
      }
    }
  }

  @Test
  void aVariableOfOnePolarityNeedsNoEngine() {
    Script script =
        Script.parse(
            """
            (declare-const p Bool) (declare-const q Bool) (declare-const x Float32)
            (assert (or p (fp.isNaN x) (not q))) (assert (=> (fp.isZero x) p))
            (assert (not (and q (fp.isNormal x))))""");
    Engine alone = new Rewriting((problem, budget) -> Outcome.incomplete());
    assertInstanceOf(
        Outcome.Sat.class,
        Agreement.check(alone, new Problem(script.terms(), script.assertions())));
  }

  @Test
  void aFloorIsComparedWithAConstantAsItsOperandIs() {
    Term x = terms.variable("x", Sort.REAL);
    Term floor = terms.make(Op.TO_INT, x);
    Term bound = terms.number(Sort.INT, Rational.of(-1));
    for (Op op : List.of(Op.LT, Op.LEQ, Op.EQ)) {
      for (Term atom : List.of(terms.make(op, floor, bound), terms.make(op, bound, floor))) {
        Term image = new Rewriter(terms, Budget.unlimited()).rewrite(atom);
        assertFalse(Terms.postOrder(List.of(image), Budget.unlimited()).contains(floor));
        for (int halves = -6; halves <= 2; halves++) {
          Model model = new Model();
          model.put(x, terms.number(Sort.REAL, Rational.of(halves).divide(Rational.of(2))).value());
          Evaluator values = new Evaluator(model, Budget.unlimited());
          assertEquals(values.holds(atom), values.holds(image));
        }
      }
    }
  }

  private Term word(Term like, int value) {
    return terms.bitVec(like.sort().width(), BigInteger.valueOf(value));
  }

  private boolean isSatisfiable(Term... conjuncts) {
    Problem problem = new Problem(terms, List.of(conjuncts));
    return Agreement.bruteForce().solve(problem, Budget.unlimited()) instanceof Outcome.Sat;
  }

  private Outcome rewriteOnly(List<Term> conjuncts) {
    return new Rewriting((problem, budget) -> Outcome.incomplete())
        .solve(new Problem(terms, conjuncts), Budget.unlimited());
  }
}
