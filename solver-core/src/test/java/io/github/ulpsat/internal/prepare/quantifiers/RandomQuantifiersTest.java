package io.github.ulpsat.internal.prepare.quantifiers;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.portfolio.Engines;
import io.github.ulpsat.internal.term.Binders;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.BruteForce;
import io.github.ulpsat.internal.testing.RandomTerms;
import io.github.ulpsat.internal.testing.Shape;
import io.github.ulpsat.internal.testing.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the engine to brute force, on tiny sorts where a quantifier can be spelt out. */
class RandomQuantifiersTest {
  private static final int COUNT = Integer.getInteger("ulpsat.quantifiers.count", 40);
  private static final Sort DECLARED = Sort.uninterpreted("U");
  private static final long BRUTE_FORCE_LIMIT = 10 * Budget.MILLISECOND;
  private static final Budget UNLIMITED = Budget.unlimited();

  @Test
  void bitVectors() {
    agree(Shape.tinyBitVecs().withSorts(List.of(Sort.bitVec(2), Sort.bitVec(3))));
  }

  @Test
  void floats() {
    List<Sort> sorts = Shape.floats(2, 2);
    sorts.add(Sort.bitVec(2));
    agree(Shape.tiny().withSorts(sorts));
  }

  @Test
  void functions() {
    agree(logic().with(Op.APPLY, Op.BV_ADD).withSorts(List.of(Sort.bitVec(1), Sort.bitVec(2))));
  }

  @Test
  void arrays() {
    Sort array = Sort.array(Sort.bitVec(2), Sort.bitVec(1));
    agree(logic().with(Op.SELECT, Op.STORE, Op.BV_ADD).withSorts(List.of(array)));
  }

  @Test
  void declaredSorts() {
    agree(logic().with(Op.APPLY).withSorts(List.of(DECLARED)).withAssignments(100));
  }

  private static Shape logic() {
    return Shape.tiny().only(op -> op.compareTo(Op.EQ) <= 0);
  }

  private static void agree(Shape shape) {
    int sat = 0;
    int unsat = 0;
    for (int seed = 0; seed < COUNT; seed++) {
      Case test = new Case(shape, seed);
      try {
        Outcome outcome = test.check();
        sat += outcome instanceof Outcome.Sat ? 1 : 0;
        unsat += outcome instanceof Outcome.Unsat ? 1 : 0;
      } catch (AssertionError | RuntimeException fault) {
        throw new AssertionError("seed " + seed + ": " + test.conjuncts, fault);
      }
    }
    assertTrue(sat > COUNT / 10 && unsat > COUNT / 10, sat + " sat, " + unsat + " unsat");
    assertTrue(sat + unsat >= COUNT * 0.7, sat + unsat + " decided");
  }

  private static final class Case {
    final TermFactory terms = new TermFactory();
    final Binders binders = new Binders(terms, UNLIMITED);
    final List<Term> conjuncts = new ArrayList<>();
    final Random random;
    final RandomTerms source;

    /** They need not differ, so they make every universe of up to two members. */
    final List<Term> members =
        List.of(terms.variable("a", DECLARED), terms.variable("b", DECLARED));

    Case(Shape shape, long seed) {
      random = new Random(new SplittableRandom(seed).nextLong());
      source = new RandomTerms(terms, shape, random);
      for (int i = random.nextInt(3); i >= 0; i--) {
        conjuncts.add(quantify(formula(2)));
      }
    }

    private Term formula(int depth) {
      if (depth == 0) {
        Sort sort = source.sort();
        return random.nextBoolean()
            ? source.term(Sort.BOOL, 1 + random.nextInt(2))
            : terms.eq(source.term(sort, random.nextInt(2)), source.term(sort, 2));
      }
      Term left = formula(depth - 1);
      Term right = formula(random.nextInt(depth));
      Term formula =
          switch (random.nextInt(6)) {
            case 0 -> terms.and(left, right);
            case 1 -> terms.eq(left, right);
            case 2 -> terms.or(left, right);
            case 3 -> left;
            default -> terms.implies(left, right);
          };
      return random.nextBoolean() ? quantify(formula) : formula;
    }

