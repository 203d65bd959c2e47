package io.github.ulpsat.internal.lemma;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.exact.ExactEngine;
import io.github.ulpsat.internal.rewrite.Rewriting;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every lemma holds for every operand and mode of tiny formats. */
class LemmasTest {
  private static final Budget BUDGET = Budget.unlimited();

  private final TermFactory terms = new TermFactory();

  private Term operation(Op op, Sort sort, Term mode) {
    Term x = terms.variable("x", sort);
    return switch (op) {
      case FP_FMA -> terms.make(op, mode, x, terms.variable("y", sort), terms.variable("z", sort));
      case FP_SQRT, FP_ROUND -> terms.make(op, mode, x);
      case FP_REM -> terms.make(op, x, terms.variable("y", sort));
      case FP_FROM_FP ->
          terms.convert(op, sort, mode, terms.variable("w", Shape.floats(3, 3).get(0)));
      case FP_FROM_SBV, FP_FROM_UBV ->
          terms.convert(op, sort, mode, terms.variable("n", Sort.bitVec(4)));
      default -> terms.make(op, mode, x, terms.variable("y", sort));
    };
  }

  static Stream<Op> operators() {
    return Stream.of(
        Op.FP_ADD,
        Op.FP_MUL,
        Op.FP_DIV,
        Op.FP_FMA,
        Op.FP_SQRT,
        Op.FP_REM,
        Op.FP_ROUND,
        Op.FP_FROM_FP,
        Op.FP_FROM_SBV,
        Op.FP_FROM_UBV);
  }

  @ParameterizedTest
  @MethodSource("operators")
  void lemmasOfOneOperationAreValid(Op op) {
    for (Sort sort : Shape.floats(2, 2, 2, 4, 3, 3, 4, 2)) {
      assertValid(
          OperationLemmas.of(terms, operation(op, sort, terms.variable("mode", Sort.MODE))));
    }
  }

  @ParameterizedTest
  @MethodSource("operators")
  void monotonicityIsValidWithinAndAcrossFormats(Op op) {
    List<Sort> sorts = Shape.floats(2, 2, 2, 3, 3, 2);
    for (Sort low : sorts) {
      for (Sort high : sorts) {
        Term a = operation(op, low, terms.variable("mode", Sort.MODE));
        Term b = operation(op, high, terms.variable("mode", Sort.MODE));
        assertValid(new MonotonicityLemmas(terms).of(a, b));
        for (int i = 1; low.equals(high) && i < Math.min(a.arity(), 3); i++) {
          List<Term> sharing = new ArrayList<>(b.args());
          sharing.set(i, a.arg(1));
          assertValid(new MonotonicityLemmas(terms).of(a, terms.rebuild(b, sharing)));
        }
      }
    }
  }

  /**
   * Bit-blasting, itself tested on every input, covers all assignments faster than listing them.
   */
  private void assertValid(List<Term> lemmas) {
    for (Term lemma : lemmas) {
      Outcome outcome =
          new ExactEngine(new Options())
              .solve(new Problem(terms, List.of(terms.not(lemma))), BUDGET);
      assertInstanceOf(Outcome.Unsat.class, outcome, () -> lemma + " fails: " + outcome);
    }
  }

  @Test
  void engineAgreesWithBruteForce() {
    Agreement.Tally tally =
        Agreement.assertSound(
            () -> new LemmaEngine(new Rewriting(new ExactEngine(new Options()))),
            Shape.tinyFloats(),
            0,
            200);
    assertTrue(tally.unsat() > 10, tally::toString);
  }
}
