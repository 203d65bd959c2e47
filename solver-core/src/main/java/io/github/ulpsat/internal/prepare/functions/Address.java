package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * Indices or arguments, each split into a base term and a constant offset. Two addresses with the
 * same bases are equal just if their offsets are, which needs no solver. Most accesses in programs
 * are told apart this way.
 *
 * @param bases for each term its base, or its sort if it is a constant
 */
record Address(List<Object> bases, List<Value> offsets) {
  static Address of(List<Term> terms) {
    Address address = new Address(new ArrayList<>(), new ArrayList<>());
    for (Term term : terms) {
      boolean sum = (term.is(Op.BV_ADD) || term.is(Op.ADD)) && term.arity() == 2;
      if (term.isConstant()) {
        address.add(term.sort(), term.value());
      } else if (sum && term.arg(0).isConstant()) {
        address.add(term.arg(1), term.arg(0).value());
      } else if (sum && term.arg(1).isConstant()) {
        address.add(term.arg(0), term.arg(1).value());
      } else {
        address.add(term, Value.defaultOf(term.sort()));
      }
    }
    return address;
  }

  private void add(Object base, Value offset) {
    bases.add(base);
    offsets.add(offset);
  }

  boolean isConstant() {
    for (Object base : bases) {
      if (base instanceof Term) {
        return false;
      }
    }
    return true;
  }

  /** Whether the two differ in every model, as far as that shows. */
  boolean excludes(Address other) {
    for (int i = 0; i < bases.size(); i++) {
      if (bases.get(i).equals(other.bases.get(i)) && !offsets.get(i).equals(other.offsets.get(i))) {
        return true;
      }
    }
    return false;
  }
}
