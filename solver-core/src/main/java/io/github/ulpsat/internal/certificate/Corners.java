package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Semantics;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * Whether an operator can take operands in some ranges to a result in another. Ranges are cut into
 * pieces, at the zeros, the infinities and the like. On those an operator is monotone in each
 * operand, so its results lie between those at the corners, which are evaluated exactly.
 */
public final class Corners {
  private final Term term;
  private final Function<Term, Ranks> box;
  private final Budget budget;

  /** The piece that each operand is in. */
  private final Ranks[] pieces;

  private Corners(Term term, Function<Term, Ranks> box, Budget budget) {
    this.term = term;
    this.box = box;
    this.budget = budget;
    pieces = new Ranks[term.arity()];
  }

  /** Whether there is a rule for an operator. */
  public static boolean knows(Op op) {
    return switch (op) {
      case NOT, AND, OR, XOR, ITE, EQ, BV_ULT, BV_SLT, FP_EQ, FP_LT, FP_LEQ -> true;
      case FP_ABS, FP_NEG, FP_ADD, FP_MUL, FP_DIV, FP_FMA, FP_SQRT, FP_ROUND -> true;
      case FP_MIN, FP_MAX, FP_FROM_FP, FP_FROM_SBV, FP_FROM_UBV -> true;
      case FP_IS_NORMAL, FP_IS_SUBNORMAL, FP_IS_ZERO, FP_IS_INFINITE, FP_IS_NAN -> true;
      case FP_IS_NEGATIVE, FP_IS_POSITIVE -> true;
      default -> false;
    };
  }

  /** False only if no values in the box, for a term and its operands, fit together. */
  public static boolean admit(Term term, Function<Term, Ranks> box, Budget budget) {
    Ranks result = box.apply(term);
    budget.spend(term.arity());
    return switch (term.op()) {
      case ITE ->
          (box.apply(term.arg(0)).meets(Ranks.TRUE) && box.apply(term.arg(1)).meets(result))
              || (box.apply(term.arg(0)).meets(Ranks.FALSE)
                  && box.apply(term.arg(2)).meets(result));
      case AND, OR -> {
        Ranks neutral = term.is(Op.AND) ? Ranks.TRUE : Ranks.FALSE;
        Ranks decisive = term.is(Op.AND) ? Ranks.FALSE : Ranks.TRUE;
        yield (result.meets(neutral) && term.args().stream().map(box).allMatch(neutral::meets))
            || (result.meets(decisive) && term.args().stream().map(box).anyMatch(decisive::meets));
      }
      default -> !knows(term.op()) || new Corners(term, box, budget).somePieces(0, result);
    };
  }

  /** Tries all pieces for the operands from this one on. One that occurs twice is in one piece. */
  private boolean somePieces(int operand, Ranks result) {
    if (operand == pieces.length) {
      return image().meets(result);
    }
    int first = term.args().indexOf(term.arg(operand));
    for (Ranks piece : first < operand ? List.of(pieces[first]) : cut(term.arg(operand))) {
      pieces[operand] = piece;
      if (somePieces(operand + 1, result)) {
        return true;
      }
    }
    return false;
  }

  private Ranks image() {
    boolean equality = term.is(Op.EQ) || term.is(Op.FP_EQ);
    // Equality alone is not monotone: pieces that overlap may have equal values inside.
    Ranks inside = equality && pieces[0].numbers().meets(pieces[1]) ? Ranks.TRUE : Ranks.NONE;
    return inside.hull(atCorners(0, new Value[pieces.length]));
  }

  private Ranks atCorners(int operand, Value[] corner) {
    if (operand == corner.length) {
      return Ranks.of(Semantics.apply(term, List.of(corner), budget));
    }
    Sort sort = term.arg(operand).sort();
    Ranks piece = pieces[operand];
    corner[operand] =
        piece.nan() ? Value.of(FloatValue.nan(sort.format())) : Ranks.value(sort, piece.low());
    Ranks image = atCorners(operand + 1, corner);
    if (piece.low().compareTo(piece.high()) < 0) {
      corner[operand] = Ranks.value(sort, piece.high());
      image = image.hull(atCorners(operand + 1, corner));
    }
    return image;
  }

  private List<Ranks> cut(Term operand) {
    Ranks range = box.apply(operand);
    List<Ranks> found = new ArrayList<>();
    BigInteger low = range.low();
    for (BigInteger start : starts(operand.sort())) {
      if (low.compareTo(start) < 0 && range.contains(start)) {
        found.add(Ranks.between(low, start.subtract(BigInteger.ONE)));
        low = start;
      }
    }
    found.add(Ranks.between(low, range.high()));
    found.add(range.intersect(Ranks.NAN));
    found.removeIf(Ranks::isEmpty);
    return found;
  }

  /** The ranks at which a new piece starts, in order. */
  private static List<BigInteger> starts(Sort sort) {
    if (sort.isFloat()) {
      BigInteger normal = BigInteger.ONE.shiftLeft(sort.format().fractionBits());
      BigInteger infinity = Ranks.all(sort).high();
      BigInteger one = BigInteger.ONE;
      return List.of(
          infinity.negate(), normal.negate(), one.negate(), BigInteger.ZERO, one, normal, infinity);
    }
    return sort.isBitVec()
        ? List.of(BigInteger.ONE.shiftLeft(sort.width() - 1))
        : LongStream.range(1, sort.cardinality()).mapToObj(BigInteger::valueOf).toList();
  }
}
