package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.BitSet;
import java.util.List;

/** For each formula within a conjunction, whether its being true, or false, can ever help. */
final class Polarities {
  private final BitSet positive = new BitSet();
  private final BitSet negative = new BitSet();

  Polarities(List<Term> conjuncts, Budget budget) {
    conjuncts.forEach(conjunct -> positive.set(conjunct.id()));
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
    return positive.get(formula.id());
  }

  boolean isNegative(Term formula) {
    return negative.get(formula.id());
  }

  private void mark(Term term, boolean asTrue, boolean asFalse) {
    if (asTrue) {
      positive.set(term.id());
    }
    if (asFalse) {
      negative.set(term.id());
    }
  }
}
