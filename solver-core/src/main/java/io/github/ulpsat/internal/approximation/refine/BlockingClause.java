package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * "Some newly added bit is set", which spares the solver the values it has been through.
 *
 * <p>Suppose that a core had no model at lower precisions. If it has one now, then some term of the
 * core comes out differently than it would have then, and the lowest such term rounds something, an
 * operand, a literal or its result, to a value that the old precision lacks. So the clause follows
 * from the core's present images. It may be added wherever those are, and stands for that core when
 * it is blamed.
 *
 * @param over the terms that may have a new bit
 * @param reason the core that the clause follows from
 */
record BlockingClause(Term clause, List<Term> over, List<Term> reason) {

  /** The clause for a core that had no model {@code before}; empty if it would block nothing. */
  static <P> Optional<BlockingClause> of(
      List<Term> core, Precisions<P> before, Lifting<P> lifting, Budget budget) {
    Set<Term> conditions = new LinkedHashSet<>();
    List<Term> over = new ArrayList<>();
    for (Term term : Terms.postOrder(core, budget)) {
      budget.spend(100);
      List<Term> newBits = new ArrayList<>(lifting.newBits(term, before));
      newBits.removeIf(Term::isFalse);
      if (newBits.stream().anyMatch(Term::isTrue)) {
        return Optional.empty();
      }
      if (conditions.addAll(newBits)) {
        over.add(term);
      }
    }
    Term clause = lifting.terms().or(List.copyOf(conditions));
    return Optional.of(new BlockingClause(clause, over, core));
  }
}
