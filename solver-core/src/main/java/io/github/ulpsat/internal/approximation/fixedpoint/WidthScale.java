package io.github.ulpsat.internal.approximation.fixedpoint;

import io.github.ulpsat.internal.approximation.events.Round;
import io.github.ulpsat.internal.approximation.refine.PrecisionDomain;
import io.github.ulpsat.internal.term.Term;

/** Widths from 4+4 up to a greatest, in steps of 4+4. */
record WidthScale(Widths greatest) implements PrecisionDomain<Widths> {
  private static final int STEP = 4;

  @Override
  public Widths start(Term term) {
    return new Widths(STEP, STEP).min(greatest);
  }

  @Override
  public Widths next(Term term, Widths widths) {
    return new Widths(widths.integral() + STEP, widths.fractional() + STEP).min(greatest);
  }

  @Override
  public Widths join(Widths first, Widths second) {
    return first.max(second).min(greatest);
  }

  /** Even the greatest widths are not the declared format, so their share stays below 1. */
  @Override
  public Round.Precision describe(Term term, Widths widths) {
    return new Round.Precision(widths.toString(), 0.8 * widths.total() / greatest.total());
  }
}
