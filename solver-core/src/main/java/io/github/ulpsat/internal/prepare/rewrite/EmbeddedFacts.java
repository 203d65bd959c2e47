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
 * Replaces an asserted atom by its truth value wherever it stands inside another conjunct. A fact
 * only ever simplifies larger formulas, so no two facts can cancel each other.
 */
final class EmbeddedFacts {
  private EmbeddedFacts() {}

  static Optional<Reduction> replace(List<Term> conjuncts, Rewriter rewriter, Budget budget) {
    Map<Term, Term> facts = new TermMap<>();
    for (Term conjunct : conjuncts) {
      budget.spend(5);
      facts.putIfAbsent(atom(conjunct), conjunct);
    }
    Reduction reduction = new Reduction(rewriter.terms());
    Map<Term, Term> images = new TermMap<>();
    boolean changed = false;
    for (Term conjunct : conjuncts) {
      Term atom = atom(conjunct);
      Term image =
          Terms.fold(
              atom,
              images,
              (term, args) -> {
                for (int i = 0; i < args.size(); i++) {
                  Term fact = facts.get(term.arg(i));
                  if (fact != null) {
                    reduction.justify(term.arg(i), fact);
                    args.set(i, rewriter.terms().constant(!fact.is(Op.NOT)));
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

  private static Term atom(Term literal) {
    return literal.is(Op.NOT) ? literal.arg(0) : literal;
  }
}
