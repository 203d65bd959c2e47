package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.ieee.FloatFormat;
import java.util.List;

/** The sort of a term. Sorts are compared by structure, and datatypes by identity. */
public final class Sort {
  /** One division cannot be interrupted, so it has to stay short. */
  public static final int MAX_BIT_VEC_WIDTH = 1 << 20;

  public static final Sort BOOL = simple(Kind.BOOL, "Bool");
  public static final Sort MODE = simple(Kind.MODE, "RoundingMode");
  public static final Sort INT = simple(Kind.INT, "Int");
  public static final Sort REAL = simple(Kind.REAL, "Real");

  /** The families of sorts. */
  public enum Kind {
    BOOL,
    MODE,
    BIT_VEC,
    FLOAT,
    INT,
    REAL,
    ARRAY,
    UNINTERPRETED,
    DATATYPE
  }

  private final Kind kind;

  /** The width, format, pair of sorts, name or datatype that tells it from others of its kind. */
  private final Object parameter;

  private Sort(Kind kind, Object parameter) {
    this.kind = kind;
    this.parameter = parameter;
  }

  private static Sort simple(Kind kind, String name) {
    return new Sort(kind, name);
  }

  public static Sort bitVec(long width) {
    if (width < 1) {
      throw new SortException("a bit-vector needs at least 1 bit");
    }
    if (width > MAX_BIT_VEC_WIDTH) {
      throw new LimitExceeded("a bit-vector may have at most " + MAX_BIT_VEC_WIDTH + " bits");
    }
    return new Sort(Kind.BIT_VEC, (int) width);
  }

  public static Sort floating(FloatFormat format) {
    return new Sort(Kind.FLOAT, format);
  }

  public static Sort array(Sort index, Sort element) {
    return new Sort(Kind.ARRAY, List.of(index, element));
  }

  /** A declared sort, named as SMT-LIB would write it. */
  public static Sort uninterpreted(String name) {
    return simple(Kind.UNINTERPRETED, name);
  }

  static Sort of(Datatype datatype) {
    return new Sort(Kind.DATATYPE, datatype);
  }

  public Kind kind() {
    return kind;
  }

  public boolean isBool() {
    return kind == Kind.BOOL;
  }

  public boolean isBitVec() {
    return kind == Kind.BIT_VEC;
  }

  public boolean isFloat() {
    return kind == Kind.FLOAT;
  }

  public boolean isArray() {
    return kind == Kind.ARRAY;
  }

  public boolean isDatatype() {
    return kind == Kind.DATATYPE;
  }

  /** Whether this is a datatype, or an array with one in it. */
  public boolean hasDatatype() {
    return isArray() ? index().hasDatatype() || element().hasDatatype() : isDatatype();
  }

  /** Whether this is Int or Real. */
  public boolean isNumeric() {
    return kind == Kind.INT || kind == Kind.REAL;
  }

  /** The width of a bit-vector sort. */
  public int width() {
    return (Integer) parameter;
  }

  /** The format of a float sort. */
  public FloatFormat format() {
    return (FloatFormat) parameter;
  }

  /** The index sort of an array sort. */
  public Sort index() {
    return (Sort) ((List<?>) parameter).get(0);
  }

  /** The element sort of an array sort. */
  public Sort element() {
    return (Sort) ((List<?>) parameter).get(1);
  }

  public Datatype datatype() {
    return (Datatype) parameter;
  }

  /** The number of values; {@code Long.MAX_VALUE} stands for more than 2^50, or no bound. */
  public long cardinality() {
    double count =
        switch (kind) {
          case BOOL -> 2;
          case MODE -> 5;
          case BIT_VEC -> Math.pow(2, width());
          case FLOAT ->
              format().width() > 52
                  ? Double.POSITIVE_INFINITY
                  : Math.pow(2, format().width()) - Math.pow(2, format().significandBits()) + 3;
          case ARRAY -> Math.pow((double) element().cardinality(), (double) index().cardinality());
          case DATATYPE -> datatype().cardinality();
          case INT, REAL, UNINTERPRETED -> Double.POSITIVE_INFINITY;
        };
    return count > 0x1p50 ? Long.MAX_VALUE : (long) count;
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof Sort that && kind == that.kind && parameter.equals(that.parameter));
  }

  @Override
  public int hashCode() {
    return 31 * parameter.hashCode() + kind.name().hashCode();
  }

  /** The sort in SMT-LIB syntax. */
  @Override
  public String toString() {
    return switch (kind) {
      case BIT_VEC -> "(_ BitVec " + width() + ")";
      case ARRAY -> "(Array " + index() + " " + element() + ")";
      default -> parameter.toString();
    };
  }
}
