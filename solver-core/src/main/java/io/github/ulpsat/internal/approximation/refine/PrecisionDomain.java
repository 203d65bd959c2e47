package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.approximation.events.Round;
import io.github.ulpsat.internal.term.Term;

/** The precisions that a float term can have: a partial order without endless ascending chains. */
public interface PrecisionDomain<P> {
  P start(Term term);

  /** The precision one step up; an equal one if there is none above. */
  P next(Term term, P precision);

  /** The least precision that is below neither. */
  P join(P first, P second);

  Round.Precision describe(Term term, P precision);
}
