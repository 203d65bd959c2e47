package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.term.Sort.Kind;

/**
 * The float operators that are defined from core ones, or that need a fallback (see {@link Op}).
 */
public final class FloatTerms {
  private final TermFactory terms;

  public FloatTerms(TermFactory terms) {
    this.terms = terms;
  }

  /** SMT-LIB's {@code (fp sign exponent fraction)}. */
  public Term fromFields(Term sign, Term exponent, Term fraction) {
    Signatures.expect(sign, Sort.bitVec(1));
    if (Signatures.width(exponent) < 2) {
      throw new SortException("a float needs at least 2 exponent bits");
    }
    FloatFormat format =
        new FloatFormat(Signatures.width(exponent), Signatures.width(fraction) + 1);
    return terms.convert(Op.FP_FROM_BITS, Sort.floating(format), concat(sign, exponent, fraction));
  }

  public Term subtract(Term mode, Term x, Term y) {
    return terms.make(Op.FP_ADD, mode, x, terms.make(Op.FP_NEG, y));
  }

  public Term min(Term x, Term y) {
    return extremum(Op.FP_MIN, x, y);
  }

  public Term max(Term x, Term y) {
    return extremum(Op.FP_MAX, x, y);
  }

  public Term toBitVec(Term mode, Term x, int width, boolean signed) {
    Op op = signed ? Op.FP_TO_SBV : Op.FP_TO_UBV;
    return terms.make(op, mode, x, terms.unspecified(op.symbol(), Sort.bitVec(width), mode, x));
  }

  public Term toReal(Term x) {
    return terms.make(Op.FP_TO_REAL, x, terms.unspecified(Op.FP_TO_REAL.symbol(), Sort.REAL, x));
  }

  /** The interchange encoding. NaN has one of its encodings, the same throughout a model. */
  public Term toBits(Term x) {
    FloatFormat format = Signatures.expect(x, Kind.FLOAT).format();
    int width = format.fractionBits();
    Term sign = terms.unspecified("sign of NaN in " + format, Sort.bitVec(1));
    Term payload = terms.unspecified("payload of NaN in " + format, Sort.bitVec(width));
    Term nonzero =
        terms.ite(terms.eq(payload, terms.bitVec(width, 0)), terms.bitVec(width, 1), payload);
    return terms.make(
        Op.FP_TO_BITS, x, concat(sign, terms.bitVec(format.exponentBits(), -1), nonzero));
  }

  /** Opposite zeros come in two orders, so two hidden Booleans make the whole function. */
  private Term extremum(Op op, Term x, Term y) {
    String name = op.symbol() + " in " + Signatures.expect(x, Kind.FLOAT);
    Term fallback =
        terms.ite(
            terms.make(Op.FP_IS_NEGATIVE, x),
            terms.unspecified(name + " of -0 and +0", Sort.BOOL),
            terms.unspecified(name + " of +0 and -0", Sort.BOOL));
    return terms.make(op, x, y, fallback);
  }

  private Term concat(Term high, Term middle, Term low) {
    return terms.make(Op.BV_CONCAT, terms.make(Op.BV_CONCAT, high, middle), low);
  }
}
