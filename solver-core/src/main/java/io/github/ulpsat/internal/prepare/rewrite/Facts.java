package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermMap;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The atoms whose truth follows from one conjunct: itself, or a constant bound on a word. */
final class Facts {
  /** A truth value, and the conjunct that implies it. */
  record Fact(boolean truth, Term conjunct) {}

  /** Which end of the range of which word, in the order of {@code BV_ULT} or {@code BV_SLT}. */
  private record End(Term word, Op order, boolean upper) {}

  private record Bound(BigInteger value, Term conjunct) {}

  private final Map<Term, Term> literals = new TermMap<>();
  private final Map<End, Bound> bounds = new HashMap<>();

  Facts(List<Term> conjuncts, Budget budget) {
    for (Term conjunct : conjuncts) {
      budget.spend(5);
      Term atom = atom(conjunct);
      literals.putIfAbsent(atom, conjunct);
      if ((atom.is(Op.BV_ULT) || atom.is(Op.BV_SLT))
          && atom.arg(0).isConstant() != atom.arg(1).isConstant()) {
        addBound(atom, conjunct);
      }
    }
  }

  static Term atom(Term literal) {
    return literal.is(Op.NOT) ? literal.arg(0) : literal;
  }

  private void addBound(Term atom, Term conjunct) {
    int side = atom.arg(0).isConstant() ? 1 : 0;
    boolean strict = !conjunct.is(Op.NOT);
    boolean upper = strict == (side == 0);
    BigInteger step = BigInteger.valueOf(!strict ? 0 : upper ? -1 : 1);
    bounds.merge(
        new End(atom.arg(side), atom.op(), upper),
        new Bound(number(atom.arg(1 - side), atom.op()).add(step), conjunct),
        (old, other) -> other.value.compareTo(old.value) == (upper ? -1 : 1) ? other : old);
  }

  Optional<Fact> about(Term atom) {
    Term literal = literals.get(atom);
    if (literal != null) {
      return Optional.of(new Fact(!literal.is(Op.NOT), literal));
    }
    if (bounds.isEmpty()
        || !atom.sort().isBool()
        || atom.arity() != 2
        || !atom.arg(0).sort().isBitVec()) {
      return Optional.empty();
    }
    Term x = atom.arg(0);
    Term y = atom.arg(1);
    if (atom.is(Op.EQ)) {
      return Stream.of(Op.BV_SLT, Op.BV_ULT)
          .flatMap(
              order -> inOrder(x, y, order, true).or(() -> inOrder(y, x, order, true)).stream())
          .findFirst()
          .map(conjunct -> new Fact(false, conjunct));
    }
    if (!atom.is(Op.BV_ULT) && !atom.is(Op.BV_SLT)) {
      return Optional.empty();
    }
    return inOrder(x, y, atom.op(), true)
        .map(conjunct -> new Fact(true, conjunct))
        .or(() -> inOrder(y, x, atom.op(), false).map(conjunct -> new Fact(false, conjunct)));
  }

  /** A bound that puts a word below a constant, or a constant below a word. */
  private Optional<Term> inOrder(Term less, Term greater, Op order, boolean strictly) {
    if (less.isConstant() == greater.isConstant()) {
      return Optional.empty();
    }
    boolean upper = greater.isConstant();
    Bound bound = bounds.get(new End(upper ? less : greater, order, upper));
    if (bound == null) {
      return Optional.empty();
    }
    int gap =
        upper
            ? number(greater, order).compareTo(bound.value)
            : bound.value.compareTo(number(less, order));
    return gap > 0 || (gap == 0 && !strictly) ? Optional.of(bound.conjunct) : Optional.empty();
  }

  private static BigInteger number(Term constant, Op order) {
    return order == Op.BV_SLT ? constant.value().asSigned() : constant.value().asUnsigned();
  }
}
