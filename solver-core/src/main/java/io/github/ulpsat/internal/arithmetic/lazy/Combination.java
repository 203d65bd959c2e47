package io.github.ulpsat.internal.arithmetic.lazy;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.engine.Statistics;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Shares out a conjunction among solvers. An atom belongs to the first solver that accepts it. A
 * set of literals that share symbols goes to the last of its owners, if that one accepts them all;
 * otherwise the owners take turns, each bound to the values that the earlier ones chose.
 */
final class Combination {
  /** The outcome when a solver has used up its effort, so that more may help. */
  static final Outcome POSTPONED = new Outcome.Unknown("postponed");

  private final List<ConjunctionSolver> solvers;
  private final Statistics statistics;
  private final Map<Term, BitSet> acceptors = new HashMap<>();
  private final BitSet owners = new BitSet();
  private final Components components = new Components();

  /** The parts that were satisfied in the last call; most come back unchanged in the next. */
  private Map<List<Term>, Outcome> satisfied = new HashMap<>();

  Combination(List<ConjunctionSolver> solvers, Statistics statistics) {
    this.solvers = solvers;
    this.statistics = statistics;
  }

  /** Introduces an atom, and returns what its owner knows about it. */
  List<List<Term>> declare(Term atom) {
    BitSet accepting = new BitSet();
    for (int i = 0; i < solvers.size(); i++) {
      accepting.set(i, solvers.get(i).accepts(atom));
    }
    accepting.set(solvers.size(), accepting.isEmpty());
    acceptors.put(atom, accepting);
    int owner = accepting.nextSetBit(0);
    owners.set(owner);
    return owner < solvers.size() ? solvers.get(owner).lemmas(atom) : List.of();
  }

  /** Decides literals, giving each call of a solver so much work. */
  Outcome solve(Problem problem, long effort, Budget budget) {
    Map<List<Term>, Outcome> results = new LinkedHashMap<>();
    Outcome unknown = null;
    for (List<Term> part : parts(problem.conjuncts(), budget)) {
      Outcome outcome = satisfied.get(part);
      if (outcome == null) {
        outcome = solvePart(problem.withConjuncts(part), effort, budget);
      }
      if (outcome instanceof Outcome.Unsat) {
        satisfied.keySet().retainAll(results.keySet());
        satisfied.putAll(results);
        return outcome;
      } else if (!(outcome instanceof Outcome.Unknown)) {
        results.put(part, outcome);
      } else if (unknown == null || outcome.equals(POSTPONED)) {
        unknown = outcome;
      }
    }
    satisfied = results;
    return unknown == null ? join(results) : unknown;
  }

  /** The first solver, taken to be the cheapest, gets all that is its alone at once and first. */
  private List<List<Term>> parts(List<Term> literals, Budget budget) {
    if (owners.length() <= 1) {
      return List.of(literals);
    }
    List<List<Term>> parts = new ArrayList<>();
    parts.add(new ArrayList<>());
    for (List<Term> part : components.split(literals, budget)) {
      if (ownersOf(part).length() == 1) {
        parts.get(0).addAll(part);
      } else {
        parts.add(part);
      }
    }
    return parts;
  }

  private Outcome solvePart(Problem part, long effort, Budget budget) {
    BitSet involved = ownersOf(part.conjuncts());
    int last = involved.length() - 1;
    if (last < 0) {
      Model booleans = new Model();
      for (Term literal : part.conjuncts()) {
        booleans.put(atomOf(literal), Value.of(literal.isVariable()));
      }
      return new Outcome.Sat(booleans);
    }
    if (last == solvers.size()) {
      return Outcome.incomplete();
    }
    return share(last, part.conjuncts()).size() == part.conjuncts().size()
        ? call(last, part, effort, budget)
        : negotiate(involved, part, effort, budget);
  }

  /** A conflict within one solver's share is a conflict; a disagreement proves nothing. */
  private Outcome negotiate(BitSet involved, Problem part, long effort, Budget budget) {
    Model agreed = new Model();
    List<Term> commitments = new ArrayList<>();
    Outcome failure = null;
    for (int s = involved.nextSetBit(0); s >= 0; s = involved.nextSetBit(s + 1)) {
      List<Term> share = share(s, part.conjuncts());
      Outcome outcome = call(s, part.withConjuncts(share), effort, budget);
      if (outcome instanceof Outcome.Unsat) {
        return outcome;
      }
      if (failure == null && !commitments.isEmpty()) {
        List<Term> bound = new ArrayList<>(share);
        bound.addAll(commitments);
        outcome = call(s, part.withConjuncts(bound).withCore(false), effort, budget);
      }
      if (outcome instanceof Outcome.Sat sat) {
        agreed.putAll(sat.model());
        commit(share, sat.model(), part, commitments, budget);
      } else {
        failure = outcome.equals(POSTPONED) ? outcome : Outcome.incomplete();
      }
    }
    return failure == null ? new Outcome.Sat(agreed) : failure;
  }

  private static void commit(
      List<Term> share, Model model, Problem part, List<Term> commitments, Budget budget) {
    Evaluator evaluator = new Evaluator(model, budget);
    for (Term term : Terms.postOrder(share, budget)) {
      if (term.isVariable() || term.is(Op.APPLY)) {
        commitments.add(part.terms().eq(term, part.terms().constant(evaluator.evaluate(term))));
      }
    }
  }

  private Outcome call(int solver, Problem problem, long effort, Budget budget) {
    statistics.add("lazy-solver-calls", 1);
    statistics.add("lazy-literals", problem.conjuncts().size());
    return budget
        .attempt(effort, part -> solvers.get(solver).solve(problem, part))
        .orElse(POSTPONED);
  }

  private List<Term> share(int solver, List<Term> literals) {
    List<Term> share = new ArrayList<>();
    for (Term literal : literals) {
      BitSet accepting = acceptors.get(atomOf(literal));
      if (accepting == null || accepting.get(solver)) {
        share.add(literal);
      }
    }
    return share;
  }

  private BitSet ownersOf(List<Term> literals) {
    BitSet found = new BitSet();
    for (Term literal : literals) {
      BitSet accepting = acceptors.get(atomOf(literal));
      if (accepting != null) {
        found.set(accepting.nextSetBit(0));
      }
    }
    return found;
  }

  private static Term atomOf(Term literal) {
    return literal.is(Op.NOT) ? literal.arg(0) : literal;
  }

  private static Outcome join(Map<List<Term>, Outcome> results) {
    Model model = new Model();
    results.values().forEach(result -> model.putAll(result.solution().orElseThrow()));
    return Outcome.of(model);
  }
}
