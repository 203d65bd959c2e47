package io.github.ulpsat.internal.rewrite;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;

/** Rules for operators on Int and Real. */
final class NumberRules {
  private final Rewriter rewriter;

  NumberRules(Rewriter rewriter) {
    this.rewriter = rewriter;
  }

  Term apply(Term term) {
    boolean comparison = term.is(Op.LT) || term.is(Op.LEQ);
    return comparison && term.arg(0).equals(term.arg(1))
        ? rewriter.terms().constant(term.is(Op.LEQ))
        : term;
  }
}
