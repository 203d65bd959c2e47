package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.term.Sort.Kind;
import java.util.List;

/** The sort rules of the core operators. */
final class Signatures {
  private Signatures() {}

  /** Checks the operands of an operator whose result sort follows from them, and returns it. */
  static Sort infer(Op op, List<Term> args) {
    return switch (op) {
      case NOT, AND, OR, XOR -> same(args, Kind.BOOL);
      case ITE -> {
        expect(args.get(0), Sort.BOOL);
        yield expect(args.get(2), args.get(1).sort());
      }
      case EQ -> predicate(expect(args.get(1), args.get(0).sort()));
      case BV_NOT, BV_AND, BV_OR, BV_XOR, BV_NEG, BV_ADD, BV_SUB, BV_MUL, BV_UDIV, BV_UREM ->
          same(args, Kind.BIT_VEC);
      case BV_SHL, BV_LSHR, BV_ASHR -> same(args, Kind.BIT_VEC);
      case BV_CONCAT -> Sort.bitVec((long) width(args.get(0)) + width(args.get(1)));
      case BV_ULT, BV_SLT -> predicate(same(args, Kind.BIT_VEC));
      case FP_ABS, FP_NEG, FP_REM -> same(args, Kind.FLOAT);
      case FP_ADD, FP_MUL, FP_DIV, FP_FMA, FP_SQRT, FP_ROUND -> {
        expect(args.get(0), Sort.MODE);
        yield same(args.subList(1, args.size()), Kind.FLOAT);
      }
      case FP_MIN, FP_MAX -> same(args.subList(0, 2), Kind.FLOAT);
      case FP_EQ, FP_LT, FP_LEQ, FP_IS_NORMAL, FP_IS_SUBNORMAL, FP_IS_ZERO, FP_IS_INFINITE ->
          predicate(same(args, Kind.FLOAT));
      case FP_IS_NAN, FP_IS_NEGATIVE, FP_IS_POSITIVE -> predicate(same(args, Kind.FLOAT));
      case FP_TO_SBV, FP_TO_UBV -> {
        expect(args.get(0), Sort.MODE);
        expect(args.get(1), Kind.FLOAT);
        yield args.get(2).sort();
      }
      case FP_TO_BITS, FP_TO_REAL -> {
        expect(args.get(0), Kind.FLOAT);
        yield args.get(1).sort();
      }
      case ADD, MUL -> numeric(args);
      case LT, LEQ -> predicate(numeric(args));
      case DIV -> same(args, Kind.REAL);
      case INT_DIV, MOD -> same(args, Kind.INT);
      case TO_REAL -> {
        same(args, Kind.INT);
        yield Sort.REAL;
      }
      case TO_INT -> {
        same(args, Kind.REAL);
        yield Sort.INT;
      }
      case BV_TO_INT -> {
        same(args, Kind.BIT_VEC);
        yield Sort.INT;
      }
      case SELECT, STORE -> access(op, args);
      default -> throw new IllegalArgumentException(op + " needs its result sort");
    };
  }

  /** Checks the operands of an operator that is told its result sort. */
  static void check(Op op, Sort result, List<Term> args) {
    Term last = args.get(args.size() - 1);
    if (args.size() == 2) {
      expect(args.get(0), Sort.MODE);
    }
    switch (op) {
      case FP_FROM_BITS -> expect(last, Sort.bitVec(result.format().width()));
      case FP_FROM_FP -> expect(last, Kind.FLOAT);
      case FP_FROM_SBV, FP_FROM_UBV, BV_SIGN_EXTEND -> expect(last, Kind.BIT_VEC);
      case FP_FROM_REAL -> expect(last, Sort.REAL);
      case INT_TO_BV -> expect(last, Sort.INT);
      case CONST_ARRAY -> expect(last, result.element());
      default -> throw new IllegalArgumentException(op + " has its result sort from its operands");
    }
  }

  static int width(Term term) {
    return expect(term, Kind.BIT_VEC).width();
  }

  static Sort expect(Term term, Sort sort) {
    if (!term.sort().equals(sort)) {
      throw new SortException("expected " + sort + " but found " + term.sort());
    }
    return sort;
  }

  static Sort expect(Term term, Kind kind) {
    if (term.sort().kind() != kind) {
      throw new SortException("expected " + describe(kind) + " but found " + term.sort());
    }
    return term.sort();
  }

  static Sort numeric(List<Term> args) {
    Sort first = args.get(0).sort();
    if (!first.isNumeric()) {
      throw new SortException("expected Int or Real but found " + first);
    }
    return same(args, first.kind());
  }

  private static Sort access(Op op, List<Term> args) {
    Sort array = expect(args.get(0), Kind.ARRAY);
    expect(args.get(1), array.index());
    if (op == Op.SELECT) {
      return array.element();
    }
    expect(args.get(2), array.element());
    return array;
  }

  private static Sort same(List<Term> args, Kind kind) {
    Sort sort = expect(args.get(0), kind);
    for (Term arg : args) {
      expect(arg, sort);
    }
    return sort;
  }

  /** The sort of a predicate, once the sort of its operands has been checked. */
  private static Sort predicate(Sort unused) {
    return Sort.BOOL;
  }

  private static String describe(Kind kind) {
    return switch (kind) {
      case BOOL -> "Bool";
      case MODE -> "RoundingMode";
      case BIT_VEC -> "a bit-vector";
      case FLOAT -> "a float";
      case INT -> "Int";
      case REAL -> "Real";
      case ARRAY -> "an array";
      case UNINTERPRETED -> "a declared sort";
      case DATATYPE -> "a datatype";
    };
  }
}
