package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The constant bounds that conjuncts put on variables. */
final class VariableBounds {
  private final Map<Term, Rational> lower = new HashMap<>();
  private final Map<Term, Rational> upper = new HashMap<>();

  VariableBounds(List<Term> conjuncts) {
    Deque<Term> open = new ArrayDeque<>(conjuncts);
    Set<Term> seen = new HashSet<>();
    while (!open.isEmpty()) {
      Term conjunct = open.remove();
      if (conjunct.is(Op.AND) && seen.add(conjunct)) {
        open.addAll(conjunct.args());
      }
      boolean negated = conjunct.is(Op.NOT);
      Term atom = negated ? conjunct.arg(0) : conjunct;
      if (atom.is(Op.LT) || atom.is(Op.LEQ)) {
        Term less = atom.arg(negated ? 1 : 0);
        Term greater = atom.arg(negated ? 0 : 1);
        boolean strict = atom.is(Op.LT) != negated;
        Rational gap = strict && less.sort().equals(Sort.INT) ? Rational.ONE : Rational.ZERO;
        if (less.isVariable() && greater.isConstant()) {
          upper.merge(less, greater.value().asNumber().subtract(gap), Rational::min);
        } else if (less.isConstant() && greater.isVariable()) {
          lower.merge(greater, less.value().asNumber().add(gap), Rational::max);
        }
      }
    }
  }

  @Nullable Rational lower(Term variable) {
    return lower.get(variable);
  }

  @Nullable Rational upper(Term variable) {
    return upper.get(variable);
  }
}
