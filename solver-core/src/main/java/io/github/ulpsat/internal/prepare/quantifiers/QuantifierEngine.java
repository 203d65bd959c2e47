package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides problems with quantifiers by asking ground engines. It has to be the outermost engine,
 * since it hands on candidates, and its models carry the judge that checks them.
 *
 * <p>Either the ground part or the axioms may be what is hard, so three lanes share the work. The
 * main one first solves the ground part alone, and then runs the {@link InstantiationLoop}. The
 * other two can only refute: one adds instances without waiting for a model, and one leaves out the
 * costly ground conjuncts.
 */
public final class QuantifierEngine implements Engine {
  /** An engine with its name for the statistics, and its share of the work. */
  public record Lane(String name, Engine engine, int share) {}

  /** Makes engines take turns until one has a verdict. */
  @FunctionalInterface
  public interface Racing {
    Engine race(List<Lane> lanes);
  }

  /** How often the terms of instances are matched in turn, when no model says which matter. */
  private static final int GENERATIONS = 3;

  private static final int MAX_MATCHES_A_GENERATION = 64;
  private static final long FOLDED_LIMIT = 100 * Budget.MILLISECOND;

  private final Solvers solvers;
  private final Racing racing;

  /**
   * Each supplier gives a new engine each time, for any terms but quantifiers: see {@link Solvers}.
   */
  public QuantifierEngine(
      Supplier<Engine> ground, Supplier<Engine> judging, Racing racing, Options options) {
    this.solvers = new Solvers(ground, judging, options.statistics(), 0);
    this.racing = racing;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Workbench bench = new Workbench(problem.terms(), budget);
    List<Term> skolemised = new Skolemisation(bench).apply(problem.conjuncts());
    List<Premise> premises = new ArrayList<>();
    for (int i = 0; i < skolemised.size(); i++) {
      Set<Term> origin = Set.of(problem.conjuncts().get(i));
      bench.conjuncts(skolemised.get(i)).forEach(part -> premises.add(new Premise(part, origin)));
    }
    Query query = new Query(problem, premises, Universes.of(problem.conjuncts(), budget), bench);
    if (query.ground.size() == premises.size()) {
      return query.solveGround(budget);
    }
    List<Lane> lanes =
        List.of(
            new Lane("instantiation", (same, share) -> query.solve(share), 8),
            new Lane("matching", (same, share) -> query.refuteByMatching(share), 4),
            new Lane("cheap-part", (same, share) -> query.refuteCheapPart(share), 1));
    Outcome outcome = racing.race(lanes).solve(problem, budget);
    return outcome instanceof Outcome.Unknown unknown
        ? new Outcome.Unknown(unknown.reason(), query.candidate)
        : outcome;
  }

  /** One problem, split into premises. Each lane works on them with a workbench of its own. */
  private final class Query {
    final Problem problem;
    final List<Premise> premises;
    final Universes universes;
    final List<Premise> ground = new ArrayList<>();
    final List<Premise> cheap = new ArrayList<>();
    volatile @Nullable Model candidate;

    Query(Problem problem, List<Premise> premises, Universes universes, Workbench bench) {
      this.problem = problem;
      this.premises = premises;
      this.universes = universes;
      TermSet quantified =
          above(
              term ->
                  term.is(Op.FORALL)
                      || (term.is(Op.LAMBDA) && bench.contains(term, inner -> inner.is(Op.FORALL))),
              bench);
      TermSet costly = above(Triggers::isCostly, bench);
      for (Premise premise : premises) {
        if (!quantified.contains(premise.formula())) {
          ground.add(premise);
        }
        if (quantified.contains(premise.formula()) || !costly.contains(premise.formula())) {
          cheap.add(premise);
        }
      }
    }

    /** The terms of the premises that have a subterm of some kind. */
    private TermSet above(Predicate<Term> kind, Workbench bench) {
      TermSet above = new TermSet();
      for (Term term : Terms.postOrder(Premise.formulas(premises), bench.budget())) {
        if (kind.test(term) || term.args().stream().anyMatch(above::contains)) {
          above.add(term);
        }
      }
      return above;
    }

