package io.github.ulpsat.internal.bits.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.BitVecTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.Shape;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class TruthTableEngineTest {
  private static Outcome solveSquare(int width, long root) {
    TermFactory terms = new TermFactory();
    Term x = terms.variable("x", Sort.bitVec(width));
    Term wide = new BitVecTerms(terms).zeroExtend(width, x);
    Term square = terms.eq(terms.make(Op.BV_MUL, wide, wide), terms.bitVec(2 * width, root * root));
    return new TruthTableEngine().solve(new Problem(terms, List.of(square)), Budget.unlimited());
  }

  @Test
  void agreesWithBruteForce() {
    Agreement.assertDecides(TruthTableEngine::new, Shape.tinyBitVecs(), 0, 200);
  }

  @Test
  void reachesTheOnlySolutionInAnyPass() {
    for (long root : new long[] {0, 63, 64, 2741, 4095}) {
      Model model = solveSquare(12, root).solution().orElseThrow();
      assertEquals(
          List.of(Value.bitVec(12, BigInteger.valueOf(root))),
          List.copyOf(model.values().values()));
    }
  }

  @Test
  void declinesManyInputs() {
    assertEquals(Outcome.incomplete(), solveSquare(27, 5));
  }
}