    private Term quantify(Term body) {
      List<Term> bound = new ArrayList<>(Terms.variables(List.of(body), UNLIMITED));
      Collections.shuffle(bound, random);
      bound = bound.subList(0, Math.min(bound.size(), 1 + random.nextInt(2)));
      return random.nextInt(3) > 0
          ? binders.forall(bound, body, List.of())
          : binders.exists(bound, body, List.of());
    }

    /** The outcome, if brute force could confirm it in time. */
    Outcome check() {
      Problem problem = new Problem(terms, Terms.distinct(conjuncts, UNLIMITED)).withCore(true);
      Engine engine = Engines.create("exact", new Options());
      return UNLIMITED
          .attempt(Agreement.WORK_LIMIT, budget -> engine.solve(problem, budget))
          .flatMap(
              outcome -> UNLIMITED.attempt(BRUTE_FORCE_LIMIT, budget -> confirm(outcome, budget)))
          .orElseGet(Outcome::incomplete);
    }

    private Outcome confirm(Outcome outcome, Budget budget) {
      if (outcome instanceof Outcome.Sat sat) {
        Term spelt = spellOut(terms.and(conjuncts), universe(sat.model()), budget);
        assertTrue(new Evaluator(sat.model(), budget).holds(spelt), "spelt out");
        assertTrue(new Evaluator(sat.model(), UNLIMITED).holds(conjuncts), "by its own judge");
      } else if (outcome instanceof Outcome.Unsat unsat) {
        assertTrue(conjuncts.containsAll(unsat.core()));
        List<Term> spelt =
            new ArrayList<>(List.of(spellOut(terms.and(unsat.core()), members, budget)));
        for (Term term : Terms.postOrder(spelt, budget)) {
          if (term.sort().equals(DECLARED)) {
            spelt.add(0, terms.or(members.stream().map(member -> terms.eq(term, member)).toList()));
          }
        }
        assertFalse(BruteForce.model(spelt, budget).isPresent(), "the core has a model");
      }
      return outcome;
    }

    /** The members that a model mentions. */
    private List<Term> universe(Model model) {
      Set<Value> values = new LinkedHashSet<>(List.of(Value.defaultOf(DECLARED)));
      values.addAll(model.values().values());
      for (Term term : Terms.withinBinders(conjuncts, UNLIMITED)) {
        if (term.is(Op.APPLY)) {
          values.addAll(model.table(term.function()).values());
          Model.Definition definition = model.definition(term.function());
          Terms.withinBinders(
                  definition == null ? List.of() : List.of(definition.body()), UNLIMITED)
              .stream()
              .filter(Term::isConstant)
              .forEach(constant -> values.add(constant.value()));
        }
      }
      return values.stream()
          .filter(value -> value.sort().equals(DECLARED))
          .map(terms::constant)
          .toList();
    }

    private Term spellOut(Term formula, List<Term> universe, Budget budget) {
      return Terms.fold(
          formula,
          new HashMap<Term, Term>(),
          (term, operands) -> {
            Term rebuilt = terms.rebuild(term, operands);
            return term.is(Op.FORALL) ? instances(rebuilt, List.of(), universe, budget) : rebuilt;
          },
          budget);
    }

    private Term instances(Term forall, List<Term> chosen, List<Term> universe, Budget budget) {
      if (chosen.size() == forall.binder().arity()) {
        return spellOut(binders.instantiate(forall, chosen), universe, budget);
      }
      Sort sort = forall.binder().sorts().get(chosen.size());
      List<Term> domain =
          sort.equals(DECLARED)
              ? universe
              : Values.all(sort).stream().map(terms::constant).toList();
      return terms.and(
          domain.stream()
              .map(
                  next ->
                      instances(
                          forall,
                          Stream.concat(chosen.stream(), Stream.of(next)).toList(),
                          universe,
                          budget))
              .toList());
    }
  }
}
