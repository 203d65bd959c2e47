package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Numbers the values of finite sorts. */
public final class Universe {
  private Universe() {}

  /** All values of a sort that is known to be small. */
  public static List<Value> of(Sort sort) {
    List<Value> values = new ArrayList<>();
    for (long n = 0; n < sort.cardinality(); n++) {
      values.add(nth(sort, n));
    }
    return values;
  }

  /** The n-th value, from 0 to just below the sort's cardinality. */
  public static Value nth(Sort sort, long n) {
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
      case DATATYPE -> nthConstructed(sort.datatype(), n);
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

  /** The constructors come one after the other, and the fields are the digits of n. */
  private static Value nthConstructed(Datatype datatype, long n) {
    long start = 0;
    for (Datatype.Constructor constructor : datatype.constructors()) {
      List<Value> fields = new ArrayList<>();
      long rest = n - start;
      long count = 1;
      for (Datatype.Field field : constructor.fields()) {
        long radix = field.sort().cardinality();
        fields.add(nth(field.sort(), rest % radix));
        rest /= radix;
        count *= radix;
      }
      if (rest == 0) {
        return Value.of(new DatatypeValue(constructor, fields));
      }
      start += count;
    }
    throw new IllegalArgumentException(datatype + " has no value number " + n);
  }
}
