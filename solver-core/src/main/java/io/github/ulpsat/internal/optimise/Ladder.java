package io.github.ulpsat.internal.optimise;

import io.github.ulpsat.internal.arithmetic.algebra.Span;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.optimise.Optimum.Score;
import io.github.ulpsat.internal.session.Objective;
import io.github.ulpsat.internal.term.Irrational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.Optional;

/**
 * The values of an objective's term, from worst to best. Their heights are their ranks, negated
 * when minimising. Among floats -0 is less than +0, and NaN is the worst in either direction.
 */
final class Ladder {
  /** No pivot is longer than this, or splits a gap that is shorter than its ends by more bits. */
  private static final int MAX_PIVOT_BITS = 4096;

  private static final int MAX_CLOSENESS = 100;

  private final TermFactory terms;
  private final Term term;
  private final Sort sort;
  private final boolean maximise;

  Ladder(TermFactory terms, Objective.Extreme objective) {
    this.terms = terms;
    term = objective.term();
    sort = term.sort();
    maximise = objective.maximise();
  }

  Height best() {
    if (sort.isNumeric()) {
      return Height.TOP;
    }
    return height(
        sort.isFloat()
            ? Value.of(FloatValue.infinity(sort.format(), !maximise))
            : Value.bitVec(sort.width(), maximise ? BigInteger.ONE.negate() : BigInteger.ZERO));
  }

  Height worst() {
    if (sort.isNumeric()) {
      return Height.BOTTOM;
    }
    if (sort.isFloat()) {
      return step(height(Value.of(FloatValue.infinity(sort.format(), maximise))), -1);
    }
    return height(Value.bitVec(sort.width(), maximise ? BigInteger.ZERO : BigInteger.ONE.negate()));
  }

  /** The height of a value; for an irrational one, a height a little below. */
  Height height(Value value, Budget budget) {
    if (!value.isIrrational() || value.asIrrational().fraction().isPresent()) {
      return height(value);
    }
    Irrational.Bounds bounds = value.asIrrational().bounds(MAX_CLOSENESS, budget);
    return Height.at(oriented(maximise ? bounds.low() : bounds.high()));
  }

  private Height height(Value value) {
    if (sort.isNumeric()) {
      return Height.at(oriented(value.asNumber()));
    }
    if (sort.isFloat() && value.asFloat().isNaN()) {
      return worst();
    }
    BigInteger rank = sort.isFloat() ? value.asFloat().rank() : value.asUnsigned();
    return Height.at(oriented(Rational.of(rank)));
  }

  Score score(Height height) {
    int direction = maximise ? 1 : -1;
    return height.isFinite()
        ? new Score(value(height.number()), height.justBelow() ? -direction : 0)
        : new Score(null, height.infinity() * direction);
  }

  /** The greatest exact height that every value above this one has reached, if there is one. */
  Height next(Height height) {
    if (!height.isFinite()) {
      return height;
    }
    return isDense() ? Height.at(height.number()) : step(height, 1);
  }

  /** Says that the term lies above a height, which is not the best. */
  Term above(Height height) {
    if (!height.isFinite()) {
      return terms.constant(true);
    }
    if (isDense() && height.isExact()) {
      return compare(Op.LT, terms.constant(value(height.number())), term);
    }
    return atLeast(next(height));
  }

  /** Says that the term has at least an exact height. */
  Term atLeast(Height height) {
    if (height.equals(worst())) {
      return terms.constant(true);
    }
    Term limit = terms.constant(value(height.number()));
    if (sort.isBitVec()) {
      return terms.not(compare(Op.BV_ULT, term, limit));
    }
    if (sort.isNumeric()) {
      return compare(Op.LEQ, limit, term);
    }
    FloatValue number = limit.value().asFloat();
    return number.isZero() && number.isPositive() == maximise
        ? terms.make(maximise ? Op.FP_IS_POSITIVE : Op.FP_IS_NEGATIVE, term)
        : compare(Op.FP_LEQ, limit, term);
  }

  /** A height well inside a gap; empty if it has none, or is too narrow or too far out to split. */
  Optional<Height> pivot(Height low, Height high, Budget budget) {
    Rational number;
    if (!low.isFinite() || !high.isFinite()) {
      number = low.isFinite() ? beyond(low.number()) : beyond(high.number().negate()).negate();
    } else if (isDense()) {
      Span gap = new Span(low.number(), high.number());
      Rational least = gap.magnitude().multiply(Rational.dyadic(BigInteger.ONE, -MAX_CLOSENESS));
      if (gap.width().compareTo(least) <= 0) {
        return Optional.empty();
      }
      // Optima tend to be simple numbers, and a pivot has to hit one that is not linear.
      Rational margin = gap.width().multiply(Rational.of(1, 8));
      number = new Span(gap.low().add(margin), gap.high().subtract(margin)).simplest(budget);
    } else {
      Height middle =
          Height.at(Rational.of(new Span(low.number(), high.number()).middle().floor()));
      return Optional.of(middle).filter(low::isBelow);
    }
    return number.bitLength() > MAX_PIVOT_BITS
        ? Optional.empty()
        : Optional.of(isDense() ? Height.below(number) : Height.at(number));
  }

  /** Squaring passes any optimum in a few steps. */
  private static Rational beyond(Rational number) {
    return number.signum() < 0
        ? Rational.ZERO
        : Rational.of(number.ceiling().add(BigInteger.TWO).pow(2));
  }

  private boolean isDense() {
    return sort.equals(Sort.REAL);
  }

  private Value value(Rational height) {
    Rational rank = oriented(height);
    if (sort.isNumeric()) {
      return Value.number(sort, rank);
    }
    if (sort.isBitVec()) {
      return Value.bitVec(sort.width(), rank.numerator());
    }
    // The rank next to an infinity is that of a NaN.
    return Value.of(FloatValue.fromRank(sort.format(), rank.numerator()));
  }

  private Term compare(Op order, Term worse, Term better) {
    return maximise ? terms.make(order, worse, better) : terms.make(order, better, worse);
  }

  private Rational oriented(Rational number) {
    return maximise ? number : number.negate();
  }

  private static Height step(Height height, int steps) {
    return Height.at(height.number().add(Rational.of(steps)));
  }
}
