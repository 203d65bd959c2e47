package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.ArrayValue;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;
import java.util.List;

/** Facts about sorts that the reduction of arrays turns on. */
final class Sorts {
  private Sorts() {}

  /** How deeply array sorts nest in a sort. */
  static int level(Sort sort) {
    return sort.isArray() ? 1 + Math.max(level(sort.index()), level(sort.element())) : 0;
  }

  /** Whether the number of values depends on how a declared sort is interpreted. */
  static boolean hasOpenSize(Sort sort) {
    return sort.isArray()
        ? hasOpenSize(sort.index()) || hasOpenSize(sort.element())
        : sort.kind() == Sort.Kind.UNINTERPRETED;
  }

  /** Numbers the values of a finite sort, from 0 to just below its cardinality. */
  static Value nth(Sort sort, long n) {
    return switch (sort.kind()) {
      case BOOL -> Value.of(n == 1);
      case MODE -> Value.of(List.of(RoundingMode.values()).get((int) n));
      case BIT_VEC -> Value.bitVec(sort.width(), BigInteger.valueOf(n));
      case FLOAT ->
          Value.of(
              n == 0
                  ? FloatValue.nan(sort.format())
                  : FloatValue.fromRank(
                      sort.format(), BigInteger.valueOf(n - 1 - sort.cardinality() / 2)));
      case ARRAY -> nthArray(sort, n);
      case INT, REAL, UNINTERPRETED -> throw new IllegalArgumentException(sort + " is not finite");
    };
  }

  /** The elements are the digits of n. */
  private static Value nthArray(Sort sort, long n) {
    long radix = sort.element().cardinality();
    ArrayValue array = ArrayValue.constant(sort, nth(sort.element(), 0));
    long place = 0;
    for (long rest = n; rest > 0; rest /= radix) {
      array = array.store(nth(sort.index(), place++), nth(sort.element(), rest % radix));
    }
    return Value.of(array);
  }
}
