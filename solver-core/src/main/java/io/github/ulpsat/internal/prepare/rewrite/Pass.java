package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import java.util.List;
import java.util.Optional;

/** A simplification of a whole conjunction. */
@FunctionalInterface
interface Pass {
  /** Reduces rewritten conjuncts to rewritten conjuncts; empty if there is nothing to do. */
  Optional<Reduction> apply(List<Term> conjuncts, Rewriter rewriter, Budget budget);
}