    Outcome solveGround(Budget budget) {
      Problem part = problem.withConjuncts(Terms.distinct(Premise.formulas(ground), budget));
      return solvers
          .ground()
          .get()
          .solve(part, budget)
          .map(this::judged, core -> Premise.blame(core, ground));
    }

    private Model judged(Model model) {
      Model copy = model.copy();
      copy.setJudge(new ModelJudge(problem.terms(), solvers, Universes.INFINITE));
      return copy;
    }

    Outcome solve(Budget budget) {
      Outcome first = solveGround(budget);
      if (first instanceof Outcome.Unsat) {
        return first;
      }
      Model hint = problem.hint();
      if (first instanceof Outcome.Sat sat) {
        hint = sat.model();
        offer(hint);
      }
      Prepared prepared = new Prepared(premises, true, budget);
      Problem request =
          new Problem(
              problem.terms(),
              List.of(),
              hint,
              problem.wantsCore(),
              model -> offer(prepared.macros.lift(model)));
      return prepared.loop().run(request).map(prepared.macros::lift, core -> core);
    }

    private void offer(Model model) {
      candidate = model;
      problem.candidates().accept(model);
    }

    /**
     * The user's own symbols make the sharpest patterns, and unfolding them brings in every axiom
     * about what they are made of. So the first try, a short one, leaves the definitions folded.
     */
    Outcome refuteByMatching(Budget budget) {
      Outcome folded =
          budget
              .attempt(FOLDED_LIMIT, part -> match(new Prepared(premises, false, part), 1))
              .orElseGet(Outcome::incomplete);
      return folded instanceof Outcome.Unsat
          ? folded
          : match(new Prepared(premises, true, budget), GENERATIONS);
    }

    private Outcome match(Prepared prepared, int generations) {
      GroundPart part = prepared.part;
      Engine engine = solvers.ground().get();
      // There is no point in solving what the main lane solves first.
      Set<Term> plain = new HashSet<>();
      ground.forEach(
          premise ->
              plain.addAll(prepared.bench.conjuncts(prepared.bench.rewrite(premise.formula()))));
      part.universals().forEach(universal -> plain.add(universal.proxy));
      boolean changed = !plain.containsAll(part.formulas());
      for (int generation = 0; generation < generations; generation++) {
        Matching matching = new Matching(prepared.bench, part.subterms(), term -> term);
        for (Universal universal : part.universals()) {
          for (List<Term> match :
              matching.matches(universal).stream().limit(MAX_MATCHES_A_GENERATION).toList()) {
            changed |= part.instantiate(universal, match);
          }
        }
        if (!changed) {
          break;
        }
        changed = false;
        if (engine.solve(problem.withConjuncts(part.formulas()), prepared.bench.budget())
            instanceof Outcome.Unsat unsat) {
          return new Outcome.Unsat(part.blame(unsat.core()));
        }
      }
      return Outcome.incomplete();
    }

    Outcome refuteCheapPart(Budget budget) {
      if (cheap.size() == premises.size()) {
        return Outcome.incomplete();
      }
      Outcome outcome =
          new Prepared(cheap, true, budget).loop().run(problem.withConjuncts(List.of()));
      return outcome instanceof Outcome.Unsat ? outcome : Outcome.incomplete();
    }

    /** Premises in normal form; if unfolded, without the axioms that are definitions. */
    private final class Prepared {
      final Workbench bench;
      final DefiningAxioms macros;
      final GroundPart part;

      Prepared(List<Premise> given, boolean unfold, Budget budget) {
        bench = new Workbench(problem.terms(), budget);
        Miniscoping miniscoping = new Miniscoping(bench);
        macros = new DefiningAxioms(bench, miniscoping);
        part =
            new GroundPart(
                bench, miniscoping, unfold ? macros.eliminate(given) : macros.normalise(given));
      }

      InstantiationLoop loop() {
        return new InstantiationLoop(bench, solvers, part, universes);
      }
    }
  }
}
