package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.term.Binders;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Replaces applications of functions, inside binders too. The replacements stay as they are. */
final class Inlining {
  private final Workbench bench;
  private final Predicate<Symbol> chosen;
  private final UnaryOperator<Term> replacement;
  private final Map<Term, Term> images = new TermMap<>();
  private int depth;

  /** The replacement gets an application of a chosen function, with its operands already done. */
  Inlining(Workbench bench, Predicate<Symbol> chosen, UnaryOperator<Term> replacement) {
    this.bench = bench;
    this.chosen = chosen;
    this.replacement = replacement;
  }

  boolean appliesTo(Term term) {
    return bench.contains(term, part -> part.is(Op.APPLY) && chosen.test(part.function()));
  }

  Term apply(Term term) {
    return Terms.fold(term, images, this::rebuild, bench.budget());
  }

  private Term rebuild(Term term, List<Term> operands) {
    Term rebuilt = bench.terms().rebuild(term, operands);
    if (term.is(Op.APPLY) && chosen.test(term.function())) {
      return replacement.apply(rebuilt);
    }
    if (!term.isBinder() || !appliesTo(term.binder().body())) {
      return withoutStalePatterns(rebuilt);
    }
    Binders.Opened opened = bench.binders().open(term);
    Workbench.checkNesting(++depth);
    Term body = apply(opened.body());
    depth--;
    return term.is(Op.LAMBDA)
        ? bench.binders().lambda(opened.variables(), body)
        : bench.binders().forall(opened.variables(), body, freshPatterns(opened));
  }

  private Term withoutStalePatterns(Term term) {
    if (!term.is(Op.FORALL)
        || term.binder().patterns().stream().flatMap(List::stream).noneMatch(this::appliesTo)) {
      return term;
    }
    Binders.Opened opened = bench.binders().open(term);
    return bench.binders().forall(opened.variables(), opened.body(), freshPatterns(opened));
  }

  /** A pattern with a function that is gone could never match. */
  private List<List<Term>> freshPatterns(Binders.Opened opened) {
    return opened.patterns().stream()
        .filter(pattern -> pattern.stream().noneMatch(this::appliesTo))
        .toList();
  }
}
