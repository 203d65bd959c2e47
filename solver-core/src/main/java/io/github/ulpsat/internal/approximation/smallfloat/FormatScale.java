package io.github.ulpsat.internal.approximation.smallfloat;

import io.github.ulpsat.internal.approximation.events.Round;
import io.github.ulpsat.internal.approximation.refine.PrecisionDomain;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.term.Term;
import java.math.BigInteger;
import java.util.List;

/** The formats on the way from a starting one to each term's own, by percentage of that way. */
final class FormatScale implements PrecisionDomain<Integer> {
  private static final int FULL = 100;
  private static final int LEAST_BITS = 3;
  private static final int MOST_FITTED_SIGNIFICAND_BITS = 5;

  private final FloatFormat start;
  private final int step;

  FormatScale(FloatFormat start, int step) {
    this.start = start;
    this.step = step;
  }

  /**
   * A starting format in which the product of any two literals is normal, and short literals are
   * exact. In less, the first rounds are about overflow rather than about the problem.
   */
  static FloatFormat fittedTo(List<Term> subterms) {
    long reach = 1;
    int digits = LEAST_BITS;
    for (Term term : subterms) {
      if (term.isConstant() && term.sort().isFloat()) {
        FloatValue literal = term.value().asFloat();
        if (literal.isFinite() && !literal.isZero()) {
          BigInteger significand = literal.significand();
          reach = Math.max(reach, Math.abs(literal.exponent() + significand.bitLength()));
          digits = Math.max(digits, significand.bitLength() - significand.getLowestSetBit());
        }
      }
    }
    int exponentBits = 1 + Long.SIZE - Long.numberOfLeadingZeros(2 * reach + 2);
    return new FloatFormat(
        Math.min(exponentBits, FloatFormat.MAX_EXPONENT_BITS),
        Math.min(digits, MOST_FITTED_SIGNIFICAND_BITS));
  }

  FloatFormat format(Term term, int percent) {
    FloatFormat declared = term.sort().format();
    return new FloatFormat(
        between(start.exponentBits(), declared.exponentBits(), percent),
        between(start.significandBits(), declared.significandBits(), percent));
  }

  private static int between(int least, int full, int percent) {
    return least >= full ? full : least + ((full - least) * percent + FULL - 1) / FULL;
  }

  @Override
  public Integer start(Term term) {
    return 0;
  }

  /** Skips the steps that change nothing, as they do in narrow formats. */
  @Override
  public Integer next(Term term, Integer percent) {
    FloatFormat present = format(term, percent);
    int next = percent;
    while (!present.equals(term.sort().format()) && format(term, next).equals(present)) {
      next = Math.min(FULL, next + step);
    }
    return next;
  }

  @Override
  public Integer join(Integer first, Integer second) {
    return Math.max(first, second);
  }

  @Override
  public Round.Precision describe(Term term, Integer percent) {
    FloatFormat format = format(term, percent);
    boolean full = format.equals(term.sort().format());
    return Round.Precision.of(format, full ? 1 : (double) percent / FULL);
  }
}
