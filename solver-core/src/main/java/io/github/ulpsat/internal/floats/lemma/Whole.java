package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.term.BitVecTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.math.BigInteger;

/** An integer, held in a word with a sign or without. */
record Whole(TermFactory terms, Term bits, boolean signed) {
  static Whole of(TermFactory terms, BigInteger number) {
    boolean signed = number.signum() < 0;
    int width = Math.max(1, number.bitLength() + (signed ? 1 : 0));
    return new Whole(terms, terms.bitVec(width, number), signed);
  }

  /** The integer that a conversion to float reads. */
  static Whole convertedBy(TermFactory terms, Term conversion) {
    return new Whole(terms, conversion.arg(1), conversion.is(Op.FP_FROM_SBV));
  }

  /** The width that holds every value, in a word with a sign or like this one. */
  int width(boolean withSign) {
    return bits.sort().width() + (withSign && !signed ? 1 : 0);
  }

  /** The number modulo 2^width. */
  Term resized(int width) {
    int extra = width - bits.sort().width();
    if (extra <= 0) {
      return extra == 0 ? bits : terms.extract(width - 1, 0, bits);
    }
    BitVecTerms words = new BitVecTerms(terms);
    return signed ? words.signExtend(extra, bits) : words.zeroExtend(extra, bits);
  }

  Term isAtMost(Whole other) {
    boolean sign = signed || other.signed;
    int width = Math.max(width(sign), other.width(sign));
    return terms.not(
        terms.make(sign ? Op.BV_SLT : Op.BV_ULT, other.resized(width), resized(width)));
  }

  Term isEqualTo(Whole other) {
    boolean sign = signed || other.signed;
    int width = Math.max(width(sign), other.width(sign));
    return terms.eq(resized(width), other.resized(width));
  }

  Term isBetween(BigInteger low, BigInteger high) {
    return terms.and(of(terms, low).isAtMost(this), isAtMost(of(terms, high)));
  }

  Term rounded(Term mode, Sort sort) {
    return terms.convert(signed ? Op.FP_FROM_SBV : Op.FP_FROM_UBV, sort, mode, bits);
  }
}
