package io.github.ulpsat.internal.session;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import java.util.List;

/**
 * Counts the terms that a session has been asked about. Its engine and its evaluator may remember
 * any of them, so both are worth dropping once most of those terms have left the problem.
 */
final class Census {
  /** So many terms are kept in any case: they take little room, and may come back. */
  private static final int SPARE_TERMS = 20_000;

  private static final int DEAD_PER_LIVE = 3;

  private final TermSet seen = new TermSet();
  private long known;
  private long knownAtLastLook;
  private boolean binders;

  /** Takes time only for the terms that are new. */
  void add(List<Term> conjuncts, Budget budget) {
    for (Term conjunct : conjuncts) {
      Terms.walk(conjunct, seen::contains, this::add, budget);
    }
  }

  private void add(Term term) {
    seen.add(term);
    known++;
    binders |= term.isBinder();
  }

  boolean hasBinders() {
    return binders;
  }

  /** Whether enough has been added to pay for another look at the whole problem. */
  boolean hasDoubled() {
    return known > 2 * knownAtLastLook;
  }

  boolean isMostlyDead(List<Term> conjuncts, Budget budget) {
    knownAtLastLook = known;
    return known > SPARE_TERMS
        && known > SPARE_TERMS + (DEAD_PER_LIVE + 1L) * Terms.postOrder(conjuncts, budget).size();
  }
}
