package io.github.ulpsat.internal.prepare.rewrite;

import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.width;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Computes sums that stay small in fewer bits. A counter that is raised a hundred times needs seven
 * bits, but in a circuit each addition may carry one place further, and a SAT solver has to learn
 * bit by bit that it never does.
 */
final class Narrowing {
  /** Upper bounds, for the terms that need at most half of their bits. */
  private final Map<Term, BigInteger> bounds = new TermMap<>();

  /** The small sums, and the small choices among them. */
  private final Set<Term> narrow = new HashSet<>();

  private Narrowing() {}

  static Optional<Reduction> narrow(List<Term> conjuncts, Rewriter rewriter, Budget budget) {
    Narrowing pass = new Narrowing();
    for (Term term : Terms.postOrder(conjuncts, budget)) {
      if (term.sort().isArray()) {
        // Indices are compared as bases and offsets, which must stay in sight until then.
        return Optional.empty();
      }
      if (term.sort().isBitVec()) {
        budget.spend(10);
        pass.measure(term);
      }
    }
    if (pass.narrow.isEmpty()) {
      return Optional.empty();
    }
    Reduction reduction = new Reduction(rewriter.terms());
    Map<Term, Term> images = new TermMap<>();
    for (Term conjunct : conjuncts) {
      Term image =
          Terms.fold(conjunct, images, (term, args) -> pass.image(term, args, rewriter), budget);
      reduction.add(image, conjunct, budget);
    }
    return Optional.of(reduction);
  }

  private void measure(Term term) {
    Optional<BigInteger> bound = bound(term);
    if (bound.isPresent() && 2 * bound.get().bitLength() <= width(term)) {
      bounds.put(term, bound.get());
      if (term.is(Op.BV_ADD)
          || (term.is(Op.ITE) && (narrow.contains(term.arg(1)) || narrow.contains(term.arg(2))))) {
        narrow.add(term);
      }
    }
  }

  private Optional<BigInteger> bound(Term term) {
    return switch (term.op()) {
      case CONSTANT -> Optional.of(WordBuilder.number(term));
      case BV_CONCAT ->
          WordBuilder.isZero(term.arg(0))
              ? known(term.arg(1)).or(() -> Optional.of(Value.allOnes(width(term.arg(1)))))
              : Optional.empty();
      case BV_ADD -> known(term.arg(0)).flatMap(x -> known(term.arg(1)).map(x::add));
      case ITE -> known(term.arg(1)).flatMap(x -> known(term.arg(2)).map(x::max));
      default -> Optional.empty();
    };
  }

  private Optional<BigInteger> known(Term term) {
    return Optional.ofNullable(bounds.get(term));
  }

  private Term image(Term term, List<Term> args, Rewriter rewriter) {
    if (!narrow.contains(term)) {
      return rewriter.rebuild(term, args);
    }
    WordBuilder words = new WordBuilder(rewriter);
    int bits = Math.max(1, known(term).orElseThrow().bitLength());
    for (int i = args.size() - 2; i < args.size(); i++) {
      args.set(i, words.below(bits, args.get(i)));
    }
    return words.zeroExtend(width(term), rewriter.rebuild(term, args));
  }
}
