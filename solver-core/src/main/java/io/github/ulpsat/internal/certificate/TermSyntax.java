package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How the line {@code term OPERATOR SORT OPERAND...} spells a term. */
public final class TermSyntax {
  private static final int ANY = -1;
  private static final List<Sort> NAMED = List.of(Sort.BOOL, Sort.MODE, Sort.INT, Sort.REAL);

  private TermSyntax() {}

  public static String name(Op op) {
    return op.name().toLowerCase(Locale.ROOT);
  }

  public static String name(Sort sort) {
    if (sort.isFloat()) {
      return "Float " + sort.format().exponentBits() + " " + sort.format().significandBits();
    }
    return sort.isBitVec() ? "BitVec " + sort.width() : sort.toString();
  }

  /** Whether a line can spell a term like this one. */
  public static boolean covers(Term term) {
    Sort sort = term.sort();
    return (sort.isFloat() || sort.isBitVec() || NAMED.contains(sort))
        && (term.arity() == 0 || term.is(Op.APPLY) || arity(term.op()) != 0);
  }

  static Term read(StepReader in) {
    Op op = operator(in);
    Sort sort = sort(in);
    Term term =
        switch (op) {
          case CONSTANT -> in.terms().constant(value(sort, in));
          case APPLY -> {
            Term sibling = in.term();
            in.require(sibling.is(Op.APPLY), "expected an application of a function");
            yield in.terms().apply(sibling.function(), in.rest());
          }
          case BV_EXTRACT -> {
            int low = in.index();
            in.require(sort.isBitVec(), "an extract is a bit-vector");
            yield in.terms().extract(low + sort.width() - 1, low, in.term());
          }
          default -> operation(op, sort, in.rest(), in);
        };
    in.require(term.sort().equals(sort), "the term has another sort");
    return term;
  }

  /** The factory trusts its callers for the number of operands, and for a few sorts. */
  private static Term operation(Op op, Sort sort, List<Term> args, StepReader in) {
    in.require(
        !args.isEmpty() && (arity(op) == ANY || arity(op) == args.size()),
        "the operator does not take that many operands");
    Sort last = args.get(args.size() - 1).sort();
    in.require(
        switch (op) {
          case FP_MIN, FP_MAX -> last.isBool();
          case FP_FROM_BITS, FP_FROM_FP, FP_FROM_SBV, FP_FROM_UBV, FP_FROM_REAL -> sort.isFloat();
          case FP_TO_SBV, FP_TO_UBV, INT_TO_BV -> sort.isBitVec();
          case FP_TO_REAL -> sort.equals(Sort.REAL);
          case FP_TO_BITS -> sort.equals(Sort.bitVec(args.get(0).sort().format().width()));
          case BV_SIGN_EXTEND -> sort.isBitVec() && last.isBitVec() && sort.width() >= last.width();
          default -> true;
        },
        "the operator does not take such sorts");
    return switch (op) {
      case FP_FROM_BITS, FP_FROM_FP, FP_FROM_SBV, FP_FROM_UBV, FP_FROM_REAL ->
          in.terms().convert(op, sort, args.toArray(new Term[0]));
      case BV_SIGN_EXTEND, INT_TO_BV -> in.terms().convert(op, sort, args.get(0));
      default -> in.terms().make(op, args);
    };
  }

  /** Zero for an operator that certificates do not have. */
  private static int arity(Op op) {
    return switch (op) {
      case AND, OR, ADD, MUL -> ANY;
      case NOT, BV_NOT, BV_NEG, BV_EXTRACT, BV_SIGN_EXTEND, FP_ABS, FP_NEG, FP_FROM_BITS -> 1;
      case FP_IS_NORMAL, FP_IS_SUBNORMAL, FP_IS_ZERO, FP_IS_INFINITE, FP_IS_NAN -> 1;
      case FP_IS_NEGATIVE, FP_IS_POSITIVE, TO_REAL, TO_INT, BV_TO_INT, INT_TO_BV -> 1;
      case XOR, EQ, BV_AND, BV_OR, BV_XOR, BV_ADD, BV_SUB, BV_MUL, BV_UDIV, BV_UREM -> 2;
      case BV_SHL, BV_LSHR, BV_ASHR, BV_CONCAT, BV_ULT, BV_SLT, LT, LEQ -> 2;
      case FP_SQRT, FP_REM, FP_ROUND, FP_EQ, FP_LT, FP_LEQ, FP_TO_BITS, FP_TO_REAL -> 2;
      case FP_FROM_FP, FP_FROM_SBV, FP_FROM_UBV, FP_FROM_REAL -> 2;
      case ITE, FP_ADD, FP_MUL, FP_DIV, FP_MIN, FP_MAX, FP_TO_SBV, FP_TO_UBV -> 3;
      case DIV, INT_DIV, MOD -> 3;
      case FP_FMA -> 4;
      default -> 0;
    };
  }

  private static Op operator(StepReader in) {
    String name = in.word();
    return Stream.of(Op.values())
        .filter(op -> name(op).equals(name))
        .findFirst()
        .orElseThrow(() -> in.unknown("operator", name));
  }

  private static Sort sort(StepReader in) {
    String name = in.word();
    return switch (name) {
      case "Float" -> Sort.floating(new FloatFormat(in.index(), in.index()));
      case "BitVec" -> Sort.bitVec(in.index());
      default ->
          NAMED.stream()
              .filter(sort -> name(sort).equals(name))
              .findFirst()
              .orElseThrow(() -> in.unknown("sort", name));
    };
  }

  private static Value value(Sort sort, StepReader in) {
    if (sort.isNumeric()) {
      return Value.number(sort, in.rational());
    }
    if (sort.isFloat() && in.accept("nan")) {
      return Value.of(FloatValue.nan(sort.format()));
    }
    BigInteger rank = in.integer();
    in.require(Ranks.all(sort).contains(rank), "the sort has no such value");
    return Ranks.value(sort, rank);
  }
}
