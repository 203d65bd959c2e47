package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Checks the steps that lead from the formulas of one check to a contradiction. */
final class Derivation {
  /**
   * An open case: the facts before it, how many they were, and the clause that its refutation
   * gives.
   */
  private record Case(Hypotheses facts, int size, Term clause) {}

  private final StepReader in;
  private final TermFactory terms;
  private Hypotheses facts;
  private final Deque<Case> cases = new ArrayDeque<>();
  private final BitRule.Observer observer;

  Derivation(List<Term> formulas, StepReader in, BitRule.Observer observer) {
    this.in = in;
    this.observer = observer;
    terms = in.terms();
    facts = new Hypotheses(terms, formulas);
  }

  void check() {
    while (true) {
      String step = in.step();
      switch (step) {
        case "substitute" -> substitute();
        case "lemma" -> lemma(in.word(), in.rest());
        case "suppose" -> suppose(in.rest());
        default -> {
          refute(step);
          if (cases.isEmpty()) {
            return;
          }
          Case closed = cases.pop();
          facts = closed.facts();
          facts.shrinkTo(closed.size());
          facts.addAll(List.of(closed.clause()));
        }
      }
    }
  }

  /** Returns only if the step shows that some facts contradict each other. */
  private void refute(String rule) {
    switch (rule) {
      case "intervals" -> IntervalRule.check(cited(), in);
      case "roundoff" -> RoundoffRule.check(cited(), in);
      case "bits" -> BitRule.check(cited(), in, observer);
      default -> throw in.unknown("step", rule);
    }
  }

  private List<Term> cited() {
    List<Term> cited = in.rest();
    in.require(cited.stream().allMatch(facts::contains), "a cited formula is not known to hold");
    return cited;
  }

  private void lemma(String name, List<Term> about) {
    Optional<Term> instance = LemmaRules.instance(name, about, terms);
    facts.addAll(List.of(instance.orElseThrow(() -> in.unknown("such instance of lemma", name))));
  }

  private void suppose(List<Term> formulas) {
    cases.push(new Case(facts, facts.size(), terms.or(formulas.stream().map(terms::not).toList())));
    facts.addAll(formulas);
  }

  private void substitute() {
    Substitution substitution = new Substitution(terms, in.budget());
    while (in.hasMore()) {
      Term term = in.term();
      Term equal = in.term();
      in.require(
          facts.contains(terms.eq(term, equal))
              || facts.contains(terms.eq(equal, term))
              || (equal.isTrue() && facts.contains(term))
              || (equal.isFalse() && facts.contains(terms.not(term))),
          "two terms are not known to be equal");
      substitution.replace(term, equal);
    }
    facts = new Hypotheses(terms, facts.all().stream().map(substitution::image).toList());
  }
}
