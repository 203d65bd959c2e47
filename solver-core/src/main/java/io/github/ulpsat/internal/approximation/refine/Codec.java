package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.util.List;

/** Translates float terms into those of a cheaper theory, and their values back. */
public interface Codec<P> {
  /**
   * The image of a term that is a float or has a float operand. Its operands have been lifted
   * already, except float literals: each operation writes those at its own precision.
   *
   * @throws Inexpressible if the term has no image
   */
  Term encode(Term term, Lifting<P> lifting);

  /** The float of the term's declared format that a value of its image stands for. */
  FloatValue decode(Term term, Value image, P precision);

  /**
   * Conditions over the images, at least one of which holds whenever this term would come out
   * differently at the lower precisions {@code before}, its operands being the same. They make up
   * the blocking clause. A codec that cannot tell says {@code true}, and so gets no clause.
   */
  default List<Term> newBits(Term term, Lifting<P> lifting, Precisions<P> before) {
    return List.of(lifting.terms().constant(true));
  }
}
