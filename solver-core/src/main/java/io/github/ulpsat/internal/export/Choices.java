package io.github.ulpsat.internal.export;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes functions out of a formula in one step, as an export must: each application becomes a
 * variable, and applications to equal arguments are made to agree (Ackermann's reduction). Formulas
 * without declared functions have them too, for the results that SMT-LIB leaves unspecified.
 */
final class Choices {
  private static final int MAX_PAIRS = 200_000;

  private final TermFactory terms;
  private final Map<Symbol, List<Application>> applications = new HashMap<>();
  private final List<Term> agreements = new ArrayList<>();
  private int count;

  private record Application(List<Term> arguments, Term result) {}

  private Choices(TermFactory terms) {
    this.terms = terms;
  }

  static List<Term> eliminate(TermFactory terms, List<Term> assertions, Budget budget) {
    Choices choices = new Choices(terms);
    Map<Term, Term> images = new HashMap<>();
    List<Term> formulas = new ArrayList<>();
    for (Term assertion : assertions) {
      formulas.add(Terms.fold(assertion, images, choices::image, budget));
    }
    formulas.addAll(choices.agreements);
    return formulas;
  }

  private Term image(Term term, List<Term> arguments) {
    if (!term.is(Op.APPLY)) {
      return terms.rebuild(term, arguments);
    }
    Term result = terms.fresh(term.name() + "!" + count++, term.sort());
    List<Application> earlier =
        applications.computeIfAbsent(term.function(), f -> new ArrayList<>());
    if (agreements.size() + earlier.size() > MAX_PAIRS) {
      throw new LimitExceeded(
          "an export may compare at most " + MAX_PAIRS + " pairs of function applications");
    }
    for (Application other : earlier) {
      List<Term> equalities = new ArrayList<>();
      for (int i = 0; i < arguments.size(); i++) {
        equalities.add(terms.eq(arguments.get(i), other.arguments().get(i)));
      }
      agreements.add(terms.implies(terms.and(equalities), terms.eq(result, other.result())));
    }
    earlier.add(new Application(arguments, result));
    return result;
  }
}
