package io.github.ulpsat.internal.prepare.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.script.Scripts;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.BruteForce;
import io.github.ulpsat.internal.testing.Values;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The passes that turn conjuncts into definitions. */
class SolvedFormsTest {
  private static final Budget UNLIMITED = Budget.unlimited();
  private static final Sort WORD = Sort.bitVec(2);

  private final TermFactory terms = new TermFactory();
  private final Rewriter rewriter = new Rewriter(terms, UNLIMITED);
  private final List<Term> words =
      Stream.of("x", "y", "z").map(name -> terms.variable(name, WORD)).toList();
  private final List<Term> flags =
      Stream.of("p", "q").map(name -> terms.variable(name, Sort.BOOL)).toList();
  private final Random random = new Random(1);

  private Term pick(List<Term> pool) {
    return pool.get(random.nextInt(pool.size()));
  }

  private Term sum(int depth) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return random.nextInt(4) == 0 ? terms.bitVec(2, random.nextInt(4)) : pick(words);
    }
    return terms.make(random.nextBoolean() ? Op.BV_ADD : Op.BV_SUB, sum(depth - 1), sum(depth - 1));
  }

  private Term block(int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 6)) {
      case 0 -> random.nextBoolean() ? pick(flags) : terms.not(terms.eq(pick(flags), pick(flags)));
      case 1, 2 -> terms.eq(pick(words), sum(1));
      case 3 -> choice(depth - 1);
      default -> terms.and(block(depth - 1), block(depth - 1));
    };
  }

  private Term choice(int depth) {
    return terms.ite(terms.make(Op.BV_ULT, sum(0), sum(1)), block(depth), block(depth));
  }

  private void assertKeepsMeaning(Pass pass, Supplier<Term> formulas) {
    int applied = 0;
    for (int i = 0; i < 400; i++) {
      Term formula = rewriter.rewrite(formulas.get());
      Optional<Reduction> step = pass.apply(List.of(formula), rewriter, UNLIMITED);
      // A slice brings in new variables, and has a test of its own.
      if (step.isPresent() && !formula.arg(0).is(Op.BV_EXTRACT)) {
        applied++;
        List<Term> differ =
            List.of(terms.not(terms.eq(formula, terms.and(step.get().conjuncts()))));
        assertFalse(BruteForce.isSatisfiable(differ), () -> Agreement.describe(differ));
      }
    }
    assertTrue(applied > 40, applied + " applications");
  }

  @Test
  void hoistedAssignmentsMeanTheSame() {
    assertKeepsMeaning(Assignments::hoist, () -> choice(2));
  }

  @Test
  void pairedClausesKeepModelsAndCores() {
    int applied = 0;
    for (int i = 0; i < 300; i++) {
      Term guard = block(0);
      List<Term> conjuncts =
          Terms.distinct(
              List.of(
                  terms.or(guard, block(0)),
                  block(1),
                  terms.not(terms.and(guard, terms.not(block(0)))),
                  block(1)),
              UNLIMITED);
      List<Term> rewritten = conjuncts.stream().map(rewriter::rewrite).toList();
      applied += Assignments.pairClauses(rewritten, rewriter, UNLIMITED).isPresent() ? 1 : 0;
      Agreement.check(
          new Rewriting(Agreement.bruteForce()), new Problem(terms, conjuncts).withCore(true));
    }
    assertTrue(applied > 30, applied + " applications");
  }

  @Test
  void solvedSumsMeanTheSame() {
    assertKeepsMeaning(WordEquations::solve, () -> terms.eq(sum(2), sum(2)));
  }

  @Test
  void everyConstantSliceKeepsModelsAndCores() {
    Term x = terms.variable("x", Sort.bitVec(4));
    Term square = terms.make(Op.BV_ULT, terms.make(Op.BV_MUL, x, x), x);
    for (int high = 0; high < 4; high++) {
      for (int low = 0; low <= high; low++) {
        Term slice = terms.extract(high, low, x);
        for (Value value : Values.all(slice.sort())) {
          Problem problem =
              new Problem(terms, List.of(terms.eq(slice, terms.constant(value)), square));
          Agreement.check(new Rewriting(Agreement.bruteForce()), problem.withCore(true));
        }
      }
    }
  }

  private static String rewritingAlone(String script) {
    return Scripts.run(
        (script + "(check-sat)").getBytes(StandardCharsets.UTF_8),
        Scripts.with(new Rewriting((problem, budget) -> Outcome.incomplete())));
  }

  @Test
  void twoCopiesOfAProgramMerge() {
    String copy =
        """
        (declare-const lo# (_ BitVec 64)) (declare-const hi# (_ BitVec 64))
        (assert (ite (bvult a b) (and (= lo# a) (= hi# b)) (and (= lo# b) (= hi# a))))
        """;
    assertEquals(
        "unsat",
        rewritingAlone(
            "(declare-const a (_ BitVec 64)) (declare-const b (_ BitVec 64))"
                + copy.replace('#', '1')
                + copy.replace('#', '2')
                + "(assert (distinct (bvudiv hi1 lo1) (bvudiv hi2 lo2)))"));
  }

  @Test
  void aKnownLowBitEntersPolynomials() {
    assertEquals(
        "unsat",
        rewritingAlone(
            """
            (declare-const a (_ BitVec 8))
            (define-fun square ((x (_ BitVec 8))) (_ BitVec 8) (bvmul x x))
            (assert (= ((_ extract 0 0) a) #b1))
            (assert (distinct (square (square (square (bvsub a #x01)))) #x00))
            """));
  }
}
