package io.github.ulpsat.internal.prepare.rewrite;

import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.width;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Rules for cutting words up and joining them. Extracts move toward the leaves and neighbouring
 * pieces fuse, so a word that a program stores byte by byte and loads again is the same term.
 */
final class SliceRules {
  /** How far one rule looks into nested concatenations. */
  private static final int MAX_DESCENT = 64;

  private final WordBuilder words;

  SliceRules(WordBuilder words) {
    this.words = words;
  }

  Term apply(Term term) {
    return switch (term.op()) {
      case BV_EXTRACT -> extract(term, term.high(), term.low(), term.arg(0));
      case BV_CONCAT -> concat(term, term.arg(0), term.arg(1));
      default -> signExtend(term, term.arg(0));
    };
  }

  private Term extract(Term term, int high, int low, Term x) {
    if (width(term) == width(x)) {
      return x;
    }
    return switch (x.op()) {
      case BV_EXTRACT -> words.extract(high + x.low(), low + x.low(), x.arg(0));
      case BV_CONCAT -> extractFromParts(high, low, x);
      case BV_SIGN_EXTEND -> {
        int top = width(x.arg(0)) - 1;
        Term kept = words.extract(Math.min(high, top), Math.min(low, top), x.arg(0));
        yield words.signExtend(width(term), kept);
      }
      case BV_NOT -> words.make(Op.BV_NOT, words.extract(high, low, x.arg(0)));
      case BV_AND, BV_OR, BV_XOR ->
          x.arg(1).isConstant()
              ? words.make(
                  x.op(), words.extract(high, low, x.arg(0)), words.extract(high, low, x.arg(1)))
              : term;
      case ITE ->
          x.arg(1).isConstant() || x.arg(2).isConstant()
              ? words.make(
                  Op.ITE,
                  x.arg(0),
                  words.extract(high, low, x.arg(1)),
                  words.extract(high, low, x.arg(2)))
              : term;
      default -> term;
    };
  }

  private Term extractFromParts(int high, int low, Term whole) {
    Term part = whole;
    int offset = 0;
    for (int i = 0; i < MAX_DESCENT && part.is(Op.BV_CONCAT); i++) {
      int cut = offset + width(part.arg(1));
      if (low >= cut) {
        offset = cut;
        part = part.arg(0);
      } else if (high < cut) {
        part = part.arg(1);
      } else {
        return words.concat(
            words.below(high - cut + 1, part.arg(0)), words.above(low - offset, part.arg(1)));
      }
    }
    return words.extract(high - offset, low - offset, part);
  }

  private Term concat(Term term, Term high, Term low) {
    Term fused = fuse(high, low);
    if (fused != null) {
      return fused;
    }
    fused = low.is(Op.BV_CONCAT) ? fuse(high, low.arg(0)) : null;
    if (fused != null) {
      return words.concat(fused, low.arg(1));
    }
    fused = high.is(Op.BV_CONCAT) ? fuse(high.arg(1), low) : null;
    if (fused != null) {
      return words.concat(high.arg(0), fused);
    }
    // A constant prefix comes outermost, where comparisons look for it.
    return high.is(Op.BV_CONCAT) && high.arg(0).isConstant()
        ? words.concat(high.arg(0), words.concat(high.arg(1), low))
        : term;
  }

  /** Two neighbours as one piece, if they make one. */
  private @Nullable Term fuse(Term high, Term low) {
    if (high.op() != low.op()) {
      return null;
    }
    return switch (high.op()) {
      case CONSTANT -> words.concat(high, low);
      case BV_EXTRACT ->
          high.arg(0).equals(low.arg(0)) && high.low() == low.high() + 1
              ? words.extract(high.high(), low.low(), low.arg(0))
              : null;
      case BV_NOT -> words.make(Op.BV_NOT, words.concat(high.arg(0), low.arg(0)));
      case ITE ->
          high.arg(0).equals(low.arg(0))
              ? words.make(
                  Op.ITE,
                  low.arg(0),
                  words.concat(high.arg(1), low.arg(1)),
                  words.concat(high.arg(2), low.arg(2)))
              : null;
      default -> null;
    };
  }

  private Term signExtend(Term term, Term x) {
    int width = width(term);
    if (width == width(x)) {
      return x;
    }
    if (x.is(Op.BV_SIGN_EXTEND)) {
      return words.signExtend(width, x.arg(0));
    }
    if (WordBuilder.constantPrefix(x) > 0) {
      return words.concat(words.signExtend(width - width(x.arg(1)), x.arg(0)), x.arg(1));
    }
    if (x.is(Op.ITE) && x.arg(1).isConstant() && x.arg(2).isConstant()) {
      return words.make(
          Op.ITE, x.arg(0), words.signExtend(width, x.arg(1)), words.signExtend(width, x.arg(2)));
    }
    return term;
  }
}
