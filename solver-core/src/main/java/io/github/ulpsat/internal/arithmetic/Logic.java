package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.List;

/** Boolean connectives that fold constants away. */
record Logic(TermFactory terms) {
  Term constant(boolean truth) {
    return terms.constant(truth);
  }

  Term not(Term formula) {
    return formula.isConstant() ? constant(formula.isFalse()) : terms.not(formula);
  }

  Term and(Term left, Term right) {
    if (left.isConstant() || right.isConstant()) {
      return left.isFalse() || right.isTrue() ? left : right;
    }
    return terms.and(left, right);
  }

  Term or(Term left, Term right) {
    return or(List.of(left, right));
  }

  Term or(List<Term> formulas) {
    List<Term> open = new ArrayList<>();
    for (Term formula : formulas) {
      if (formula.isTrue()) {
        return formula;
      }
      if (!formula.isFalse()) {
        open.add(formula);
      }
    }
    return terms.or(open);
  }

  Term implies(Term premise, Term conclusion) {
    return or(not(premise), conclusion);
  }

  Term ite(Term condition, Term then, Term otherwise) {
    if (condition.isConstant() || then.equals(otherwise)) {
      return condition.isFalse() ? otherwise : then;
    }
    if (then.sort().isBool() && then.isConstant()) {
      return then.isTrue() ? or(condition, otherwise) : and(not(condition), otherwise);
    }
    if (then.sort().isBool() && otherwise.isConstant()) {
      return otherwise.isTrue() ? implies(condition, then) : and(condition, then);
    }
    return terms.ite(condition, then, otherwise);
  }
}
