package io.github.ulpsat.internal.floats.interval;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.Shape;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The facts handed on are true of every model, and include the expected ones. */
class RootBoundsTest {
  @Test
  void agreesWithBruteForce() {
    Agreement.assertDecides(
        () -> new RootBounds(Agreement.bruteForce()), Shape.tinyFloats(), 0, 600);
  }

  @Test
  void fixesTheSignAndExponentOfABoundedVariable() {
    Script script =
        Script.parse(
            "(declare-const x Float32)"
                + "(assert (fp.leq ((_ to_fp 8 24) RNE 1.0) x ((_ to_fp 8 24) RNE 1.75)))");
    TermFactory terms = script.terms();
    List<Term> handedOn = new ArrayList<>();
    Engine recorder =
        (problem, budget) -> {
          handedOn.addAll(problem.conjuncts());
          return Outcome.incomplete();
        };
    new RootBounds(recorder).solve(new Problem(terms, script.assertions()), Budget.unlimited());
    Term x = script.variable("x");
    Term bits = terms.make(Op.FP_TO_BITS, x, terms.bitVec(32, -1));
    assertTrue(handedOn.contains(terms.eq(terms.extract(31, 23, bits), terms.bitVec(9, 127))));
    assertTrue(handedOn.contains(terms.not(terms.make(Op.FP_IS_SUBNORMAL, x))));
  }
}
