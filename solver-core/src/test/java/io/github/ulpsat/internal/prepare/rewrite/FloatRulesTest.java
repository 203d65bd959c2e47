package io.github.ulpsat.internal.prepare.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.FloatTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.testing.BruteForce;
import io.github.ulpsat.internal.testing.Shape;
import io.github.ulpsat.internal.testing.Values;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each float rule keeps the value, for every constant, mode and operand of tiny formats. */
class FloatRulesTest {
  private static final Budget BUDGET = Budget.unlimited();
  private static final Sort NARROW = Shape.floats(2, 2).get(0);
  private static final Sort WIDE = Shape.floats(3, 3).get(0);

  private final TermFactory terms = new TermFactory();
  private final Term mode = terms.variable("mode", Sort.MODE);
  private final Term x = terms.variable("x", WIDE);
  private final Term a = terms.variable("a", NARROW);
  private final Term b = terms.variable("b", NARROW);
  private final Term rtz = terms.constant(RoundingMode.RTZ);

  /** Everything that a rule looks at in an operand. */
  private List<Term> shapes() {
    Term other = terms.convert(Op.FP_FROM_FP, WIDE, rtz, b);
    return List.of(
        x,
        terms.make(Op.FP_NEG, x),
        terms.make(Op.FP_ABS, x),
        terms.convert(Op.FP_FROM_FP, WIDE, rtz, a),
        other,
        terms.make(Op.FP_NEG, other));
  }

  private List<List<Term>> pairs() {
    List<Term> operands = new ArrayList<>(shapes());
    Values.all(WIDE).forEach(value -> operands.add(terms.constant(value)));
    List<List<Term>> pairs = new ArrayList<>();
    for (Term shape : shapes()) {
      for (Term operand : operands) {
        pairs.add(List.of(shape, operand));
        pairs.add(List.of(operand, shape));
      }
    }
    return pairs;
  }

  @Test
  void arithmetic() {
    for (List<Term> pair : pairs()) {
      for (RoundingMode literal : RoundingMode.values()) {
        for (Op op : List.of(Op.FP_ADD, Op.FP_MUL, Op.FP_DIV)) {
          assertKept(terms.make(op, terms.constant(literal), pair.get(0), pair.get(1)));
        }
      }
      assertKept(terms.make(Op.FP_FMA, rtz, pair.get(0), pair.get(1), x));
      assertKept(terms.make(Op.FP_REM, pair));
      assertKept(new FloatTerms(terms).min(pair.get(0), pair.get(1)));
      assertKept(new FloatTerms(terms).max(pair.get(0), pair.get(1)));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,2, 4,6", "2,3, 5,8", "3,3, 5,8", "2,4, 5,10", "3,3, 4,8", "3,3, 5,6"})
  void computingInAWiderFormat(
      int exponent, int significand, int wideExponent, int wideSignificand) {
    List<Sort> sorts = Shape.floats(exponent, significand, wideExponent, wideSignificand);
    Term rne = terms.constant(RoundingMode.RNE);
    Term p = terms.convert(Op.FP_FROM_FP, sorts.get(1), rne, terms.variable("p", sorts.get(0)));
    Term q = terms.convert(Op.FP_FROM_FP, sorts.get(1), rne, terms.variable("q", sorts.get(0)));
    List<Term> results = new ArrayList<>(List.of(terms.make(Op.FP_SQRT, rne, p)));
    for (Op op : List.of(Op.FP_ADD, Op.FP_MUL, Op.FP_DIV)) {
      results.add(terms.make(op, rne, p, terms.make(Op.FP_NEG, q)));
      for (double literal : new double[] {3, 1.0625}) {
        Term constant =
            terms.convert(Op.FP_FROM_FP, p.sort(), rne, terms.constant(FloatValue.of(literal)));
        results.add(terms.make(op, rne, constant, p));
      }
    }
    for (Term result : results) {
      assertKept(terms.convert(Op.FP_FROM_FP, sorts.get(0), rne, result));
    }
  }

  @Test
  void comparisons() {
    for (List<Term> pair : pairs()) {
      for (Op op : List.of(Op.EQ, Op.FP_EQ, Op.FP_LT, Op.FP_LEQ)) {
        assertKept(terms.make(op, pair));
      }
    }
  }

  @Test
  void signsClassesAndConversions() {
    for (Term shape : shapes()) {
      for (Op op : Op.values()) {
        if (op == Op.FP_NEG || op == Op.FP_ABS || op.name().startsWith("FP_IS")) {
          assertKept(terms.make(op, shape));
        }
      }
      for (Sort target : Shape.floats(2, 2, 2, 4, 4, 2, 3, 3, 4, 4)) {
        assertKept(terms.convert(Op.FP_FROM_FP, target, mode, shape));
      }
    }
    Term bits = new FloatTerms(terms).toBits(a);
    assertKept(
        terms.convert(
            Op.FP_FROM_BITS,
            NARROW,
            terms.ite(terms.make(Op.FP_IS_ZERO, b), bits, terms.bitVec(4, 5))));
  }

  @Test
  void foldingLeavesUnspecifiedResultsOpen() {
    Term plus = terms.constant(FloatValue.zero(WIDE.format(), false));
    Term nan = terms.constant(FloatValue.nan(WIDE.format()));
    FloatTerms floats = new FloatTerms(terms);
    Rewriter rewriter = new Rewriter(terms, BUDGET);
    assertKept(floats.min(plus, terms.make(Op.FP_NEG, plus)));
    assertTrue(rewriter.rewrite(floats.toBitVec(rtz, nan, 4, true)).is(Op.APPLY));
    assertEquals(terms.bitVec(4, 0), rewriter.rewrite(floats.toBitVec(rtz, plus, 4, true)));
  }

  private void assertKept(Term term) {
    Term rewritten = new Rewriter(terms, BUDGET).rewrite(term);
    if (!rewritten.equals(term)) {
      assertFalse(
          BruteForce.isSatisfiable(List.of(terms.not(terms.eq(term, rewritten)))),
          () -> term + " became " + rewritten);
    }
  }
}
