package io.github.ulpsat.internal.optimise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.arithmetic.RandomArithmetic;
import io.github.ulpsat.internal.arithmetic.RandomArithmetic.Family;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.optimise.Optimum.Score;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.session.Objective;
import io.github.ulpsat.internal.session.Objective.Extreme;
import io.github.ulpsat.internal.session.Objective.Penalty;
import io.github.ulpsat.internal.session.Objective.Soft;
import io.github.ulpsat.internal.session.Session;
import io.github.ulpsat.internal.session.Watch;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.RandomTerms;
import io.github.ulpsat.internal.testing.Shape;
import io.github.ulpsat.internal.testing.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Optima against enumeration, and against plain checks where there is no end to enumerate. */
class OptimiserTest {
  private static final int SCALE = Integer.getInteger("scale", 1);
  private static final long AMPLE = 2000;

  @Test
  void floatsWordsAndPenaltiesEqualBruteForce() {
    int solved = 0;
    for (int seed = 0; seed < 150 * SCALE; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      TermFactory terms = new TermFactory();
      RandomTerms source =
          new RandomTerms(
              terms, Shape.tiny().without(Op.FP_MIN, Op.FP_MAX).withAssignments(300), random);
      List<Objective> objectives = new ArrayList<>();
      for (int i = random.nextInt(3); i >= 0; i--) {
        Sort sort = source.sort();
        objectives.add(
            (sort.isFloat() || sort.isBitVec()) && random.nextInt(3) > 0
                ? new Extreme("", source.term(sort, 2), random.nextBoolean())
                : penalty(source, random));
      }
      List<Term> hard = List.of(source.term(Sort.BOOL, 2));
      List<Model> all = Values.grid(source.variables(), variable -> Values.all(variable.sort()));
      solved += agrees(terms, hard, objectives, all, "seed " + seed) ? 1 : 0;
    }
    assertTrue(solved > 75 * SCALE);
  }

  @ParameterizedTest
  @EnumSource(names = {"LIA", "NIA"})
  void boundedIntegersEqualBruteForce(Family family) {
    List<Value> range =
        IntStream.rangeClosed(-3, 3).mapToObj(n -> Value.number(Sort.INT, Rational.of(n))).toList();
    int solved = 0;
    for (int seed = 0; seed < 30 * SCALE; seed++) {
      RandomArithmetic source = new RandomArithmetic(family, seed, 3);
      String text =
          source.script() + "(assert (< " + source.number() + " " + source.number() + "))";
      if (text.contains("(div") || text.contains("(mod")) {
        continue; // The grid does not range over the results of division by zero.
      }
      Script script = Script.parse(text);
      List<Term> hard = new ArrayList<>(script.assertions());
      Term pair = hard.remove(hard.size() - 1);
      List<Objective> objectives =
          List.of(new Extreme("", pair.arg(0), seed % 2 == 0), new Extreme("", pair.arg(1), true));
      List<Model> all =
          Values.grid(
              Stream.of("p", "i0", "i1").map(script::variable).toList(),
              variable -> variable.sort().isBool() ? Values.all(Sort.BOOL) : range);
      solved += agrees(script.terms(), hard, objectives, all, text) ? 1 : 0;
    }
    assertTrue(solved > 4 * SCALE);
  }

  @ParameterizedTest
  @EnumSource(names = {"LRA", "LIA", "LIRA", "NRA"})
  void supremaAreApproachedAndNeverPassed(Family family) {
    Set<Boolean> bounded = new HashSet<>();
    for (int seed = 0; seed < (family == Family.NRA ? 15 : 30) * SCALE; seed++) {
      RandomArithmetic source = new RandomArithmetic(family, seed, 0);
      String text =
          source.script() + "(assert (< " + source.number() + " " + source.number() + "))";
      Script script = Script.parse(text);
      List<Term> hard = new ArrayList<>(script.assertions());
      Extreme goal = new Extreme("", hard.remove(hard.size() - 1).arg(0), true);
      Session session = session(script.terms(), family == Family.NRA ? 5 : AMPLE);
      Optimiser optimiser = new Optimiser(session, hard, List.of(goal), new Watch(Watch.NO_LIMIT));
      Outcome outcome = optimiser.run(false);
      if (outcome.solution().isPresent()) {
        Score top = optimiser.optima().get(0).bound();
        assertSupremum(script.terms(), hard, goal.term(), top, text);
        bounded.add(top.value() != null);
      } else {
        assertTrue(outcome instanceof Outcome.Unsat || family == Family.NRA, text);
      }
    }
    assertEquals(Set.of(true, false), bounded);
  }

  private static void assertSupremum(
      TermFactory terms, List<Term> hard, Term goal, Score top, String name) {
    BiPredicate<Op, Rational> possible =
        (order, limit) -> {
          List<Term> all = new ArrayList<>(hard);
          all.add(terms.make(order, terms.number(goal.sort(), limit), goal));
          return session(terms, AMPLE).check(all, false, work -> {}).solution().isPresent();
        };
    if (top.value() == null) {
      assertTrue(possible.test(Op.LT, Rational.of(1_000_000)), name);
      return;
    }
    Rational limit = top.value().asNumber();
    assertEquals(false, possible.test(Op.LT, limit), name);
    assertEquals(top.side() == 0, possible.test(Op.LEQ, limit), name);
    assertTrue(top.side() == 0 || possible.test(Op.LT, limit.add(Rational.of(-1, 9999))), name);
  }

