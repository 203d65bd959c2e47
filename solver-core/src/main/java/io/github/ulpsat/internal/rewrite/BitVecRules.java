package io.github.ulpsat.internal.rewrite;

import io.github.ulpsat.internal.term.Term;

/** Rules for operators on bit-vectors. */
final class BitVecRules {
  private final Rewriter rewriter;

  BitVecRules(Rewriter rewriter) {
    this.rewriter = rewriter;
  }

  Term apply(Term term) {
    return switch (term.op()) {
      case BV_AND, BV_OR, BV_XOR, BV_ADD, BV_MUL -> rewriter.ordered(term, 0);
      default -> term;
    };
  }
}
