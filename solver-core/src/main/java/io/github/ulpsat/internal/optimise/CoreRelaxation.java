package io.github.ulpsat.internal.optimise;

import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.optimise.Optimum.Score;
import io.github.ulpsat.internal.session.Objective;
import io.github.ulpsat.internal.session.Objective.Soft;
import io.github.ulpsat.internal.session.Session;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Minimises a penalty by MaxSAT resolution, heavy formulas first. One member of a core must fail,
 * so its least weight is paid at once, and the core gives way to formulas that charge for every
 * further failure. In every solution the penalty is what was paid plus the weights of the wishes
 * that fail. Only connectives are added, so the problem stays in its theory.
 */
final class CoreRelaxation extends Pursuit {
  /** Cores give no model until the end, so after this much work a good one is sought greedily. */
  private static final long PATIENCE = 3 * Prober.FIRST_EFFORT;

  private final Objective.Penalty objective;
  private final Prober prober;
  private final TermFactory terms;

  /** The soft assertions with positive weights: a reward for failing is a price on holding. */
  private final List<Soft> stated = new ArrayList<>();

  private final Map<Term, Rational> wishes = new LinkedHashMap<>();
  private final Rational rewards;
  private volatile Rational paid = Rational.ZERO;
  private volatile Rational reached = Rational.ZERO;

  CoreRelaxation(Objective.Penalty objective, Prober prober) {
    this.objective = objective;
    this.prober = prober;
    terms = prober.terms();
    Rational negative = Rational.ZERO;
    Rational total = Rational.ZERO;
    for (Soft soft : objective.assertions()) {
      Rational weight = soft.weight();
      negative = negative.add(weight.min(Rational.ZERO));
      total = total.add(weight.abs());
      add(weight.signum() < 0 ? terms.not(soft.formula()) : soft.formula(), weight.abs());
    }
    rewards = negative;
    reached = total;
    wishes.forEach((formula, weight) -> stated.add(new Soft(formula, weight)));
    stated.sort(Comparator.comparing(Soft::weight).reversed());
  }

  @Override
  Optimum optimum() {
    return new Optimum(objective, score(reached), score(paid));
  }

  private Score score(Rational penalty) {
    return new Score(Value.number(Sort.REAL, rewards.add(penalty)), 0);
  }

  @Override
  List<Term> optimality() {
    return List.copyOf(wishes.keySet());
  }

  @Override
  void consider(Outcome solution) {
    Evaluator values = prober.evaluator(solution.solution().orElseThrow());
    Rational penalty = Rational.ZERO;
    for (Soft soft : stated) {
      if (!values.holds(soft.formula())) {
        penalty = penalty.add(soft.weight());
      }
    }
    if (best instanceof Outcome.Unknown || penalty.compareTo(reached) < 0) {
      best = solution;
      reached = penalty;
    }
  }

  @Override
  Optional<String> run() {
    long impatient = prober.spent() + PATIENCE;
    boolean greedyDone = false;
    Rational threshold = wishes.isEmpty() ? Rational.ZERO : Collections.max(wishes.values());
    while (paid.compareTo(reached) < 0) {
      if (!greedyDone && prober.spent() > impatient) {
        satisfyGreedily();
        greedyDone = true;
        continue;
      }
      List<Term> assumed = new ArrayList<>();
      Rational lighter = Rational.ZERO;
      for (Map.Entry<Term, Rational> wish : wishes.entrySet()) {
        if (wish.getValue().compareTo(threshold) >= 0) {
          assumed.add(wish.getKey());
        } else {
          lighter = lighter.max(wish.getValue());
        }
      }
      Outcome outcome = prober.ask(assumed, true, greedyDone ? Prober.ANY_EFFORT : PATIENCE);
      if (outcome instanceof Outcome.Unsat unsat) {
        Set<Term> core = Session.blamed(unsat.core(), prober.hard(), assumed);
        relax(prober.shrink(core, PATIENCE));
      } else if (outcome instanceof Outcome.Unknown unknown) {
        if (!Prober.isTooHard(outcome)) {
          return Optional.of(unknown.reason());
        }
      } else if (lighter.signum() == 0) {
        best = outcome;
        reached = paid;
      } else {
        consider(outcome);
        threshold = lighter;
      }
    }
    return Optional.empty();
  }

  /** A member after the first is charged for if it fails and so does one before it. */
  private void relax(Set<Term> core) {
    Rational least = Collections.min(core.stream().map(wishes::get).toList());
    Term earlier = null;
    for (Term member : core) {
      add(member, least.negate());
      if (earlier != null) {
        add(terms.or(member, earlier), least);
      }
      earlier = earlier == null ? member : terms.and(earlier, member);
    }
    paid = paid.add(least);
  }

  private void add(Term wish, Rational weight) {
    if (wishes.merge(wish, weight, Rational::add).signum() == 0) {
      wishes.remove(wish);
    }
  }

  private void satisfyGreedily() {
    List<Term> kept = new ArrayList<>();
    for (Soft soft : stated) {
      kept.add(soft.formula());
      Outcome outcome = prober.ask(kept, false, Prober.FIRST_EFFORT);
      if (outcome.solution().isPresent()) {
        consider(outcome);
      } else {
        kept.remove(kept.size() - 1);
      }
    }
  }
}
