package io.github.ulpsat.internal.bits.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.RandomFormulas;
import io.github.ulpsat.internal.testing.Shape;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactEngineTest {
  private final TermFactory terms = new TermFactory();
  private final Options options = new Options();
  private final ExactEngine engine = new ExactEngine(options);

  @Test
  void agreesWithBruteForce() {
    Agreement.assertDecides(() -> new ExactEngine(options), Shape.tiny(), 0, 300);
  }

  @Test
  void agreesWithBruteForceWhenConjunctsComeAndGo() {
    Random random = new Random(3);
    for (int seed = 0; seed < 30; seed++) {
      Problem whole = RandomFormulas.problem(Shape.tiny().withSize(3, 6), seed);
      for (int query = 0; query < 6; query++) {
        List<Term> some = new ArrayList<>(whole.conjuncts());
        some.removeIf(conjunct -> random.nextInt(3) == 0);
        Agreement.check(engine, whole.withConjuncts(some).withCore(random.nextInt(4) == 0));
      }
    }
  }

  /** Wide enough for multipliers and dividers to be encoded on demand. */
  @Test
  void findsAModelWhereOneWasPlanted() {
    Shape shape =
        Shape.tinyFloats()
            .withSorts(Shape.floats(4, 14))
            .withSize(3, 5)
            .withAssignments(Double.POSITIVE_INFINITY);
    for (int seed = 0; seed < 60; seed++) {
      Problem problem = RandomFormulas.satisfiable(shape, seed);
      Model model = assertInstanceOf(Outcome.Sat.class, solve(problem)).model();
      assertTrue(new Evaluator(model, Budget.unlimited()).holds(problem.conjuncts()));
    }
  }

  @Test
  void relatedQueriesShareTheirClauses() {
    Term x = terms.variable("x", Sort.bitVec(12));
    Term square = terms.make(Op.BV_MUL, x, x);
    Term base = terms.make(Op.BV_ULT, terms.bitVec(12, 100), square);
    long afterTwo = 0;
    for (int root = 11; root < 40; root++) {
      Term query = terms.eq(square, terms.bitVec(12, (long) root * root));
      assertInstanceOf(Outcome.Sat.class, solve(new Problem(terms, List.of(base, query))));
      afterTwo = root == 12 ? options.statistics().count("cnf-clauses") : afterTwo;
    }
    assertTrue(options.statistics().count("cnf-clauses") < 2 * afterTwo);
  }

  @Test
  void aHardProofIsNotRepeatedForEachRelatedQuery() {
    Term x = terms.variable("x", Sort.bitVec(7));
    Term y = terms.variable("y", Sort.bitVec(7));
    Term multiple = terms.make(Op.BV_MUL, terms.make(Op.BV_UDIV, x, y), y);
    Term law = terms.eq(x, terms.make(Op.BV_ADD, multiple, terms.make(Op.BV_UREM, x, y)));
    Term excused = terms.variable("excused", Sort.bitVec(8));
    Term base = terms.or(terms.not(law), terms.eq(excused, terms.bitVec(8, 0)));
    solve(new Problem(terms, List.of(base)));
    long afterOne = 0;
    for (int i = 1; i <= 10; i++) {
      Term query = terms.eq(excused, terms.bitVec(8, i));
      assertInstanceOf(Outcome.Unsat.class, solve(new Problem(terms, List.of(base, query))));
      afterOne = i == 1 ? options.statistics().count("sat-conflicts") : afterOne;
    }
    assertTrue(options.statistics().count("sat-conflicts") < 2 * afterOne);
  }

  @Test
  void theCoreLeavesOutBystanders() {
    Term x = terms.variable("x", Sort.bitVec(8));
    Term y = terms.variable("y", Sort.bitVec(8));
    Term below = terms.make(Op.BV_ULT, x, y);
    Term above = terms.make(Op.BV_ULT, y, x);
    Term bystander = terms.make(Op.BV_ULT, x, terms.bitVec(8, 100));
    Problem problem = new Problem(terms, List.of(bystander, below, above)).withCore(true);
    assertEquals(new Outcome.Unsat(List.of(below, above)), solve(problem));
  }

  @Test
  void aHintThatIsAModelIsTaken() {
    Term x = terms.variable("x", Sort.bitVec(32));
    Term y = terms.variable("y", Sort.bitVec(32));
    Model hint = new Model();
    hint.put(x, Value.bitVec(32, BigInteger.valueOf(65_521)));
    hint.put(y, Value.bitVec(32, BigInteger.valueOf(65_519)));
    Term product = terms.eq(terms.make(Op.BV_MUL, x, y), terms.bitVec(32, 65_521L * 65_519));
    Outcome outcome = solve(new Problem(terms, List.of(product)).withHint(hint));
    assertEquals(hint.values(), assertInstanceOf(Outcome.Sat.class, outcome).model().values());
  }

  @Test
  void roundsARealLiteralInASymbolicMode() {
    Term mode = terms.variable("mode", Sort.MODE);
    Term tenth = terms.constant(FloatValue.of(0.1));
    Term literal = terms.number(Sort.REAL, Rational.of(BigInteger.ONE, BigInteger.TEN));
    Term below =
        terms.make(Op.FP_LT, terms.convert(Op.FP_FROM_REAL, tenth.sort(), mode, literal), tenth);
    Term notTruncating = terms.not(terms.eq(mode, terms.constant(RoundingMode.RTZ)));
    Outcome outcome = solve(new Problem(terms, List.of(below, notTruncating)));
    assertEquals(
        RoundingMode.RTN, assertInstanceOf(Outcome.Sat.class, outcome).model().get(mode).asMode());
  }

  @Test
  void givesUpOnReals() {
    Term less = terms.make(Op.LT, terms.variable("a", Sort.REAL), terms.variable("b", Sort.REAL));
    assertEquals(Outcome.incomplete(), solve(new Problem(terms, List.of(less))));
  }

  @Test
  void refusesAHugeCircuitAndGoesOn() {
    Term x = terms.variable("x", Sort.bitVec(Sort.MAX_BIT_VEC_WIDTH));
    Problem huge = new Problem(terms, List.of(terms.eq(x, terms.make(Op.BV_MUL, x, x))));
    assertThrows(LimitExceeded.class, () -> solve(huge));
    assertInstanceOf(
        Outcome.Sat.class, solve(new Problem(terms, List.of(terms.variable("p", Sort.BOOL)))));
  }

  @Test
  void goesOnAfterBeingStoppedAnywhere() {
    Sort sort = Sort.floating(new FloatFormat(4, 6));
    Term x = terms.variable("x", sort);
    Term y = terms.variable("y", sort);
    Term product = terms.make(Op.FP_MUL, terms.constant(RoundingMode.RTP), x, y);
    Term lower = terms.make(Op.FP_MUL, terms.constant(RoundingMode.RTN), y, x);
    Problem problem = new Problem(terms, List.of(terms.make(Op.FP_LT, product, lower)));
    Optional<Outcome> outcome = Optional.empty();
    for (long limit = 1; outcome.isEmpty(); limit += limit / 2 + 1) {
      outcome = Budget.unlimited().attempt(limit, part -> engine.solve(problem, part));
    }
    assertInstanceOf(Outcome.Unsat.class, outcome.get());
  }

  @Test
  void deepTermsNeedNoStack() {
    Term p = terms.variable("p", Sort.BOOL);
    Term q = terms.variable("q", Sort.BOOL);
    Term chain = terms.variable("r", Sort.BOOL);
    for (int i = 0; i < 50_000; i++) {
      chain = terms.ite(p, terms.make(Op.XOR, chain, q), q);
    }
    assertInstanceOf(Outcome.Sat.class, solve(new Problem(terms, List.of(chain, p))));
  }

  private Outcome solve(Problem problem) {
    return engine.solve(problem, Budget.unlimited());
  }
}
