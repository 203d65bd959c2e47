package io.github.ulpsat.internal.term.eval;

import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.List;

/** The meaning of the bit-vector operators: integer arithmetic, then truncation. */
final class BitVecSemantics {
  private BitVecSemantics() {}

  static Value apply(Term term, List<Value> args) {
    Value x = args.get(0);
    Value y = args.get(args.size() - 1);
    return switch (term.op()) {
      case BV_ULT -> Value.of(x.asUnsigned().compareTo(y.asUnsigned()) < 0);
      case BV_SLT -> Value.of(x.asSigned().compareTo(y.asSigned()) < 0);
      default -> Value.bitVec(term.sort().width(), untruncated(term, x, y));
    };
  }

  private static BigInteger untruncated(Term term, Value x, Value y) {
    BigInteger a = x.asUnsigned();
    BigInteger b = y.asUnsigned();
    return switch (term.op()) {
      case BV_NOT -> a.not();
      case BV_AND -> a.and(b);
      case BV_OR -> a.or(b);
      case BV_XOR -> a.xor(b);
      case BV_NEG -> a.negate();
      case BV_ADD -> a.add(b);
      case BV_SUB -> a.subtract(b);
      case BV_MUL -> a.multiply(b);
      case BV_UDIV -> b.signum() == 0 ? BigInteger.ONE.negate() : a.divide(b);
      case BV_UREM -> b.signum() == 0 ? a : a.mod(b);
      case BV_SHL -> a.shiftLeft(distance(y));
      case BV_LSHR -> a.shiftRight(distance(y));
      case BV_ASHR -> x.asSigned().shiftRight(distance(y));
      case BV_CONCAT -> a.shiftLeft(y.sort().width()).or(b);
      case BV_EXTRACT -> a.shiftRight(term.low());
      case BV_SIGN_EXTEND -> x.asSigned();
      default -> throw new IllegalArgumentException(term.op().symbol());
    };
  }

  private static int distance(Value shift) {
    return shift.asUnsigned().min(BigInteger.valueOf(shift.sort().width())).intValue();
  }
}
