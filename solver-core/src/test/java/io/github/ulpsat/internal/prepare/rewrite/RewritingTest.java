package io.github.ulpsat.internal.prepare.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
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

  private Outcome rewriteOnly(List<Term> conjuncts) {
    return new Rewriting((problem, budget) -> Outcome.incomplete())
        .solve(new Problem(terms, conjuncts), Budget.unlimited());
  }
}
