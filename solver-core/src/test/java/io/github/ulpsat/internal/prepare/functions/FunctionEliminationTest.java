package io.github.ulpsat.internal.prepare.functions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Universe;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.RandomFormulas;
import io.github.ulpsat.internal.testing.Shape;
import io.github.ulpsat.internal.testing.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FunctionEliminationTest {
  private static final int COUNT = Integer.getInteger("count", 100);
  private static final Sort BIT = Sort.bitVec(1);
  private static final Sort PAIR = Sort.bitVec(2);
  private static final Sort WORD = Sort.bitVec(32);
  private static final Sort FLOAT = Sort.floating(new FloatFormat(2, 2));
  private static final Sort DECLARED = Sort.uninterpreted("U");
  private static final Shape ARRAYS =
      Shape.tiny().with(Op.SELECT, Op.STORE, Op.CONST_ARRAY).only(FunctionEliminationTest::isPlain);

  private final TermFactory terms = new TermFactory();

  private static boolean isPlain(Op op) {
    return !op.name().contains("_") || op == Op.CONST_ARRAY || op == Op.BV_ADD || op == Op.FP_EQ;
  }

  /** The wrapper, around an engine that refuses whatever should have been removed. */
  private static Engine eliminating(int eagerLimit) {
    Engine leaf = Agreement.bruteForce();
    return new FunctionElimination(
        (problem, budget) -> {
          for (Term term : Terms.postOrder(problem.conjuncts(), budget)) {
            assertFalse(term.is(Op.APPLY) || term.sort().isArray() || term.sort().equals(DECLARED));
          }
          return leaf.solve(problem, budget);
        },
        new Options().with(FunctionElimination.EAGER_LIMIT, eagerLimit));
  }

  private static void agreesEagerlyAndLazily(Shape shape) {
    for (int limit : new int[] {0, 4, 10_000}) {
      Agreement.Tally tally = Agreement.assertSound(() -> eliminating(limit), shape, limit, COUNT);
      assertTrue(tally.unknown() <= COUNT / 10 && tally.unsat() > COUNT / 10, tally.toString());
    }
  }

  @Test
  void unspecifiedResults() {
    Shape conversions =
        Shape.tiny()
            .only(op -> isPlain(op) || op.hasFallback() || op == Op.FP_NEG)
            .withSorts(List.of(FLOAT, PAIR))
            .withHiddenFunctions();
    agreesEagerlyAndLazily(conversions);
  }

  @Test
  void functionsAndDeclaredSorts() {
    agreesEagerlyAndLazily(
        ARRAYS.with(Op.APPLY).withSorts(List.of(BIT, PAIR, DECLARED, Sort.BOOL)).withSize(3, 5));
  }

  @Test
  void arraysOverFiniteIndices() {
    List<Sort> sorts =
        List.of(
            Sort.array(Sort.BOOL, PAIR),
            Sort.array(PAIR, Sort.BOOL),
            Sort.array(BIT, FLOAT),
            Sort.array(Sort.MODE, BIT));
    agreesEagerlyAndLazily(ARRAYS.withSorts(sorts).withSize(3, 4));
  }

  @Test
  void arraysInArraysAndFunctions() {
    Sort flags = Sort.array(BIT, Sort.BOOL);
    List<Sort> sorts = List.of(flags, Sort.array(BIT, flags), Sort.array(flags, BIT));
    agreesEagerlyAndLazily(
        ARRAYS.with(Op.APPLY).withSorts(sorts).withSize(3, 3).withAssignments(300));
  }

  @Test
  void aProblemWithoutThemIsPassedOnAsItIs() {
    Problem problem = RandomFormulas.problem(Shape.tiny(), 1);
    List<Problem> passed = new ArrayList<>();
    Engine recorder =
        (given, budget) -> {
          passed.add(given);
          return Outcome.incomplete();
        };
    new FunctionElimination(recorder, new Options()).solve(problem, Budget.unlimited());
    assertSame(problem, passed.get(0));
  }

  @Test
  void congruenceHasOneNaNAndTwoZeros() {
    Symbol f = terms.function("f", List.of(FLOAT), PAIR);
    Term x = terms.variable("x", FLOAT);
    Term y = terms.variable("y", FLOAT);
    Term differ = terms.not(terms.eq(terms.apply(f, List.of(x)), terms.apply(f, List.of(y))));
    assertInstanceOf(Outcome.Sat.class, solve(differ, terms.make(Op.FP_EQ, x, y)));
    Term nan = terms.constant(FloatValue.nan(FLOAT.format()));
    assertInstanceOf(
        Outcome.Unsat.class, solve(differ, terms.eq(x, nan), terms.make(Op.FP_IS_NAN, y)));
  }

  @Test
  void storesCanFillAnArrayIndexedByFloats() {
    Sort sort = Sort.array(FLOAT, Sort.BOOL);
    Term full = terms.convert(Op.CONST_ARRAY, sort, terms.constant(true));
    Term array = terms.convert(Op.CONST_ARRAY, sort, terms.constant(false));
    for (Value index : Values.all(FLOAT)) {
      assertInstanceOf(Outcome.Unsat.class, solve(terms.eq(array, full)));
      array = terms.make(Op.STORE, array, terms.constant(index), terms.constant(true));
    }
    assertInstanceOf(Outcome.Sat.class, solve(terms.eq(array, full)));
  }

  @Test
  void aDeclaredSortIsNotTakenToBeInfinite() {
    Sort sort = Sort.array(DECLARED, Sort.BOOL);
    Term full = terms.convert(Op.CONST_ARRAY, sort, terms.constant(true));
    Term empty = terms.convert(Op.CONST_ARRAY, sort, terms.constant(false));
    Term one = terms.make(Op.STORE, empty, terms.variable("u", DECLARED), terms.constant(true));
    assertInstanceOf(Outcome.Unknown.class, solve(terms.eq(one, full)));
    assertInstanceOf(Outcome.Unsat.class, solve(terms.eq(empty, full)));
  }

  @Test
  void aSolutionWithoutValuesIsNoProofThatADeclaredSortIsSmall() {
    Script script =
        Script.parse(
            """
            (declare-sort U 0) (declare-const u U) (declare-const v U) (declare-const x Real)
            (assert (distinct u v))
            (assert (= (store ((as const (Array U Bool)) false) u true)
                       ((as const (Array U Bool)) true)))
            (assert (= (* x x) 2))
            """);
    Problem problem = new Problem(script.terms(), script.assertions());
    Outcome outcome = Engines.create("auto", new Options()).solve(problem, Budget.unlimited());
    assertInstanceOf(Outcome.Unknown.class, outcome);
  }

  @Test
  void finiteSortsAreNumberedWithoutGaps() {
    for (Sort sort : List.of(Sort.BOOL, Sort.MODE, PAIR, FLOAT, Sort.array(Sort.BOOL, FLOAT))) {
      Set<Value> numbered = new HashSet<>();
      LongStream.range(0, sort.cardinality()).forEach(n -> numbered.add(Universe.nth(sort, n)));
      assertEquals(new HashSet<>(Values.all(sort)), numbered);
    }
  }

  @Test
  void aLongChainOfStoresIsReadInLinearWork() {
    int length = 20_000;
    Term base = terms.variable("base", WORD);
    Term array = terms.variable("memory", Sort.array(WORD, WORD));
    for (int i = 0; i < length; i++) {
      array = terms.make(Op.STORE, array, offset(base, i), terms.bitVec(32, i));
    }
    List<Term> conjuncts = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      conjuncts.add(terms.eq(terms.make(Op.SELECT, array, offset(base, i)), terms.bitVec(32, i)));
    }
    Budget budget = Budget.unlimited();
    assertInstanceOf(
        Outcome.Sat.class, eliminating(0).solve(new Problem(terms, conjuncts), budget));
    assertTrue(budget.spent() < 3000L * length, "work: " + budget.spent());
  }

  private Term offset(Term base, int offset) {
    return terms.make(Op.BV_ADD, base, terms.bitVec(32, offset));
  }

  private Outcome solve(Term... conjuncts) {
    return eliminating(100).solve(new Problem(terms, List.of(conjuncts)), Budget.unlimited());
  }
}
