package io.github.ulpsat.internal.certify;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certificate.Hypotheses;
import io.github.ulpsat.internal.certificate.Substitution;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One step {@code substitute}: the definitions among some facts, and what it makes of the facts.
 */
final class Unfolding {
  private final TermFactory terms;
  private final Budget budget;
  private final Map<Term, Term> definitions = new LinkedHashMap<>();

  /** Each variable that is replaced, and then its definition. */
  private final List<Term> pairs = new ArrayList<>();

  private final List<Term> result;

  Unfolding(TermFactory terms, List<Term> facts, Budget budget) {
    this.terms = terms;
    this.budget = budget;
    facts.forEach(this::note);
    Substitution substitution = new Substitution(terms, budget);
    TermSet used = new TermSet();
    for (Term variable : dependenciesFirst()) {
      Term definition = Objects.requireNonNull(definitions.get(variable));
      Terms.walk(definition, used::contains, used::add, budget);
      // A variable that is in use already lies on a cycle, and its equation has to stay.
      if (used.add(variable)) {
        substitution.replace(variable, definition);
        pairs.addAll(List.of(variable, definition));
      }
    }
    result = new Hypotheses(terms, facts.stream().map(substitution::image).toList()).conjuncts();
  }

  List<Term> result() {
    return result;
  }

  void write(StepWriter out) {
    out.step("substitute").terms(pairs).end();
  }

  private void note(Term fact) {
    if (fact.is(Op.EQ)) {
      if (!define(fact.arg(0), fact.arg(1))) {
        define(fact.arg(1), fact.arg(0));
      }
    } else {
      define(fact.is(Op.NOT) ? fact.arg(0) : fact, terms.constant(!fact.is(Op.NOT)));
    }
  }

  private boolean define(Term variable, Term definition) {
    return variable.isVariable() && definitions.putIfAbsent(variable, definition) == null;
  }

  /** The defined variables, each after those in its definition, as far as cycles allow. */
  private List<Term> dependenciesFirst() {
    List<Term> order = new ArrayList<>();
    TermSet entered = new TermSet();
    TermSet left = new TermSet();
    Deque<Term> pending = new ArrayDeque<>(definitions.keySet());
    while (!pending.isEmpty()) {
      budget.spend(5);
      Term term = pending.element();
      Term definition = definitions.get(term);
      if (entered.add(term)) {
        for (Term below : definition == null ? term.args() : List.of(definition)) {
          if (!entered.contains(below)) {
            pending.push(below);
          }
        }
      } else if (left.add(pending.pop()) && definition != null) {
        order.add(term);
      }
    }
    return order;
  }
}
