package io.github.ulpsat.internal.portfolio;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.prepare.rewrite.Rewriter;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;

/** The rewriting that every query undergoes, for a front end that wants to show it. */
public final class Simplification {
  private Simplification() {}

  /** A term that has the same value in every model. */
  public static Term of(Term term, TermFactory terms, Budget budget) {
    return new Rewriter(terms, budget).rewrite(term);
  }
}
