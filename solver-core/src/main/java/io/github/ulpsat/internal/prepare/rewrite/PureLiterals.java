package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives a Boolean variable that occurs with one polarity only the value that can do no harm. */
final class PureLiterals {
  private PureLiterals() {}

  static Optional<Reduction> assign(List<Term> conjuncts, Rewriter rewriter, Budget budget) {
    List<Term> all = Terms.postOrder(conjuncts, budget);
    TermSet positive = TermSet.of(conjuncts, budget);
    TermSet negative = new TermSet();
    Reduction reduction = new Reduction(rewriter.terms());
    Map<Term, Term> images = new TermMap<>();
    for (int i = all.size() - 1; i >= 0; i--) {
      Term term = all.get(i);
      budget.spend(2 + term.arity());
      boolean monotone = term.is(Op.AND) || term.is(Op.OR) || term.is(Op.NOT);
      for (Term arg : term.args()) {
        if (!monotone || positive.contains(term)) {
          (term.is(Op.NOT) ? negative : positive).add(arg);
        }
        if (!monotone || negative.contains(term)) {
          (term.is(Op.NOT) ? positive : negative).add(arg);
        }
      }
      if (term.isVariable() && positive.contains(term) != negative.contains(term)) {
        Term value = rewriter.terms().constant(positive.contains(term));
        images.put(term, value);
        reduction.eliminate(term, value);
      }
    }
    if (images.isEmpty()) {
      return Optional.empty();
    }
    for (Term conjunct : conjuncts) {
      reduction.add(Terms.fold(conjunct, images, rewriter::rebuild, budget), conjunct, budget);
    }
    return Optional.of(reduction);
  }
}
