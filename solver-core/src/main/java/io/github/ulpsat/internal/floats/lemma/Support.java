package io.github.ulpsat.internal.floats.lemma;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Why a model of the abstraction satisfies the conjuncts: one operand for each disjunction, and the
 * branch taken for each {@code ite}. What lies elsewhere may be wrong without harm.
 */
final class Support {
  private final TermSet read = new TermSet();
  private final List<Term> literals = new ArrayList<>();

  Support(Problem problem, Operations.Claims claims, Budget budget) {
    Deque<Term> open = new ArrayDeque<>(problem.conjuncts());
    while (!open.isEmpty()) {
      Term term = open.pop();
      budget.spend(10);
      if (read.add(term)) {
        operands(term, claims).forEach(open::push);
        if (term.sort().isBool() && !term.isConstant() && !isConnective(term)) {
          literals.add(claims.holds(term) ? term : problem.terms().not(term));
        }
      }
    }
  }

  /** The atoms that matter, as the model has them. */
  List<Term> literals() {
    return literals;
  }

  boolean reads(Term term) {
    return read.contains(term);
  }

  private static boolean isConnective(Term formula) {
    return formula.arity() > 0 && formula.arg(0).sort().isBool();
  }

  private List<Term> operands(Term term, Operations.Claims claims) {
    if (term.is(Op.ITE)) {
      return List.of(term.arg(0), term.arg(claims.holds(term.arg(0)) ? 1 : 2));
    }
    if (!term.is(Op.AND) && !term.is(Op.OR)) {
      return term.args();
    }
    List<Term> deciding = term.args();
    for (Term operand : term.args()) {
      if (claims.holds(operand) == term.is(Op.OR) && (deciding.size() > 1 || reads(operand))) {
        deciding = List.of(operand);
      }
    }
    return deciding;
  }
}
