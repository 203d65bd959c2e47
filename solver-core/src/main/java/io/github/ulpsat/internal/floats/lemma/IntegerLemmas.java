package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Integers in floats. Small ones convert exactly, so their float sum or product is the integer one
 * rounded once, and converting back gives the integer again.
 */
final class IntegerLemmas {
  /** The integer that a float equals whenever a condition holds. */
  private record Twin(Whole number, Term condition) {}

  private final TermFactory terms;
  private final Formulas is;
  private final Map<Term, Optional<Twin>> twins = new HashMap<>();

  IntegerLemmas(TermFactory terms) {
    this.terms = terms;
    is = new Formulas(terms);
  }

  List<Term> of(Term operation) {
    if (!operation.sort().isFloat()) {
      return twin(operation.arg(1)).map(x -> convertsBack(operation, x)).stream().toList();
    }
    if (operation.is(Op.FP_ROUND)) {
      Term unchanged = terms.eq(operation, operation.arg(1));
      return twin(operation.arg(1)).map(x -> terms.implies(x.condition, unchanged)).stream()
          .toList();
    }
    if (!operation.is(Op.FP_ADD) && !operation.is(Op.FP_MUL)) {
      return List.of();
    }
    twin(operation);
    return unrounded(operation).map(exact -> roundsOnce(operation, exact)).stream().toList();
  }

  private Term roundsOnce(Term operation, Twin exact) {
    Term rounded = exact.number.rounded(operation.arg(0), operation.sort());
    return terms.implies(exact.condition, terms.make(Op.FP_EQ, operation, rounded));
  }

  private Term convertsBack(Term conversion, Twin x) {
    int width = conversion.sort().width();
    Term fits = x.number.isBetween(least(conversion), greatest(conversion));
    return terms.implies(
        terms.and(x.condition, fits), terms.eq(conversion, x.number.resized(width)));
  }

  /** A float that is converted to a word and back is only rounded to an integer. */
  List<Term> of(Term toWord, Term toFloat) {
    boolean converts = toFloat.is(Op.FP_FROM_SBV) || toFloat.is(Op.FP_FROM_UBV);
    if (!converts || !toWord.sort().isBitVec() || !toWord.arg(1).sort().equals(toFloat.sort())) {
      return List.of();
    }
    Term whole = terms.make(Op.FP_ROUND, toWord.arg(0), toWord.arg(1));
    FloatFormat format = toFloat.sort().format();
    Term low =
        terms.constant(FloatConversions.fromInteger(format, RoundingMode.RTZ, least(toWord)));
    Term high =
        terms.constant(FloatConversions.fromInteger(format, RoundingMode.RTZ, greatest(toWord)));
    Term same =
        new Whole(terms, toWord, toWord.is(Op.FP_TO_SBV))
            .isEqualTo(Whole.convertedBy(terms, toFloat));
    Term premise = terms.and(same, is.atMost(low, whole), is.atMost(whole, high));
    return List.of(terms.implies(premise, terms.make(Op.FP_EQ, toFloat, whole)));
  }

  private static BigInteger least(Term toWord) {
    return toWord.is(Op.FP_TO_SBV) ? greatest(toWord).not() : BigInteger.ZERO;
  }

  private static BigInteger greatest(Term toWord) {
    return Value.allOnes(toWord.sort().width() - (toWord.is(Op.FP_TO_SBV) ? 1 : 0));
  }

  private Optional<Twin> twin(Term root) {
    Terms.walk(
        root,
        term -> !term.sort().isFloat() || twins.containsKey(term),
        term -> twins.put(term, unrounded(term).map(exact -> ifSmall(exact, term.sort().format()))),
        Budget.unlimited());
    return known(root);
  }

  private Optional<Twin> known(Term x) {
    return twins.getOrDefault(x, Optional.empty());
  }

  private Twin ifSmall(Twin exact, FloatFormat format) {
    BigInteger limit = BigInteger.ONE.shiftLeft(format.significandBits());
    if (format.maxExponent() < format.significandBits()) {
      limit = FloatValue.largest(format, false).toRational().floor();
    }
    return new Twin(
        exact.number, terms.and(exact.condition, exact.number.isBetween(limit.negate(), limit)));
  }

  /** The integer that a term rounds, given the twins of its operands. */
  private Optional<Twin> unrounded(Term x) {
    Term always = terms.constant(true);
    return switch (x.op()) {
      case CONSTANT -> integer(x.value().asFloat()).map(n -> new Twin(Whole.of(terms, n), always));
      case FP_FROM_SBV, FP_FROM_UBV -> Optional.of(new Twin(Whole.convertedBy(terms, x), always));
      case FP_FROM_FP, FP_ROUND -> known(x.arg(1));
      case FP_NEG -> {
        Twin zero = new Twin(Whole.of(terms, BigInteger.ZERO), always);
        yield known(x.arg(0)).map(a -> combine(Op.BV_SUB, zero, a, x));
      }
      case FP_ADD, FP_MUL -> {
        Op op = x.is(Op.FP_ADD) ? Op.BV_ADD : Op.BV_MUL;
        yield known(x.arg(1)).flatMap(a -> known(x.arg(2)).map(b -> combine(op, a, b, x)));
      }
      default -> Optional.empty();
    };
  }

  private static Optional<BigInteger> integer(FloatValue x) {
    boolean moderate = x.isZero() || (x.isFinite() && Math.abs(x.exponent()) <= x.format().width());
    return Optional.of(x)
        .filter(v -> moderate)
        .map(FloatValue::toRational)
        .filter(Rational::isInteger)
        .map(Rational::floor);
  }

  /** The word is wide enough for any operands, or else for those that meet their conditions. */
  private Twin combine(Op op, Twin a, Twin b, Term result) {
    boolean signed = a.number.signed() || b.number.signed() || op == Op.BV_SUB;
    int left = a.number.width(signed);
    int right = b.number.width(signed);
    int precision = result.sort().format().significandBits();
    int forAny = op == Op.BV_MUL ? left + right : Math.max(left, right) + 1;
    int forSmall = op == Op.BV_MUL ? 2 * precision + 2 : precision + 3;
    int width = Math.min(forAny, Math.max(forSmall, Math.max(left, right)));
    Term bits = terms.make(op, a.number.resized(width), b.number.resized(width));
    return new Twin(new Whole(terms, bits, signed), terms.and(a.condition, b.condition));
  }
}
