package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Solves the ground part, and adds instances that its model breaks, until there is no model or
 * every quantifier that the model relies on is shown to hold in it. Matching is asked first, since
 * it is cheap and its instances are about terms that matter. Counterexamples come second.
 */
final class InstantiationLoop {
  /** Matching can feed itself without end. */
  private static final int MAX_MATCHING_ROUNDS = 64;

  private static final int MAX_MATCHES_A_ROUND = 32;
  private static final int MAX_MATCHES = 2_000;

  /** Counterexamples are sought in one of this many rounds, even if matching has more to say. */
  private static final int CHECK_INTERVAL = 4;

  private static final int REMEMBERED_MODELS = 5;
  private static final long FIRST_CHECK_LIMIT = 100 * Budget.MILLISECOND;

  /** What became of a model; the later, the more it counts. */
  private enum Finding {
    HOLDS,
    STUCK,
    NEEDS_WORK,
    REFINED,
    HOPELESS
  }

  /** An interpreted body, with what its variables range over. */
  private record Claim(Term body, Universes universes) {}

  private final Workbench bench;
  private final Solvers solvers;
  private final GroundPart part;
  private final Universes universes;
  private final List<Term> givenTerms;
  private final Deque<Model> models = new ArrayDeque<>();

  /** The interpreted bodies that were shown to be valid. Most recur from model to model. */
  private final Set<Claim> valid = new HashSet<>();

  private long checkLimit = FIRST_CHECK_LIMIT;
  private int rounds;
  private int matches;

  InstantiationLoop(Workbench bench, Solvers solvers, GroundPart part, Universes universes) {
    this.bench = bench;
    this.solvers = solvers;
    this.part = part;
    this.universes = universes;
    givenTerms = List.copyOf(part.subterms());
  }

  /** Takes from the request its hint, its wish for a core and its receiver of candidates. */
  Outcome run(Problem request) {
    Engine engine = solvers.ground().get();
    Model hint = request.hint().copy();
    part.universals().forEach(universal -> hint.put(universal.proxy, Value.TRUE));
    for (Model last = hint; ; rounds++) {
      List<Term> conjuncts = new ArrayList<>(part.formulas());
      conjuncts.addAll(universes.confine(part.subterms(), bench.terms()));
      Outcome outcome =
          rounds == 0 && evaluator(hint).holds(conjuncts)
              ? new Outcome.Sat(hint)
              : engine.solve(request.withConjuncts(conjuncts).withHint(last), bench.budget());
      if (outcome instanceof Outcome.Unsat unsat) {
        return new Outcome.Unsat(part.blame(unsat.core()));
      }
      if (!(outcome instanceof Outcome.Sat sat)) {
        return part.universals().isEmpty() ? outcome : withCandidate(outcome);
      }
      Round round = new Round(sat.model());
      request.candidates().accept(round.model);
      Finding finding = round.examine();
      if (finding != Finding.REFINED) {
        return finding == Finding.HOLDS
            ? new Outcome.Sat(round.model)
            : withCandidate(Outcome.incomplete());
      }
      last = sat.model();
      solvers.statistics().add("quantifier-rounds", 1);
    }
  }

  private Outcome withCandidate(Outcome outcome) {
    String reason = outcome instanceof Outcome.Unknown unknown ? unknown.reason() : "incomplete";
    return new Outcome.Unknown(reason, models.peekFirst());
  }

  private Evaluator evaluator(Model model) {
    return new Evaluator(model, bench.budget());
  }

  /** One model, and what is learnt from it. */
  private final class Round {
    final Model model;
    final Evaluator values;
    final Universes settled;
    final ModelJudge judge;
    final List<Term> groundTerms = List.copyOf(part.subterms());

    Round(Model found) {
      Completion completion = new Completion(bench, groundTerms, found);
      Model spread = completion.complete(true, rounds % 2 == 1);
      Evaluator spreadValues = evaluator(spread);
      boolean sound = spreadValues.holds(part.formulas());
      model = sound ? spread : completion.complete(false, rounds % 2 == 1);
      values = sound ? spreadValues : evaluator(model);
      settled = universes.in(model, values, groundTerms, bench.budget());
      judge = new ModelJudge(bench.terms(), solvers, settled);
      model.setJudge(judge);
      models.addFirst(model);
      if (models.size() > REMEMBERED_MODELS) {
        models.removeLast();
      }
    }

