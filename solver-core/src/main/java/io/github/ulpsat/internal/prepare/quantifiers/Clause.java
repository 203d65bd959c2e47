package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.term.Binders;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.List;
import java.util.function.UnaryOperator;

/** An opened quantifier: for all values of the variables, one of the literals holds. */
record Clause(List<Term> variables, List<Term> literals, List<List<Term>> patterns) {
  static Clause open(Term forall, Workbench bench) {
    Binders.Opened opened = bench.binders().open(forall);
    return new Clause(opened.variables(), bench.disjuncts(opened.body()), opened.patterns());
  }

  Term body(TermFactory terms) {
    return terms.or(literals);
  }

  Clause withLiterals(List<Term> others) {
    return new Clause(variables, others, patterns);
  }

  /** Applies a function to the literals and to the terms of the patterns. */
  Clause map(UnaryOperator<Term> function) {
    return new Clause(
        variables,
        literals.stream().map(function).toList(),
        patterns.stream().map(pattern -> pattern.stream().map(function).toList()).toList());
  }
}
