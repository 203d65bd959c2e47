package io.github.ulpsat.internal.floats.lemma;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.bits.exact.ExactEngine;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every lemma holds for every operand and mode of tiny formats. */
class LemmasTest {
  private static final Budget BUDGET = Budget.unlimited();

  private final TermFactory terms = new TermFactory();
  private final Formulas is = new Formulas(terms);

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
      assertValid(OperationLemmas.of(terms, operation(op, sort, mode())));
    }
  }

  @ParameterizedTest
  @MethodSource("operators")
  void monotonicityIsValidWithinAndAcrossFormats(Op op) {
    List<Sort> sorts = Shape.floats(2, 2, 2, 3, 3, 2);
    for (Sort low : sorts) {
      for (Sort high : sorts) {
        Term a = operation(op, low, mode());
        Term b = operation(op, high, mode());
        assertValid(new MonotonicityLemmas(terms).of(a, b));
        assertValid(low.equals(high) ? 1 : 0, new MonotonicityLemmas(terms).congruence(a, b));
        for (int i = 1; low.equals(high) && i < Math.min(a.arity(), 3); i++) {
          List<Term> sharing = new ArrayList<>(b.args());
          sharing.set(i, a.arg(1));
          assertValid(new MonotonicityLemmas(terms).of(a, terms.rebuild(b, sharing)));
        }
      }
    }
  }

  @Test
  void aFusedOperationIsOrderedAgainstAProduct() {
    for (Sort sort : Shape.floats(2, 2, 2, 3, 3, 2)) {
      Term fused = operation(Op.FP_FMA, sort, mode());
      for (int shared = 1; shared <= 2; shared++) {
        Term product = terms.make(Op.FP_MUL, mode(), fused.arg(shared), terms.variable("w", sort));
        assertValid(1, new MonotonicityLemmas(terms).of(fused, product));
        assertValid(1, new MonotonicityLemmas(terms).of(product, fused));
      }
    }
  }

  @Test
  void anInverseBoundsItsOperation() {
    for (Sort sort : Shape.floats(2, 2, 2, 4, 3, 3, 4, 2)) {
      Term x = terms.variable("x", sort);
      Term y = terms.variable("y", sort);
      Term b = terms.variable("b", sort);
      Term minusY = terms.make(Op.FP_NEG, y);
      assertInverse(2, rounded(Op.FP_ADD, x, y), rounded(Op.FP_ADD, b, minusY));
      assertInverse(2, rounded(Op.FP_ADD, minusY, x), rounded(Op.FP_ADD, y, b));
      assertInverse(
          2, rounded(Op.FP_ADD, x, is.literal(x, 1)), rounded(Op.FP_ADD, b, is.literal(x, -1)));
      assertInverse(2, rounded(Op.FP_MUL, y, x), rounded(Op.FP_DIV, b, y));
      assertInverse(2, rounded(Op.FP_MUL, x, x), terms.make(Op.FP_SQRT, mode(), b));
      assertInverse(4, rounded(Op.FP_DIV, x, y), rounded(Op.FP_MUL, b, terms.variable("c", sort)));
      assertInverse(2, rounded(Op.FP_DIV, x, y), rounded(Op.FP_DIV, terms.variable("c", sort), b));
      assertInverse(0, rounded(Op.FP_ADD, x, y), rounded(Op.FP_ADD, b, y));
      assertInverse(0, rounded(Op.FP_MUL, x, y), rounded(Op.FP_DIV, y, b));
      assertInverse(0, rounded(Op.FP_MUL, x, y), terms.make(Op.FP_SQRT, mode(), b));
    }
  }

  private void assertInverse(int count, Term result, Term inverse) {
    assertValid(count, InverseLemmas.of(terms, result, inverse));
  }

  @Test
  void aPowerOfTwoMovesAcrossAComparison() {
    for (Sort sort : Shape.floats(2, 2, 2, 4, 3, 3, 4, 2)) {
      List<Term> products = new ArrayList<>();
      for (double factor : new double[] {-2, -0.5, 0, 0.125, 0.25, 0.5, 1, 2, 3, 4, 8}) {
        Term x = terms.variable("x", sort);
        products.add(rounded(Op.FP_MUL, x, is.literal(x, factor)));
      }
      List<Term> lemmas = new ArrayList<>();
      products.forEach(
          up -> products.forEach(down -> lemmas.addAll(ScalingLemmas.of(terms, up, down))));
      assertTrue(lemmas.size() >= 2);
      assertValid(lemmas);
    }
  }

  @Test
  void aFractionalPartIsBelowItsUnit() {
    for (Sort sort : Shape.floats(2, 4, 3, 2, 3, 4, 4, 3)) {
      Term x = terms.variable("x", sort);
      Term n = terms.variable("n", sort);
      int count = sort.format().exponentBits() > 2 ? 3 : 0;
      assertFraction(count, rounded(Op.FP_ADD, x, is.negate(n)), x);
      assertFraction(0, rounded(Op.FP_ADD, x, n), x);
      for (double unit : new double[] {0.5, 2, 3, 8}) {
        Term quotient = rounded(Op.FP_MUL, x, is.literal(x, 1 / unit));
        Term multiple = is.negate(rounded(Op.FP_MUL, n, is.literal(x, unit)));
        Term negative = rounded(Op.FP_MUL, n, is.literal(x, -unit));
        assertFraction(unit % 2 == 0 ? count : 0, rounded(Op.FP_ADD, x, multiple), quotient);
        assertFraction(unit % 2 == 0 ? count : 0, rounded(Op.FP_ADD, negative, x), quotient);
      }
    }
  }

  private void assertFraction(int count, Term sum, Term quotient) {
    assertValid(count, FractionLemmas.of(terms, sum, terms.make(Op.FP_ROUND, mode(), quotient)));
  }

  private Term word(int width) {
    return terms.variable("w", Sort.bitVec(width));
  }

  private List<Term> wordOperations(int width) {
    List<Term> operations = new ArrayList<>();
    for (Op op : List.of(Op.BV_MUL, Op.BV_UDIV, Op.BV_UREM)) {
      operations.add(terms.make(op, word(width), word(width)));
    }
    Term quotient = operations.get(1);
    operations.add(terms.make(Op.BV_MUL, quotient, quotient.arg(1)));
    return operations;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void lemmasOfWordsAreValidWithinAndAcrossWidths(int width) {
    WordLemmas words = new WordLemmas(terms);
    for (Term first : wordOperations(width)) {
      assertValid(words.of(first));
      for (int otherWidth : new int[] {2, 4}) {
        wordOperations(otherWidth).forEach(second -> assertValid(words.of(first, second)));
      }
    }
  }

  @Test
  void lemmasOfIntegersInFloatsAreValid() {
    for (Sort sort : Shape.floats(2, 2, 2, 4, 3, 3, 4, 2)) {
      IntegerLemmas integers = new IntegerLemmas(terms);
      Term signed = terms.convert(Op.FP_FROM_SBV, sort, mode(), word(3));
      Term unsigned = terms.convert(Op.FP_FROM_UBV, sort, mode(), word(2));
      Term wide = terms.convert(Op.FP_FROM_UBV, sort, mode(), word(7));
      Term negated = terms.make(Op.FP_NEG, rounded(Op.FP_ADD, wide, signed));
      List<Term> operands = List.of(signed, unsigned, wide, negated, is.literal(wide, -2));
      for (Term x : operands) {
        for (Term y : operands) {
          assertValid(1, integers.of(rounded(Op.FP_ADD, x, y)));
          assertValid(1, integers.of(rounded(Op.FP_MUL, x, y)));
        }
        assertValid(1, integers.of(terms.make(Op.FP_ROUND, mode(), x)));
        assertValid(1, integers.of(terms.make(Op.FP_TO_SBV, mode(), x, word(3))));
        assertValid(1, integers.of(terms.make(Op.FP_TO_UBV, mode(), x, word(2))));
      }
      for (Term back : List.of(signed, unsigned, wide)) {
        for (Op op : List.of(Op.FP_TO_SBV, Op.FP_TO_UBV)) {
          assertValid(
              1, integers.of(terms.make(op, mode(), terms.variable("x", sort), word(3)), back));
        }
        assertValid(2, new MonotonicityLemmas(terms).of(signed, back));
        assertValid(2, new MonotonicityLemmas(terms).of(back, unsigned));
      }
    }
  }

  /** Each is hopeless bit by bit. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(fp.leq (fp.neg big) a b big) (not (fp.leq a (fp.div m (fp.add m a b) two) b))",
        "(fp.gt (fp.mul m two (fp.abs (fp.rem a b))) (fp.abs b))",
        "(fp.gt (fp.rem a b) (fp.div m (fp.abs b) two))",
        "(fp.lt (fp.fma m a b (fp.abs c)) (fp.mul m a b))",
        "(fp.leq two a b) (fp.isPositive c) (fp.gt (fp.mul RTN a c) (fp.mul RTP b c))",
        "(fp.leq two a b) (fp.gt (fp.div RTZ c b) (fp.div m c a)) (fp.isPositive c)",
        "(distinct i (bvadd (bvmul (bvudiv i j) j) (bvurem i j)))",
        "(bvule i j) (bvugt (bvudiv i k) (bvudiv j k))",
        "(not (bvsaddo i j)) (distinct (fp.add RNE (real i) (real j)) (real (bvadd i j)))",
        "(distinct i ((_ fp.to_sbv 32) m (real i)))",
        "(fp.gt (fp.sub m a (fp.mul m two (fp.roundToIntegral RTZ (fp.div m a two)))) two)",
        "(fp.isPositive b) (fp.lt a (fp.div m c b)) (fp.gt (fp.mul m a b) c)"
      })
  void refutesInFloat64(String conjuncts) {
    Script script =
        Script.parse(
            """
            (declare-const a Float64) (declare-const b Float64) (declare-const c Float64)
            (declare-const m RoundingMode)
            (declare-const i (_ BitVec 32)) (declare-const j (_ BitVec 32))
            (declare-const k (_ BitVec 32))
            (define-fun real ((n (_ BitVec 32))) Float64 ((_ to_fp 11 53) RNE n))
            (define-const two Float64 ((_ to_fp 11 53) RNE 2))
            (define-const big Float64 ((_ to_fp 11 53) RNE 1e300))
            """
                + "(assert (and "
                + conjuncts
                + "))");
    Outcome outcome =
        Engines.create("lemma", new Options())
            .solve(new Problem(script.terms(), script.assertions()), BUDGET);
    assertInstanceOf(Outcome.Unsat.class, outcome);
  }

  private Term mode() {
    return terms.variable("mode", Sort.MODE);
  }

  private Term rounded(Op op, Term x, Term y) {
    return terms.make(op, mode(), x, y);
  }

  private void assertValid(int count, List<Term> lemmas) {
    assertEquals(count, Set.copyOf(lemmas).size());
    assertValid(lemmas);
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
        Agreement.assertSound(() -> Engines.create("lemma", new Options()), Shape.tiny(), 0, 200);
    assertTrue(tally.unsat() > 10, tally::toString);
  }
}
