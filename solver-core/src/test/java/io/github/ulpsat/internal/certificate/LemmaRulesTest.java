package io.github.ulpsat.internal.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.bits.exact.ExactEngine;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.Shape;
import io.github.ulpsat.internal.testing.Values;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Every instance of a named lemma holds, for all operands and modes of tiny formats. */
class LemmaRulesTest {
  private static final Budget BUDGET = Budget.unlimited();
  private static final List<Sort> SORTS = Shape.floats(2, 2, 2, 3, 3, 2);

  private final TermFactory terms = new TermFactory();

  /** One operation of each kind, also of those that no rule is about, over new variables. */
  private List<Term> operations(Sort sort) {
    Term mode = terms.variable("m", Sort.MODE);
    Term x = terms.variable("x", sort);
    Term y = terms.variable("y", sort);
    Term word = terms.variable("n", Sort.bitVec(4));
    return List.of(
        terms.make(Op.FP_ADD, mode, x, y),
        terms.make(Op.FP_MUL, mode, x, y),
        terms.make(Op.FP_DIV, mode, x, y),
        terms.make(Op.FP_FMA, mode, x, y, x),
        terms.make(Op.FP_SQRT, mode, x),
        terms.make(Op.FP_ROUND, mode, x),
        terms.make(Op.FP_REM, x, y),
        terms.make(Op.FP_MIN, x, y, terms.variable("z", Sort.BOOL)),
        terms.convert(Op.FP_FROM_FP, sort, mode, terms.variable("w", Shape.floats(3, 3).get(0))),
        terms.convert(Op.FP_FROM_SBV, sort, mode, word),
        terms.convert(Op.FP_FROM_UBV, sort, mode, word),
        terms.make(Op.BV_UDIV, word, word),
        terms.make(Op.FP_NEG, x));
  }

  private List<Term> instances(List<String> names, Term... about) {
    return names.stream()
        .flatMap(name -> LemmaRules.instance(name, List.of(about), terms).stream())
        .toList();
  }

  @Test
  void lemmasOfOneOperationHoldOfAllExactValues() {
    int count = 0;
    for (Sort sort : SORTS) {
      for (Term operation : operations(sort)) {
        List<Term> lemmas = instances(LemmaRules.UNARY, operation);
        count += lemmas.size();
        for (Term lemma : lemmas) {
          assertValid(Agreement.bruteForce(), lemma);
        }
      }
    }
    assertEquals(18 * SORTS.size(), count);
  }

  /** A pair has a million assignments: bit-blasting covers them all, and exact values a sample. */
  @Test
  void lemmasOfTwoOperationsHold() {
    Random random = new Random(0);
    int count = 0;
    for (Sort sort : SORTS) {
      List<Term> others = operations(sort);
      for (Term r : operations(sort)) {
        for (Term s : others) {
          for (Term lemma : instances(LemmaRules.BINARY, r, s)) {
            count++;
            assertValid(new ExactEngine(new Options()), lemma);
            assertHoldsOfSample(lemma, random);
          }
        }
      }
    }
    assertEquals(25 * SORTS.size(), count);
  }

  @Test
  void halfASumLiesBetweenItsOperands() {
    Random random = new Random(0);
    for (Sort sort : SORTS) {
      Term sum = operations(sort).get(0);
      for (Op op : List.of(Op.FP_MUL, Op.FP_DIV)) {
        Term half = terms.make(op, terms.variable("n", Sort.MODE), sum, terms.variable("c", sort));
        Term lemma = LemmaRules.instance("mean", List.of(half, sum), terms).orElseThrow();
        assertValid(new ExactEngine(new Options()), lemma);
        assertHoldsOfSample(lemma, random);
      }
    }
  }

  @Test
  void aRuleSaysNothingOfOtherTerms() {
    Term sum = operations(SORTS.get(0)).get(0);
    Term wider = operations(SORTS.get(1)).get(0);
    assertEquals(List.of(), instances(LemmaRules.BINARY, sum, wider));
    assertEquals(List.of(), instances(LemmaRules.BINARY, sum));
    assertEquals(List.of(), instances(LemmaRules.UNARY, sum, sum));
    assertEquals(List.of(), instances(LemmaRules.UNARY));
    assertEquals(List.of(), instances(List.of("associative"), sum));

    List<Sort> domain = List.of(sum.sort(), sum.sort());
    List<Term> operands = sum.args().subList(1, 3);
    Term f = terms.apply(terms.function("f", domain, sum.sort()), operands);
    Term g = terms.apply(terms.function("g", domain, sum.sort()), operands);
    assertEquals(List.of(), instances(LemmaRules.BINARY, f, g));
  }

  private void assertValid(Engine engine, Term lemma) {
    Outcome outcome = engine.solve(new Problem(terms, List.of(terms.not(lemma))), BUDGET);
    assertInstanceOf(Outcome.Unsat.class, outcome, () -> lemma + " fails: " + outcome);
  }

  private static void assertHoldsOfSample(Term lemma, Random random) {
    List<Term> variables = Terms.variables(List.of(lemma), BUDGET);
    for (int i = 0; i < 200; i++) {
      Model model = new Model();
      variables.forEach(variable -> model.put(variable, Values.random(variable.sort(), random)));
      assertTrue(new Evaluator(model, BUDGET).holds(lemma), () -> lemma + " fails in " + model);
    }
  }
}