  /** The engine ends the check at its n-th call, for every n until the optimum is proved. */
  @Test
  void aStoppedSearchLeavesItsBestModelAndATrueBound() {
    Script script = Script.parse("(declare-const b (_ BitVec 8))(assert (= (bvurem b #x0d) #x05))");
    Term b = script.variable("b");
    int stops = 0;
    for (boolean proved = false; !proved; stops++) {
      Watch watch = new Watch(Watch.NO_LIMIT);
      AtomicInteger calls = new AtomicInteger(stops + 1);
      Engine exact = Engines.create("exact", new Options());
      Engine hurried =
          (problem, budget) -> {
            if (calls.getAndDecrement() == 0) {
              watch.cancel();
              watch.charge(0);
            }
            return exact.solve(problem, budget);
          };
      Session session = new Session(script.terms(), options -> hurried, new Options());
      Optimiser optimiser =
          new Optimiser(session, script.assertions(), List.of(new Extreme("", b, true)), watch);
      Outcome outcome = optimiser.run(false);
      Optimum optimum = optimiser.optima().get(0);
      proved = optimum.isProved();
      Model best =
          proved
              ? assertInstanceOf(Outcome.Sat.class, outcome).model()
              : assertInstanceOf(Outcome.Unknown.class, outcome).candidate();
      assertNotNull(best);
      assertEquals(5, best.get(b).asUnsigned().intValue() % 13);
      assertEquals(optimum.reached().value(), best.get(b));
      assertTrue(Objects.requireNonNull(optimum.bound().value()).asUnsigned().intValue() >= 252);
    }
    assertTrue(stops > 2);
  }

  private static Penalty penalty(RandomTerms source, Random random) {
    List<Soft> soft = new ArrayList<>();
    for (int i = random.nextInt(8); i >= 0; i--) {
      soft.add(new Soft(source.term(Sort.BOOL, 2), Rational.of(random.nextInt(9) - 2L, 2)));
    }
    return new Penalty("", soft);
  }

  /** Holds the optima and the model to the best of all models. Returns whether there is one. */
  private static boolean agrees(
      TermFactory terms,
      List<Term> hard,
      List<Objective> objectives,
      List<Model> all,
      String name) {
    List<Evaluator> best =
        all.stream().map(OptimiserTest::values).filter(model -> model.holds(hard)).toList();
    Optimiser optimiser =
        new Optimiser(session(terms, AMPLE), hard, objectives, new Watch(Watch.NO_LIMIT));
    Outcome outcome = optimiser.run(false);
    if (best.isEmpty()) {
      assertInstanceOf(Outcome.Unsat.class, outcome, name);
      return false;
    }
    Evaluator found = values(assertInstanceOf(Outcome.Sat.class, outcome, name).model());
    assertTrue(found.holds(hard), name);
    for (Optimum optimum : optimiser.optima()) {
      Objective objective = optimum.objective();
      Value top =
          best.stream()
              .map(model -> value(objective, model))
              .max(Comparator.comparing(value -> merit(value, objective.maximise())))
              .orElseThrow();
      assertEquals(new Optimum(objective, new Score(top, 0), new Score(top, 0)), optimum, name);
      assertEquals(top, value(objective, found), name);
      best = best.stream().filter(model -> value(objective, model).equals(top)).toList();
    }
    return true;
  }

  private static Value value(Objective objective, Evaluator model) {
    if (objective instanceof Extreme extreme) {
      return model.evaluate(extreme.term());
    }
    Rational sum = Rational.ZERO;
    for (Soft soft : ((Penalty) objective).assertions()) {
      sum = model.holds(soft.formula()) ? sum : sum.add(soft.weight());
    }
    return Value.number(Sort.REAL, sum);
  }

  /** No tiny float is as large as an infinity is made here, or as near to zero as a zero. */
  private static Rational merit(Value value, boolean maximise) {
    Rational number;
    if (!value.sort().isFloat()) {
      number = value.sort().isBitVec() ? Rational.of(value.asUnsigned()) : value.asNumber();
    } else if (value.asFloat().isNaN()) {
      return Rational.of(-9999);
    } else {
      FloatValue x = value.asFloat();
      number = x.isFinite() ? x.toRational().abs().max(Rational.of(1, 999)) : Rational.of(999);
      number = x.isNegative() ? number.negate() : number;
    }
    return maximise ? number : number.negate();
  }

  private static Evaluator values(Model model) {
    return new Evaluator(model, Budget.unlimited());
  }

  /** It gives up on a check after so much work. */
  private static Session session(TermFactory terms, long milliseconds) {
    Engine auto = Engines.create("auto", new Options());
    Engine limited =
        (problem, budget) ->
            budget
                .attempt(milliseconds * Budget.MILLISECOND, part -> auto.solve(problem, part))
                .orElseThrow(() -> new LimitExceeded("too hard"));
    return new Session(terms, options -> limited, new Options());
  }
}
