package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import java.util.List;

/** For each formula within a conjunction, whether its being true, or false, can ever help. */
final class Polarities {
  private final TermSet positive = new TermSet();
  private final TermSet negative = new TermSet();

  Polarities(List<Term> conjuncts, Budget budget) {
    conjuncts.forEach(positive::add);
    List<Term> order = Terms.postOrder(conjuncts, budget);
    for (int i = order.size() - 1; i >= 0; i--) {
      Term term = order.get(i);
      for (int k = 0; k < term.arity(); k++) {
        switch (term.op()) {
          case NOT -> mark(term.arg(k), isNegative(term), isPositive(term));
          case AND, OR -> mark(term.arg(k), isPositive(term), isNegative(term));
          case ITE -> mark(term.arg(k), k == 0 || isPositive(term), k == 0 || isNegative(term));
          default -> mark(term.arg(k), true, true);
        }
      }
    }
  }

  boolean isPositive(Term formula) {
    return positive.contains(formula);
  }

  boolean isNegative(Term formula) {
    return negative.contains(formula);
  }

  private void mark(Term term, boolean asTrue, boolean asFalse) {
    if (asTrue) {
      positive.add(term);
    }
    if (asFalse) {
      negative.add(term);
    }
  }
}
