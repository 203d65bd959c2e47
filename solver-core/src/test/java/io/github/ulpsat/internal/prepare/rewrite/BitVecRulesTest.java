package io.github.ulpsat.internal.prepare.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.BitVecTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.BruteForce;
import io.github.ulpsat.internal.testing.RandomTerms;
import io.github.ulpsat.internal.testing.Shape;
import io.github.ulpsat.internal.testing.Values;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Each rewritten term is compared with its original on every assignment. */
class BitVecRulesTest {
  private static final int COUNT = Integer.getInteger("count", 1500);
  private static final Set<Op> BINARY = EnumSet.range(Op.BV_AND, Op.BV_CONCAT);

  static {
    BINARY.remove(Op.BV_NEG);
    BINARY.addAll(List.of(Op.EQ, Op.BV_ULT, Op.BV_SLT));
  }

  private final TermFactory terms = new TermFactory();
  private final Rewriter rewriter = new Rewriter(terms, Budget.unlimited());

  private void assertSameMeaning(Term term) {
    Term rewritten = rewriter.rewrite(term);
    if (!rewritten.equals(term)) {
      List<Term> differ = List.of(terms.not(terms.eq(term, rewritten)));
      assertFalse(BruteForce.isSatisfiable(differ), () -> Agreement.describe(differ));
    }
  }

  /** Every constant, and one term of each shape that a rule looks for. */
  private List<Term> operands(int width) {
    Sort sort = Sort.bitVec(width);
    Term x = terms.variable("x", sort);
    Term y = terms.variable("y", sort);
    Term p = terms.variable("p", Sort.BOOL);
    Term one = terms.bitVec(width, 1);
    Term allOnes = terms.bitVec(width, -1);
    List<Term> operands = new ArrayList<>(List.of(x, y));
    Values.all(sort).forEach(value -> operands.add(terms.constant(value)));
    operands.addAll(List.of(terms.make(Op.BV_NOT, x), terms.make(Op.BV_NEG, x)));
    operands.addAll(List.of(terms.ite(p, one, allOnes), terms.ite(p, x, one), terms.ite(p, x, y)));
    operands.add(terms.ite(terms.eq(x, y), x, one));
    for (Op op : List.of(Op.BV_ADD, Op.BV_SUB, Op.BV_MUL, Op.BV_XOR, Op.BV_SHL)) {
      operands.addAll(List.of(terms.make(op, x, y), terms.make(op, x, one)));
    }
    operands.add(terms.make(Op.BV_MUL, y, terms.bitVec(width, 3)));
    for (int cut = 1; cut < width; cut++) {
      Term part = terms.extract(width - 1, width - cut, cut == 1 ? x : y);
      operands.add(terms.convert(Op.BV_SIGN_EXTEND, sort, part));
      operands.add(terms.make(Op.BV_CONCAT, part, terms.bitVec(width - cut, 1)));
      operands.add(terms.make(Op.BV_CONCAT, terms.bitVec(width - cut, 0), part));
      operands.add(terms.make(Op.BV_CONCAT, terms.bitVec(width - cut, -1), part));
    }
    return operands;
  }

  @Test
  void everyOperatorOnEveryPairOfShapes() {
    for (int width : new int[] {1, 3}) {
      List<Term> operands = operands(width);
      for (Term x : operands) {
        assertSameMeaning(terms.make(Op.BV_NOT, x));
        assertSameMeaning(terms.make(Op.BV_NEG, x));
        assertSameMeaning(terms.convert(Op.BV_SIGN_EXTEND, Sort.bitVec(width + 2), x));
        for (int high = 0; high < width; high++) {
          for (int low = 0; low <= high; low++) {
            assertSameMeaning(terms.extract(high, low, x));
          }
        }
        for (Term y : operands) {
          BINARY.forEach(op -> assertSameMeaning(terms.make(op, x, y)));
        }
      }
    }
  }

