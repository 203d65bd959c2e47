package io.github.ulpsat.internal.term.eval;

import io.github.ulpsat.internal.ieee.FloatArithmetic;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.util.List;

/** The meaning of the operators that take or give a float. */
final class FloatSemantics {
  private FloatSemantics() {}

  static Value apply(Term term, List<Value> args) {
    if (term.sort().isBool()) {
      return Value.of(test(term.op(), args.get(0).asFloat(), args.get(args.size() - 1).asFloat()));
    }
    if (!term.sort().isFloat()) {
      return convertOut(term, args);
    }
    FloatFormat format = term.sort().format();
    return Value.of(
        args.get(0).sort().equals(Sort.MODE)
            ? rounded(term.op(), format, args.get(0).asMode(), args)
            : exact(term.op(), format, args));
  }

  private static boolean test(Op op, FloatValue x, FloatValue y) {
    return switch (op) {
      case FP_EQ -> x.ieeeEquals(y);
      case FP_LT -> x.lessThan(y);
      case FP_LEQ -> x.lessOrEqual(y);
      case FP_IS_NORMAL -> x.isNormal();
      case FP_IS_SUBNORMAL -> x.isSubnormal();
      case FP_IS_ZERO -> x.isZero();
      case FP_IS_INFINITE -> x.isInfinite();
      case FP_IS_NAN -> x.isNaN();
      case FP_IS_NEGATIVE -> x.isNegative();
      case FP_IS_POSITIVE -> x.isPositive();
      default -> throw new IllegalArgumentException(op.symbol());
    };
  }

  private static FloatValue exact(Op op, FloatFormat format, List<Value> args) {
    Value x = args.get(0);
    return switch (op) {
      case FP_FROM_BITS -> FloatValue.fromBits(format, x.asUnsigned());
      case FP_ABS -> x.asFloat().abs();
      case FP_NEG -> x.asFloat().negate();
      case FP_REM -> FloatArithmetic.remainder(x.asFloat(), args.get(1).asFloat());
      case FP_MIN ->
          FloatArithmetic.min(x.asFloat(), args.get(1).asFloat(), args.get(2).asBoolean());
      case FP_MAX ->
          FloatArithmetic.max(x.asFloat(), args.get(1).asFloat(), args.get(2).asBoolean());
      default -> throw new IllegalArgumentException(op.symbol());
    };
  }

  private static FloatValue rounded(
      Op op, FloatFormat format, RoundingMode mode, List<Value> args) {
    Value x = args.get(1);
    return switch (op) {
      case FP_ADD -> FloatArithmetic.add(mode, x.asFloat(), args.get(2).asFloat());
      case FP_MUL -> FloatArithmetic.multiply(mode, x.asFloat(), args.get(2).asFloat());
      case FP_DIV -> FloatArithmetic.divide(mode, x.asFloat(), args.get(2).asFloat());
      case FP_FMA ->
          FloatArithmetic.fma(mode, x.asFloat(), args.get(2).asFloat(), args.get(3).asFloat());
      case FP_SQRT -> FloatArithmetic.sqrt(mode, x.asFloat());
      case FP_ROUND -> FloatArithmetic.roundToIntegral(mode, x.asFloat());
      case FP_FROM_FP -> FloatConversions.convert(format, mode, x.asFloat());
      case FP_FROM_SBV -> FloatConversions.fromInteger(format, mode, x.asSigned());
      case FP_FROM_UBV -> FloatConversions.fromInteger(format, mode, x.asUnsigned());
      case FP_FROM_REAL -> FloatConversions.fromRational(format, mode, x.asNumber());
      default -> throw new IllegalArgumentException(op.symbol());
    };
  }

  private static Value convertOut(Term term, List<Value> args) {
    FloatValue x = args.get(args.size() - 2).asFloat();
    Value fallback = args.get(args.size() - 1);
    if (term.is(Op.FP_TO_REAL)) {
      return x.isFinite() ? Value.number(Sort.REAL, x.toRational()) : fallback;
    }
    int width = term.sort().width();
    if (term.is(Op.FP_TO_BITS)) {
      return x.isNaN() ? fallback : Value.bitVec(width, x.bits());
    }
    return FloatConversions.toInteger(args.get(0).asMode(), x, width, term.is(Op.FP_TO_SBV))
        .map(n -> Value.bitVec(width, n))
        .orElse(fallback);
  }
}
