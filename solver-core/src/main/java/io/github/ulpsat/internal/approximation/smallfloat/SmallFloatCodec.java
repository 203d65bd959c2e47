package io.github.ulpsat.internal.approximation.smallfloat;

import io.github.ulpsat.internal.approximation.refine.Codec;
import io.github.ulpsat.internal.approximation.refine.Lifting;
import io.github.ulpsat.internal.approximation.refine.Precisions;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * Casts the operands of each operation to that operation's format, and applies it there. Every
 * value of a smaller format is one of the declared format, so decoding loses nothing.
 */
final class SmallFloatCodec implements Codec<Integer> {
  private final FormatScale scale;

  SmallFloatCodec(FormatScale scale) {
    this.scale = scale;
  }

  @Override
  public Term encode(Term term, Lifting<Integer> lifting) {
    TermFactory terms = lifting.terms();
    Precisions<Integer> precisions = lifting.precisions();
    List<Term> operands = lifting.operands(term, operand -> operand(term, operand, lifting));
    if (!term.sort().isFloat()) {
      return terms.rebuild(term, operands);
    }
    FloatFormat format = format(term, precisions);
    Sort sort = Sort.floating(format);
    return switch (term.op()) {
      case VARIABLE -> sort.equals(term.sort()) ? term : terms.fresh(term.name(), sort);
      case FP_FROM_FP, FP_FROM_SBV, FP_FROM_UBV, FP_FROM_REAL ->
          terms.convert(term.op(), sort, operands.get(0), operands.get(1));
      default -> cast(terms, terms.rebuild(term, operands), format);
    };
  }

  @Override
  public FloatValue decode(Term term, Value image, Integer precision) {
    return FloatConversions.convert(term.sort().format(), RoundingMode.RNE, image.asFloat());
  }

  /**
   * If a number rounds, in the wider format, to a value of the narrower one, it rounds to that
   * value there as well. So a term can differ only if a cast operand or its result is beyond the
   * old format.
   */
  @Override
  public List<Term> newBits(Term term, Lifting<Integer> lifting, Precisions<Integer> before) {
    List<Term> conditions = new ArrayList<>();
    for (Term operand : term.args()) {
      if (operand.sort().isFloat()) {
        FloatFormat old = operandFormat(term, operand, before);
        // Where the old cast did not round, the operand's own condition covers it.
        if (!old.includes(format(operand, before))) {
          conditions.add(beyond(lifting.terms(), operand(term, operand, lifting), old));
        }
      }
    }
    if (term.sort().isFloat()) {
      conditions.add(beyond(lifting.terms(), lifting.image(term), format(term, before)));
    }
    return conditions;
  }

  private Term operand(Term term, Term operand, Lifting<Integer> lifting) {
    FloatFormat format = operandFormat(term, operand, lifting.precisions());
    return cast(lifting.terms(), lifting.image(operand), format);
  }

  private FloatFormat format(Term term, Precisions<Integer> precisions) {
    return term.isConstant() ? term.sort().format() : scale.format(term, precisions.of(term));
  }

  /** The format in which a term takes one of its float operands. */
  private FloatFormat operandFormat(Term term, Term operand, Precisions<Integer> precisions) {
    return switch (term.op()) {
      case FP_ABS,
          FP_NEG,
          FP_ADD,
          FP_MUL,
          FP_DIV,
          FP_FMA,
          FP_SQRT,
          FP_REM,
          FP_ROUND,
          FP_MIN,
          FP_MAX,
          ITE ->
          format(term, precisions);
      case EQ, FP_EQ, FP_LT, FP_LEQ -> comparisonFormat(term.arg(0), term.arg(1), precisions);
      case FP_FROM_FP, FP_IS_ZERO, FP_IS_INFINITE, FP_IS_NAN, FP_IS_NEGATIVE, FP_IS_POSITIVE ->
          format(operand, precisions);
      // The rest, like fp.isNormal, mean something else in another format.
      default -> operand.sort().format();
    };
  }

  /** The wider of two formats; a literal takes that of the other side. */
  private FloatFormat comparisonFormat(Term x, Term y, Precisions<Integer> precisions) {
    FloatFormat left = format(x.isConstant() ? y : x, precisions);
    FloatFormat right = format(y.isConstant() ? x : y, precisions);
    return left.includes(right) ? left : right;
  }

  private static Term cast(TermFactory terms, Term x, FloatFormat format) {
    if (x.sort().format().equals(format)) {
      return x;
    }
    return x.isConstant()
        ? terms.constant(FloatConversions.convert(format, RoundingMode.RNE, x.value().asFloat()))
        : terms.convert(Op.FP_FROM_FP, Sort.floating(format), terms.constant(RoundingMode.RNE), x);
  }

  /** Whether x is no value of a format that its own includes. */
  private static Term beyond(TermFactory terms, Term x, FloatFormat old) {
    FloatFormat format = x.sort().format();
    if (x.isConstant() || format.equals(old)) {
      return terms.constant(!cast(terms, cast(terms, x, old), format).equals(x));
    }
    if (format.exponentBits() > old.exponentBits()) {
      Term truncated =
          terms.convert(Op.FP_FROM_FP, Sort.floating(old), terms.constant(RoundingMode.RTZ), x);
      return terms.not(terms.eq(cast(terms, truncated, format), x));
    }
    int added = format.significandBits() - old.significandBits();
    Term nan = terms.bitVec(format.width(), FloatValue.nan(format).bits());
    Term low = terms.extract(added - 1, 0, terms.make(Op.FP_TO_BITS, x, nan));
    return terms.not(terms.eq(low, terms.bitVec(added, 0)));
  }
}