  @Test
  void randomTerms() {
    Shape all = Shape.tinyBitVecs().withAssignments(1 << 8);
    Set<Op> ring =
        EnumSet.of(Op.EQ, Op.BV_ADD, Op.BV_SUB, Op.BV_NEG, Op.BV_NOT, Op.BV_MUL, Op.BV_SHL);
    Set<Op> slices = EnumSet.range(Op.BV_CONCAT, Op.BV_SLT);
    slices.addAll(List.of(Op.EQ, Op.ITE, Op.BV_NOT, Op.BV_AND, Op.BV_OR));
    List<Shape> shapes = List.of(all, all.only(ring::contains), all.only(slices::contains));
    Random random = new Random(1);
    for (int i = 0; i < COUNT; i++) {
      RandomTerms source = new RandomTerms(terms, shapes.get(i % 3), random);
      assertSameMeaning(source.term(source.sort(), 3));
      assertSameMeaning(source.term(Sort.BOOL, 4));
    }
  }

  @Test
  void passesKeepModelsAndCores() {
    Shape sparse = Shape.tinyBitVecs().withSorts(List.of(Sort.bitVec(1), Sort.bitVec(2)));
    for (Shape shape : List.of(sparse.withSize(2, 2), sparse.withSize(3, 1), Shape.tinyBitVecs())) {
      Agreement.assertDecides(() -> new Rewriting(Agreement.bruteForce()), shape, 0, COUNT / 4);
    }
  }

  @Test
  void unconstrainedOperandsSteerEveryOperator() {
    Sort sort = Sort.bitVec(3);
    Term x = terms.variable("x", sort);
    Term y = terms.variable("y", sort);
    for (Op op : BINARY) {
      for (Term right : List.of(y, terms.bitVec(3, 5), terms.make(Op.BV_MUL, y, y))) {
        for (Term term : List.of(terms.make(op, x, right), terms.make(op, right, x))) {
          for (var value : Values.all(term.sort())) {
            Term equation = terms.eq(term, terms.constant(value));
            Agreement.check(
                new Rewriting(Agreement.bruteForce()), new Problem(terms, List.of(equation)));
          }
        }
      }
    }
  }

  @Test
  void aNarrowedCounterKeepsEveryValue() {
    Term counter = new BitVecTerms(terms).zeroExtend(6, terms.variable("start", Sort.bitVec(2)));
    for (int step = 1; step <= 6; step++) {
      Term raised = terms.make(Op.BV_ADD, counter, terms.bitVec(8, step));
      counter = terms.ite(terms.variable("p" + step, Sort.BOOL), raised, counter);
      Term formula = terms.eq(terms.variable("x", Sort.bitVec(8)), rewriter.rewrite(counter));
      Term narrowed =
          Narrowing.narrow(List.of(formula), rewriter, Budget.unlimited())
              .orElseThrow()
              .conjuncts()
              .get(0);
      assertNotEquals(formula, narrowed);
      Term before = formula.arg(1);
      Term after = narrowed.arg(narrowed.arg(0).isVariable() ? 1 : 0);
      assertFalse(BruteForce.isSatisfiable(List.of(terms.not(terms.eq(before, after)))));
    }
  }

  @Test
  void ringLawsHoldAtAnyWidth() {
    Sort sort = Sort.bitVec(1024);
    Term x = terms.variable("x", sort);
    Term y = terms.variable("y", sort);
    Term z = terms.variable("z", sort);
    Term product = terms.make(Op.BV_MUL, x, terms.make(Op.BV_ADD, y, z));
    Term sum = terms.make(Op.BV_ADD, terms.make(Op.BV_MUL, z, x), terms.make(Op.BV_MUL, x, y));
    assertTrue(rewriter.rewrite(terms.eq(product, sum)).isTrue());
    Term doubled = terms.make(Op.BV_SHL, x, terms.bitVec(1024, 1));
    assertEquals(terms.eq(x, y), rewriter.rewrite(terms.eq(terms.make(Op.BV_ADD, x, y), doubled)));
  }

  @Test
  void aWordAssembledFromItsBytesIsThatWord() {
    Term x = terms.variable("x", Sort.bitVec(32));
    Term assembled = terms.bitVec(32, 0);
    for (int low = 0; low < 32; low += 8) {
      Term widened = new BitVecTerms(terms).zeroExtend(24, terms.extract(low + 7, low, x));
      Term placed = terms.make(Op.BV_SHL, widened, terms.bitVec(32, low));
      assembled = terms.make(Op.BV_OR, assembled, placed);
    }
    assertEquals(x, rewriter.rewrite(assembled));
  }
}
