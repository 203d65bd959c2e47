package io.github.ulpsat;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A cheaper reading of float arithmetic, for the refinement loop to try before exact solving; see
 * {@link SolverBuilder#approximation}. Nothing it says is trusted: models are checked exactly, and
 * {@code unsat} comes only from exact solving. A poor approximation costs time, never the answer.
 *
 * <p>Each float term but the literals has a precision, which starts at 0. The terms are those of
 * the problem after rewriting, in which subtraction is the addition of a negation.
 */
public interface Approximation {
  /** The precision after which the loop hands over to exact solving. */
  int greatestPrecision();

  /**
   * The image of a term that is a float or has a float operand, or empty if there is none, which
   * makes the loop hand over. A float's image may have any sort; any other term's must have the
   * term's own. Float literals are not passed here: encode them as part of each operation.
   */
  Optional<Term> encode(Term term, Encoder encoder);

  /** The number, of the term's sort, that a literal value of the term's image stands for. */
  FloatNumber decode(FloatTerm term, Term value, int precision);

  /**
   * A candidate model, as a literal for each variable.
   *
   * @param decoded the variables' values in the approximate model
   * @param assigned the same after running the asserted equalities as assignments, exactly
   */
  default Map<Term, Term> reconstruct(Map<Term, Term> decoded, Map<Term, Term> assigned) {
    return assigned;
  }

  /**
   * The terms whose precision rises by 1 after a candidate model has failed.
   *
   * @param culprits those that add most error
   */
  default List<FloatTerm> refineAfterModel(List<FloatTerm> all, List<FloatTerm> culprits) {
    return all;
  }

  /**
   * The terms whose precision rises by 1 after the images have turned out to have no model.
   *
   * @param core those that occur in an unsat core
   */
  default List<FloatTerm> refineAfterCore(List<FloatTerm> all, List<FloatTerm> core) {
    return all;
  }

  /** The images made so far in a round, and the leaves for new ones. */
  sealed interface Encoder permits SuppliedApproximation.Images {
    /** A float term's precision; for any other term, the greatest among its operands. */
    int precision(Term term);

    /** The image of an operand of the term being encoded. A literal is its own. */
    Term image(Term operand);

    /** A variable that occurs nowhere else. */
    <T extends Term> T variable(Sort<T> sort);

    /** A float literal. */
    FloatTerm floating(FloatNumber number);

    /** The bit-vector literal that holds a number modulo 2^width. */
    BitVecTerm bitVec(int width, BigInteger number);

    /** A real literal. */
    RealTerm real(Fraction number);
  }
}
