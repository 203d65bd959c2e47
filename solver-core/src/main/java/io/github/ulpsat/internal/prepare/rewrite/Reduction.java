package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One step from a conjunction to a simpler one, with the way back: a model of the new conjuncts
 * becomes one of the old, and so does a core.
 */
final class Reduction {
  private final TermFactory terms;

  /** Each new conjunct, and the old one that it came from. */
  private final Map<Term, Term> sources = new LinkedHashMap<>();

  /** Each eliminated variable, and its value in terms of the new conjuncts' variables. */
  private final Map<Term, Term> eliminated = new LinkedHashMap<>();

  /** Each term that was replaced, and the old conjunct that justifies it. */
  private final Map<Term, Term> reasons = new TermMap<>();

  /** Negated junctions that were pushed inward, so that shared ones are split once. */
  private final TermSet split = new TermSet();

  /** Each atom that is a conjunct or the negation of one, and that conjunct. */
  private final Map<Term, Term> literals = new TermMap<>();

  private List<Term> contradiction = List.of();

  Reduction(TermFactory terms) {
    this.terms = terms;
  }

  /** This step, filled with the conjuncts or their images; empty if none has an image. */
  Optional<Reduction> replacing(List<Term> conjuncts, Map<Term, Term> images, Budget budget) {
    if (images.isEmpty()) {
      return Optional.empty();
    }
    conjuncts.forEach(old -> add(images.getOrDefault(old, old), old, budget));
    return Optional.of(this);
  }

  /** Adds a formula that follows from an old conjunct, split at its conjunctions. */
  void add(Term formula, Term source, Budget budget) {
    Deque<Term> pending = new ArrayDeque<>();
    pending.push(formula);
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      budget.spend(10);
      boolean negated = next.is(Op.NOT);
      Term atom = negated ? next.arg(0) : next;
      if (!atom.is(negated ? Op.OR : Op.AND)) {
        if (!next.isTrue() && sources.putIfAbsent(next, source) == null) {
          noteContradiction(next, literals.put(atom, next));
        }
      } else if (split.add(next)) {
        for (int i = atom.arity() - 1; i >= 0; i--) {
          pending.push(negated ? terms.not(atom.arg(i)) : atom.arg(i));
        }
      }
    }
  }

  private void noteContradiction(Term conjunct, @Nullable Term opposite) {
    if (conjunct.isFalse()) {
      contradiction = List.of(conjunct);
    } else if (opposite != null && contradiction.isEmpty()) {
      contradiction = List.of(conjunct, opposite);
    }
  }

  void eliminate(Term variable, Term value) {
    eliminated.put(variable, value);
  }

  void justify(Term replaced, Term conjunct) {
    reasons.put(replaced, conjunct);
  }

  List<Term> conjuncts() {
    return new ArrayList<>(sources.keySet());
  }

  /** Conjuncts that contradict on their face: false, or a formula and its negation. Else empty. */
  List<Term> contradiction() {
    return contradiction;
  }

  Model liftModel(Model model, Budget budget) {
    if (eliminated.isEmpty()) {
      return model;
    }
    Model lifted = model.copy();
    Evaluator evaluator = new Evaluator(model, budget);
    eliminated.forEach((variable, value) -> lifted.put(variable, evaluator.evaluate(value)));
    return lifted;
  }

  /** The sources of a core, and the reasons for whatever was replaced in them, transitively. */
  List<Term> liftCore(List<Term> core, Budget budget) {
    Set<Term> blamed = new LinkedHashSet<>();
    Deque<Term> pending = new ArrayDeque<>();
    for (Term conjunct : core) {
      budget.spend(5);
      pending.add(Objects.requireNonNull(sources.get(conjunct)));
    }
    TermSet seen = new TermSet();
    while (!pending.isEmpty()) {
      Term conjunct = pending.remove();
      budget.spend(5);
      if (blamed.add(conjunct) && !reasons.isEmpty()) {
        Terms.walk(
            conjunct,
            seen::contains,
            term -> {
              seen.add(term);
              Term reason = reasons.get(term);
              if (reason != null) {
                pending.add(reason);
              }
            },
            budget);
      }
    }
    return new ArrayList<>(blamed);
  }
}
