package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Replaces an atom by its truth value, where that is a {@link Facts fact}, inside other conjuncts.
 * A fact only ever simplifies larger formulas, so no two facts can cancel each other.
 */
final class EmbeddedFacts {
  private EmbeddedFacts() {}

  static Optional<Reduction> replace(List<Term> conjuncts, Rewriter rewriter, Budget budget) {
    Facts facts = new Facts(conjuncts, budget);
    Reduction reduction = new Reduction(rewriter.terms());
    Map<Term, Term> images = new TermMap<>();
    boolean changed = false;
    for (Term conjunct : conjuncts) {
      Term atom = Facts.atom(conjunct);
      Term image =
          Terms.fold(
              atom,
              images,
              (term, args) -> {
                for (int i = 0; i < args.size(); i++) {
                  Facts.Fact fact = facts.about(term.arg(i)).orElse(null);
                  if (fact != null) {
                    reduction.justify(term.arg(i), fact.conjunct());
                    args.set(i, rewriter.terms().constant(fact.truth()));
                  }
                }
                return args.equals(term.args()) ? term : rewriter.rebuild(term, args);
              },
              budget);
      changed |= !image.equals(atom);
      reduction.add(conjunct.is(Op.NOT) ? rewriter.not(image) : image, conjunct, budget);
    }
    return changed ? Optional.of(reduction) : Optional.empty();
  }
}
