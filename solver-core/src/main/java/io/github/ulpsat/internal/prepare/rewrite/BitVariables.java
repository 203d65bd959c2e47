package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns variables of one bit into Boolean ones. Model checkers write their logic on such bits, and
 * only as Boolean structure does it yield conjuncts and definitions.
 */
final class BitVariables {
  private BitVariables() {}

  static Optional<Reduction> replace(List<Term> conjuncts, Rewriter rewriter, Budget budget) {
    TermFactory terms = rewriter.terms();
    WordBuilder words = new WordBuilder(rewriter);
    Reduction reduction = new Reduction(terms);
    Map<Term, Term> images = new TermMap<>();
    for (Term variable : Terms.variables(conjuncts, budget)) {
      if (variable.sort().equals(Sort.bitVec(1))) {
        Term flag =
            words.flag(terms.alias(terms.eq(variable, terms.bitVec(1, 1)), variable.name()));
        images.put(variable, flag);
        reduction.eliminate(variable, flag);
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
