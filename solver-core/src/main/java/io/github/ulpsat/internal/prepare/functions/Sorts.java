package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.term.Sort;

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
}
