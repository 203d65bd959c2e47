package io.github.ulpsat.internal.term.eval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.List;

/** The meaning of the Int and Real operators. */
final class NumberSemantics {

  private NumberSemantics() {}

  static Value apply(Term term, List<Value> args, Budget budget) {
    Rational x = args.get(0).asNumber();
    return switch (term.op()) {
      case LT -> Value.of(x.compareTo(args.get(1).asNumber()) < 0);
      case LEQ -> Value.of(x.compareTo(args.get(1).asNumber()) <= 0);
      case TO_REAL -> Value.number(term.sort(), x);
      case TO_INT -> Value.number(term.sort(), Rational.of(x.floor()));
      case ADD, MUL -> Value.number(term.sort(), accumulate(term.op(), args, budget));
      case DIV, INT_DIV, MOD -> {
        Rational y = args.get(1).asNumber();
        yield y.signum() == 0 ? args.get(2) : Value.number(term.sort(), divide(term.op(), x, y));
      }
      default -> throw new IllegalArgumentException(term.op().symbol());
    };
  }

  private static Rational accumulate(Op op, List<Value> args, Budget budget) {
    Rational result = args.get(0).asNumber();
    for (Value arg : args.subList(1, args.size())) {
      budget.spend(result.cost());
      result = op == Op.ADD ? result.add(arg.asNumber()) : result.multiply(arg.asNumber());
    }
    return result;
  }

  private static Rational divide(Op op, Rational x, Rational y) {
    if (op == Op.DIV) {
      return x.divide(y);
    }
    BigInteger rest = x.numerator().mod(y.numerator().abs());
    return Rational.of(op == Op.MOD ? rest : x.numerator().subtract(rest).divide(y.numerator()));
  }
}
