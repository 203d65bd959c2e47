package io.github.ulpsat;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An array from indices {@code I} to elements {@code E}. Two are equal if all their elements are.
 */
public final class ArrayTerm<I extends Term, E extends Term> extends Term {
  ArrayTerm(Context context, io.github.ulpsat.internal.term.Term node) {
    super(context, node);
  }

  @Override
  public Sort<ArrayTerm<I, E>> sort() {
    return new Sort<>(node.sort());
  }

  /** Whether the two have the same value: {@code =}. */
  public BoolTerm eq(ArrayTerm<I, E> other) {
    return with("=", other);
  }

  /** The element at an index. */
  public E select(I index) {
    return with("select", index);
  }

  /** The array that differs from this at most at one index. */
  public ArrayTerm<I, E> store(I index, E element) {
    return with("store", index, element);
  }

  /**
   * The elements of a literal that differ from its {@link #defaultElement}, by index.
   *
   * @throws IllegalStateException if this is no literal
   */
  public Map<I, E> entries() {
    Map<I, E> entries = new LinkedHashMap<>();
    literal()
        .asArray()
        .entries()
        .forEach((index, element) -> entries.put(context.literal(index), context.literal(element)));
    return Collections.unmodifiableMap(entries);
  }

  /**
   * The element that a literal has wherever it has no {@link #entries entry}.
   *
   * @throws IllegalStateException if this is no literal
   */
  public E defaultElement() {
    return context.literal(literal().asArray().background());
  }
}
