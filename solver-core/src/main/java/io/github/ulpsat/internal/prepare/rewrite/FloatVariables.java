package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns a bit-vector variable that is only ever decoded as a float into a float variable. Symbolic
 * executors declare all their inputs as bits.
 */
final class FloatVariables {
  private FloatVariables() {}

  static Optional<Reduction> introduce(List<Term> conjuncts, Rewriter rewriter, Budget budget) {
    Map<Term, Term> decoders = soleDecoders(Terms.postOrder(conjuncts, budget));
    if (decoders.isEmpty()) {
      return Optional.empty();
    }
    TermFactory terms = rewriter.terms();
    Reduction reduction = new Reduction(terms);
    Map<Term, Term> images = new TermMap<>();
    decoders.forEach(
        (bits, decoder) -> {
          Term variable = terms.alias(decoder, bits.name());
          Term nan = terms.bitVec(bits.sort().width(), -1);
          images.put(decoder, variable);
          reduction.eliminate(bits, terms.make(Op.FP_TO_BITS, variable, nan));
        });
    for (Term conjunct : conjuncts) {
      reduction.add(Terms.fold(conjunct, images, rewriter::rebuild, budget), conjunct, budget);
    }
    return Optional.of(reduction);
  }

  /** The variables whose only parent is a decoding, each with that parent. */
  private static Map<Term, Term> soleDecoders(List<Term> all) {
    Map<Term, Term> decoders = new LinkedHashMap<>();
    for (Term term : all) {
      if (term.is(Op.FP_FROM_BITS) && term.arg(0).isVariable()) {
        decoders.put(term.arg(0), term);
      }
    }
    for (int i = 0; i < all.size() && !decoders.isEmpty(); i++) {
      Term term = all.get(i);
      for (Term arg : term.args()) {
        if (!term.equals(decoders.getOrDefault(arg, term))) {
          decoders.remove(arg);
        }
      }
    }
    return decoders;
  }
}
