package io.github.ulpsat.internal.arithmetic.lazy;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks, apart from any SAT solver, that literals imply formulas: by three-valued evaluation. */
final class Implicant {
  private static final int TRUE = 1;
  private static final int UNKNOWN = 0;
  private static final int FALSE = -1;

  private Implicant() {}

  static boolean implies(List<Term> literals, List<Term> formulas, Budget budget) {
    Map<Term, Integer> values = new HashMap<>();
    for (Term literal : literals) {
      boolean negated = literal.is(Op.NOT);
      values.put(negated ? literal.arg(0) : literal, negated ? FALSE : TRUE);
    }
    for (Term formula : formulas) {
      if (Terms.fold(formula, values, Implicant::evaluate, budget) != TRUE) {
        return false;
      }
    }
    return true;
  }

  private static Integer evaluate(Term term, List<Integer> in) {
    if (!Abstraction.isConnective(term)) {
      return UNKNOWN;
    }
    return switch (term.op()) {
      case CONSTANT -> term.isTrue() ? TRUE : FALSE;
      case NOT -> -in.get(0);
      case AND -> Collections.min(in);
      case OR -> Collections.max(in);
      case XOR -> -in.get(0) * in.get(1);
      case EQ -> in.get(0) * in.get(1);
      default -> Math.min(Math.max(-in.get(0), in.get(1)), Math.max(in.get(0), in.get(2)));
    };
  }
}
