package io.github.ulpsat;

import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.smtlib.Syntax;
import io.github.ulpsat.internal.term.Datatype;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sort of terms of type {@code T}. Sorts are values, and but for datatypes belong to no solver.
 *
 * @param <T> the type of this sort's terms
 */
@SuppressWarnings("UnusedTypeParameter") // T types the terms that a solver makes of this sort.
public final class Sort<T extends Term> {
  /** Truth values. */
  public static final Sort<BoolTerm> BOOL = new Sort<>(io.github.ulpsat.internal.term.Sort.BOOL);

  /** The five rounding modes. */
  public static final Sort<ModeTerm> ROUNDING_MODE =
      new Sort<>(io.github.ulpsat.internal.term.Sort.MODE);

  /** The integers. */
  public static final Sort<IntTerm> INT = new Sort<>(io.github.ulpsat.internal.term.Sort.INT);

  /** The reals. */
  public static final Sort<RealTerm> REAL = new Sort<>(io.github.ulpsat.internal.term.Sort.REAL);

  /** IEEE-754 binary16. */
  public static final Sort<FloatTerm> FLOAT16 = floating(5, 11);

  /** IEEE-754 binary32, Java's {@code float}. */
  public static final Sort<FloatTerm> FLOAT32 = floating(8, 24);

  /** IEEE-754 binary64, Java's {@code double}. */
  public static final Sort<FloatTerm> FLOAT64 = floating(11, 53);

  /** IEEE-754 binary128. */
  public static final Sort<FloatTerm> FLOAT128 = floating(15, 113);

  /** The families of sorts. Later releases may add to them. */
  public enum Kind {
    BOOL,
    ROUNDING_MODE,
    BIT_VEC,
    FLOAT,
    INT,
    REAL,
    ARRAY,
    /** A sort made by {@link Solver#declareSort}. */
    OPAQUE,
    /** A sort made by {@link Solver#declareDatatype}. */
    DATATYPE
  }

  final io.github.ulpsat.internal.term.Sort sort;

  Sort(io.github.ulpsat.internal.term.Sort sort) {
    this.sort = sort;
  }

  /** Floats of any format. Both widths are at least 2; the significand's counts the hidden bit. */
  public static Sort<FloatTerm> floating(int exponentBits, int significandBits) {
    FloatFormat format = Context.withinLimits(() -> new FloatFormat(exponentBits, significandBits));
    return new Sort<>(io.github.ulpsat.internal.term.Sort.floating(format));
  }

  /** Bit-vectors of a positive width. */
  public static Sort<BitVecTerm> bitVec(int width) {
    return new Sort<>(
        Context.withinLimits(() -> io.github.ulpsat.internal.term.Sort.bitVec(width)));
  }

  /** Arrays from one sort to another. */
  public static <I extends Term, E extends Term> Sort<ArrayTerm<I, E>> array(
      Sort<I> index, Sort<E> element) {
    return new Sort<>(io.github.ulpsat.internal.term.Sort.array(index.sort, element.sort));
  }

  /** The family of this sort. */
  public Kind kind() {
    return switch (sort.kind()) {
      case MODE -> Kind.ROUNDING_MODE;
      case UNINTERPRETED -> Kind.OPAQUE;
      default -> Kind.valueOf(sort.kind().name());
    };
  }

  /** The width of bit-vectors, or the exponent and significand widths of floats; else none. */
  public List<Integer> indices() {
    if (sort.isFloat()) {
      return List.of(sort.format().exponentBits(), sort.format().significandBits());
    }
    return sort.isBitVec() ? List.of(sort.width()) : List.of();
  }

  /** The index and element sorts of arrays, or the parameters of a datatype; else none. */
  public List<Sort<?>> parameters() {
    if (sort.isDatatype()) {
      return sort.datatype().parameters().stream().<Sort<?>>map(Sort::new).toList();
    }
    return sort.isArray()
        ? List.of(new Sort<>(sort.index()), new Sort<>(sort.element()))
        : List.of();
  }

  /** The constructors of a datatype; else none. */
  public List<DatatypeConstructor> constructors() {
    return sort.isDatatype()
        ? Context.withinLimits(
            () -> sort.datatype().constructors().stream().map(DatatypeConstructor::of).toList())
        : List.of();
  }

  Datatype.Constructor constructor(String name) {
    Datatype.Constructor found = sort.datatype().constructor(name);
    if (found == null) {
      throw new IllegalArgumentException(this + " has no constructor '" + name + "'");
    }
    return found;
  }

  static Sort<OpaqueTerm> declared(String name) {
    return new Sort<>(io.github.ulpsat.internal.term.Sort.uninterpreted(Syntax.symbol(name)));
  }

  /** The indices of {@code to_fp} for this sort. */
  int[] floatWidths() {
    return new int[] {sort.format().exponentBits(), sort.format().significandBits()};
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sort<?> that && sort.equals(that.sort);
  }

  @Override
  public int hashCode() {
    return sort.hashCode();
  }

  /** The sort in SMT-LIB syntax. */
  @Override
  public String toString() {
    return sort.toString();
  }
}
