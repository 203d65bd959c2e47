package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.SortException;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Some values of a finite sort: those whose rank lies between two bounds, and perhaps NaN. Ranks
 * put values in order. For floats +0 has rank 0 and -0 has rank -1; words are read without a sign.
 */
public record Ranks(BigInteger low, BigInteger high, boolean nan) {
  static final Ranks NAN = new Ranks(BigInteger.ONE, BigInteger.ZERO, true);
  static final Ranks NONE = NAN.numbers();
  static final Ranks TRUE = of(Value.TRUE);
  static final Ranks FALSE = of(Value.FALSE);

  private static final List<RoundingMode> MODES = List.of(RoundingMode.values());

  public static Ranks all(Sort sort) {
    if (sort.isFloat()) {
      BigInteger infinity = FloatValue.infinity(sort.format(), false).rank();
      return new Ranks(infinity.not(), infinity, true);
    }
    return between(
        BigInteger.ZERO,
        switch (sort.kind()) {
          case BOOL -> BigInteger.ONE;
          case MODE -> BigInteger.valueOf(MODES.size() - 1L);
          case BIT_VEC -> Value.allOnes(sort.width());
          default -> throw new SortException("the values of " + sort + " have no ranks");
        });
  }

  public static Ranks of(Value value) {
    if (value.sort().isFloat() && value.asFloat().isNaN()) {
      return NAN;
    }
    BigInteger rank =
        switch (value.sort().kind()) {
          case BOOL -> value.asBoolean() ? BigInteger.ONE : BigInteger.ZERO;
          case MODE -> BigInteger.valueOf(MODES.indexOf(value.asMode()));
          case FLOAT -> value.asFloat().rank();
          case BIT_VEC -> value.asUnsigned();
          default -> throw new SortException("the values of " + value.sort() + " have no ranks");
        };
    return between(rank, rank);
  }

  static Ranks between(BigInteger low, BigInteger high) {
    return new Ranks(low, high, false);
  }

  static Value value(Sort sort, BigInteger rank) {
    return switch (sort.kind()) {
      case BOOL -> Value.of(rank.signum() > 0);
      case MODE -> Value.of(MODES.get(rank.intValueExact()));
      case FLOAT -> Value.of(FloatValue.fromRank(sort.format(), rank));
      default -> Value.bitVec(sort.width(), rank);
    };
  }

  boolean hasNumbers() {
    return low.compareTo(high) <= 0;
  }

  boolean isEmpty() {
    return !nan && !hasNumbers();
  }

  boolean contains(BigInteger rank) {
    return low.compareTo(rank) <= 0 && rank.compareTo(high) <= 0;
  }

  boolean meets(Ranks other) {
    return !intersect(other).isEmpty();
  }

  Ranks numbers() {
    return between(low, high);
  }

  public Ranks intersect(Ranks other) {
    return new Ranks(low.max(other.low), high.min(other.high), nan && other.nan);
  }

  Ranks hull(Ranks other) {
    Ranks one = hasNumbers() ? this : other;
    Ranks two = other.hasNumbers() ? other : this;
    return new Ranks(one.low.min(two.low), one.high.max(two.high), nan || other.nan);
  }

  /** What is left without some values: the parts below them and above them, and NaN. */
  List<Ranks> without(Ranks other) {
    List<Ranks> parts = new ArrayList<>();
    if (other.hasNumbers()) {
      parts.add(between(low, high.min(other.low.subtract(BigInteger.ONE))));
      parts.add(between(low.max(other.high.add(BigInteger.ONE)), high));
    } else {
      parts.add(numbers());
    }
    parts.add(nan && !other.nan ? NAN : NONE);
    parts.removeIf(Ranks::isEmpty);
    return parts;
  }
}