    Finding examine() {
      if (!values.holds(part.formulas())) {
        throw new LimitExceeded("a model failed the exact check");
      }
      Set<Universal> needed = part.needed(values);
      Set<Universal> others = part.active(values);
      others.addAll(needed);
      Set<Universal> matched = match(others);
      others.removeAll(needed);
      if (!matched.isEmpty()) {
        boolean due = rounds % CHECK_INTERVAL == CHECK_INTERVAL - 1;
        needed.addAll(others);
        needed.removeIf(universal -> universal.hasFunctions && !due);
        return checkAll(needed) == Finding.HOPELESS ? Finding.HOPELESS : Finding.REFINED;
      }
      while (true) {
        Finding finding = checkAll(needed);
        if (finding != Finding.HOLDS) {
          finding = Collections.max(List.of(finding, checkAll(others)));
        }
        if (finding != Finding.NEEDS_WORK) {
          return finding;
        }
        checkLimit = Math.min(4 * checkLimit, Long.MAX_VALUE / 8);
      }
    }

    /** Adds the matches that the model breaks, and returns the quantifiers that had any. */
    private Set<Universal> match(Set<Universal> universals) {
      Set<Universal> matched = new HashSet<>();
      if (rounds >= MAX_MATCHING_ROUNDS
          || universals.stream().allMatch(universal -> universal.triggers.isEmpty())) {
        return matched;
      }
      Matching matching = new Matching(bench, groundTerms, this::classOf);
      for (Universal universal : universals) {
        int most = Math.min(MAX_MATCHES, matches + MAX_MATCHES_A_ROUND);
        for (List<Term> match : matching.matches(universal)) {
          if (matches < most
              && (universal.nested
                  || !values.holds(bench.binders().instantiate(universal.forall, match)))
              && part.instantiate(universal, match)) {
            matched.add(universal);
            matches++;
            solvers.statistics().add("instances-matched", 1);
          }
        }
      }
      return matched;
    }

    /** Arrays that rules compute cannot be compared, so each is in a class of its own. */
    private Object classOf(Term term) {
      Value value = values.evaluate(term);
      return Workbench.hasRule(value) ? term : value;
    }

    private Finding checkAll(Set<Universal> universals) {
      Finding worst = Finding.HOLDS;
      for (Universal universal : universals) {
        worst = Collections.max(List.of(worst, check(universal)));
      }
      return worst;
    }

    private Finding check(Universal universal) {
      Term body = judge.interpret(universal, model, values, bench);
      Claim claim = new Claim(body, settled);
      if (body.isTrue() || valid.contains(claim)) {
        return Finding.HOLDS;
      }
      Optional<Outcome> outcome =
          bench.budget().attempt(checkLimit, share -> judge.refute(body, new Model(), share));
      if (outcome.isEmpty()) {
        return Finding.NEEDS_WORK;
      }
      if (outcome.get() instanceof Outcome.Unsat) {
        valid.add(claim);
        return Finding.HOLDS;
      }
      if (!(outcome.get() instanceof Outcome.Sat sat)) {
        return Finding.STUCK;
      }
      return universal.noteCounterexample() ? exclude(universal, sat.model()) : Finding.HOPELESS;
    }

    /** The instance at the values makes sure of progress, and the one at terms may end it all. */
    private Finding exclude(Universal universal, Model counterexample) {
      List<Term> literal =
          universal.variables().stream().map(x -> name(counterexample.get(x))).toList();
      List<Term> symbolic =
          new InstanceTerms(bench, givenTerms, models)
              .generalise(universal.clause, literal, universal.counterexamples() - 1);
      boolean refined =
          symbolic.stream().noneMatch(this::namesMembers) && part.instantiate(universal, symbolic);
      refined |= part.instantiate(universal, literal);
      solvers.statistics().add("counterexamples", 1);
      return refined ? Finding.REFINED : Finding.STUCK;
    }

    /** A guess may quote the model, and so claim members that another model need not have. */
    private boolean namesMembers(Term guess) {
      return bench.contains(guess, term -> term.isConstant() && !universes.mayName(term.value()));
    }

    /** A ground term for a value; a new constant if the model has no name for it. */
    private Term name(Value value) {
      if (universes.mayName(value)) {
        return bench.literal(value);
      }
      return groundTerms.stream()
          .filter(term -> term.sort().equals(value.sort()) && values.evaluate(term).equals(value))
          .findFirst()
          .orElseGet(() -> bench.terms().fresh("member", value.sort()));
    }
  }
}
