package io.github.ulpsat.internal.term.eval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Irrational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.util.ArrayList;
import java.util.List;

/** The meaning of the operators that compute with a Real, when an operand is {@link Irrational}. */
final class IrrationalSemantics {
  private static final int MAX_PLACES = 1 << 16;

  private IrrationalSemantics() {}

  static boolean applies(List<Value> args) {
    for (Value arg : args) {
      if (arg.isIrrational()) {
        return true;
      }
    }
    return false;
  }

  static Value apply(Term term, List<Value> args, Budget budget) {
    Value x = args.get(0);
    return switch (term.op()) {
      case ADD, MUL -> {
        for (Value next : args.subList(1, args.size())) {
          x = combine(term.op(), x, next, budget);
        }
        yield x;
      }
      case DIV ->
          sign(args.get(1), budget) == 0
              ? args.get(2)
              : combine(Op.MUL, x, inverse(args.get(1), budget), budget);
      case LT -> Value.of(compare(x, args.get(1), budget) < 0);
      case LEQ -> Value.of(compare(x, args.get(1), budget) <= 0);
      case FP_TO_REAL -> x.asFloat().isFinite() ? real(x.asFloat().toRational()) : args.get(1);
      default -> round(term, args, budget);
    };
  }

  /** Rounding is monotone, so a number goes where both ends of an interval around it go. */
  private static Value round(Term term, List<Value> args, Budget budget) {
    Value number = args.get(args.size() - 1);
    for (int places = 4; places <= MAX_PLACES; places *= 2) {
      Irrational.Bounds bounds = number.asIrrational().bounds(places, budget);
      Value low = roundInstead(term, args, bounds.low(), budget);
      if (low.equals(roundInstead(term, args, bounds.high(), budget))) {
        return low;
      }
      if (number.asIrrational().fraction().isPresent()) {
        return roundInstead(term, args, number.asNumber(), budget);
      }
    }
    throw new LimitExceeded("an irrational number is too hard to round");
  }

  private static Value roundInstead(Term term, List<Value> args, Rational number, Budget budget) {
    List<Value> operands = new ArrayList<>(args);
    operands.set(args.size() - 1, real(number));
    return Semantics.apply(term, operands, budget);
  }

  private static Value combine(Op op, Value x, Value y, Budget budget) {
    if (x.isIrrational()) {
      return op == Op.ADD ? x.asIrrational().plus(y, budget) : x.asIrrational().times(y, budget);
    }
    if (y.isIrrational()) {
      return combine(op, y, x, budget);
    }
    budget.spend(x.asNumber().cost());
    return real(
        op == Op.ADD ? x.asNumber().add(y.asNumber()) : x.asNumber().multiply(y.asNumber()));
  }

  private static Value inverse(Value x, Budget budget) {
    return x.isIrrational() ? x.asIrrational().inverse(budget) : real(x.asNumber().inverse());
  }

  private static int compare(Value x, Value y, Budget budget) {
    Value negated = combine(Op.MUL, y, real(Rational.of(-1)), budget);
    return sign(combine(Op.ADD, x, negated, budget), budget);
  }

  private static int sign(Value x, Budget budget) {
    return x.isIrrational() ? x.asIrrational().signum(budget) : x.asNumber().signum();
  }

  private static Value real(Rational number) {
    return Value.number(Sort.REAL, number);
  }
}
