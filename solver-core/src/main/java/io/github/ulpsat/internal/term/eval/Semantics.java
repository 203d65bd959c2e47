package io.github.ulpsat.internal.term.eval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.ArrayValue;
import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.DatatypeValue;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.util.List;

/** What each operator means. This is the reference that every engine is held to. */
public final class Semantics {
  private static final int BASE_COST = 15;

  private Semantics() {}

  /** The value of a term's operator on these operands. Variables and functions need a model. */
  public static Value apply(Term term, List<Value> args, Budget budget) {
    budget.spend(cost(term, args));
    return switch (term.op()) {
      case CONSTANT -> term.value();
      case VARIABLE, APPLY, FORALL, LAMBDA ->
          throw new IllegalArgumentException(term + " needs a model");
      case NOT -> Value.of(!args.get(0).asBoolean());
      case AND -> Value.of(!args.contains(Value.FALSE));
      case OR -> Value.of(args.contains(Value.TRUE));
      case XOR -> Value.of(!args.get(0).equals(args.get(1)));
      case EQ -> Value.of(args.get(0).equals(args.get(1)));
      case ITE -> args.get(args.get(0).asBoolean() ? 1 : 2);
      case BV_TO_INT -> Value.number(Sort.INT, Rational.of(args.get(0).asUnsigned()));
      case INT_TO_BV -> Value.bitVec(term.sort().width(), args.get(0).asNumber().numerator());
      case SELECT -> args.get(0).asArray().select(args.get(1));
      case STORE -> Value.of(args.get(0).asArray().store(args.get(1), args.get(2)));
      case CONST_ARRAY -> Value.of(ArrayValue.constant(term.sort(), args.get(0)));
      case CONSTRUCT -> Value.of(new DatatypeValue(term.constructor(), args));
      case IS -> Value.of(args.get(0).asDatatype().constructor().equals(term.constructor()));
      case FIELD -> field(term.field(), args);
      default -> applyInTheory(term, args, budget);
    };
  }

  private static Value field(Datatype.Field field, List<Value> args) {
    DatatypeValue x = args.get(0).asDatatype();
    if (x.constructor().equals(field.constructor())) {
      return x.fields().get(field.index());
    }
    return args.size() == 2 ? args.get(1) : Value.defaultOf(field.sort());
  }

  private static Value applyInTheory(Term term, List<Value> args, Budget budget) {
    if (IrrationalSemantics.applies(args)) {
      return IrrationalSemantics.apply(term, args, budget);
    }
    if (term.sort().isFloat()
        || args.get(0).sort().isFloat()
        || (term.arity() > 1 && args.get(1).sort().isFloat())) {
      return FloatSemantics.apply(term, args);
    }
    return args.get(0).sort().isBitVec()
        ? BitVecSemantics.apply(term, args)
        : NumberSemantics.apply(term, args, budget);
  }

  /** Long operands cost more than their length, since products and quotients do. */
  private static long cost(Term term, List<Value> args) {
    long words = 0;
    for (Value arg : args) {
      words +=
          switch (arg.sort().kind()) {
            case BIT_VEC -> arg.asUnsigned().bitLength() / 64;
            case FLOAT -> 2 + arg.sort().format().significandBits() / 32;
            case INT, REAL -> arg.isIrrational() ? 0 : length(arg.asNumber()) / 32;
            default -> 0;
          };
    }
    int written = term.sort().isBitVec() ? term.sort().width() / 64 : 0;
    return BASE_COST + args.size() + written + words + words * words / 16;
  }

  private static int length(Rational number) {
    return number.numerator().bitLength() + number.denominator().bitLength();
  }
}
