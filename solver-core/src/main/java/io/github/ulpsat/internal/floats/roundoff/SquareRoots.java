package io.github.ulpsat.internal.floats.roundoff;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Real variables that stand for square roots. SMT-LIB has no such operator, so users write {@code r
 * >= 0} and {@code r * r = t}.
 *
 * @param radicands of each root; one mentions only roots that come before it
 * @param rest the conjuncts that are not such definitions
 */
record SquareRoots(Map<Term, Term> radicands, List<Term> rest) {
  static SquareRoots in(List<Term> conjuncts, Budget budget) {
    Map<Term, Term> signs = new HashMap<>();
    for (Term conjunct : conjuncts) {
      Term variable = nonnegative(conjunct);
      if (variable != null) {
        signs.put(variable, conjunct);
      }
    }
    Map<Term, Term> waiting = new LinkedHashMap<>();
    for (Term conjunct : conjuncts) {
      for (int side = 0; side < 2 && conjunct.is(Op.EQ); side++) {
        Term square = conjunct.arg(side);
        if (isSquare(square) && signs.containsKey(square.arg(0))) {
          waiting.putIfAbsent(square.arg(0), conjunct);
        }
      }
    }
    Map<Term, Term> radicands = new LinkedHashMap<>();
    Set<Term> rest = new LinkedHashSet<>(conjuncts);
    for (int found = -1; found < radicands.size(); ) {
      found = radicands.size();
      for (Term root : List.copyOf(waiting.keySet())) {
        Term equation = Objects.requireNonNull(waiting.get(root));
        boolean left = isSquare(equation.arg(0)) && equation.arg(0).arg(0).equals(root);
        Term radicand = equation.arg(left ? 1 : 0);
        if (Collections.disjoint(waiting.keySet(), Terms.variables(List.of(radicand), budget))) {
          radicands.put(root, radicand);
          waiting.remove(root);
          rest.remove(equation);
          rest.remove(signs.get(root));
        }
      }
    }
    return new SquareRoots(radicands, List.copyOf(rest));
  }

  /** Whether every root exists and the other conjuncts surely hold. */
  boolean areMet(RationalBounds bounds) {
    return radicands.keySet().stream().allMatch(root -> bounds.of(root).isPresent())
        && rest.stream().allMatch(bounds::proves);
  }

  private static boolean isSquare(Term term) {
    return term.is(Op.MUL) && term.arity() == 2 && term.arg(0).equals(term.arg(1));
  }

  /** The Real variable that a formula says is not negative, if it says just that. */
  private static @Nullable Term nonnegative(Term formula) {
    if (formula.is(Op.LEQ) && isZero(formula.arg(0)) && formula.arg(1).isVariable()) {
      return formula.arg(1);
    }
    Term atom = formula.is(Op.NOT) ? formula.arg(0) : null;
    return atom != null && atom.is(Op.LT) && isZero(atom.arg(1)) && atom.arg(0).isVariable()
        ? atom.arg(0)
        : null;
  }

  private static boolean isZero(Term term) {
    return term.isConstant()
        && term.sort().equals(Sort.REAL)
        && term.value().asNumber().signum() == 0;
  }
}
