package io.github.ulpsat.internal.certificate;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.eval.Semantics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces terms by their equals, and evaluates what that makes constant. Every term equals its
 * image wherever the given equations hold, so they may come in any order.
 */
public final class Substitution {
  private final TermFactory terms;
  private final Budget budget;
  private final Map<Term, Term> images = new HashMap<>();

  public Substitution(TermFactory terms, Budget budget) {
    this.terms = terms;
    this.budget = budget;
  }

  /** From now on, a term has the image that its equal has at present. */
  public void replace(Term term, Term equal) {
    images.put(term, image(equal));
  }

  public Term image(Term term) {
    return Terms.fold(term, images, this::simplified, budget);
  }

  private Term simplified(Term original, List<Term> args) {
    Term term = terms.rebuild(original, args);
    if (args.isEmpty() || term.is(Op.APPLY) || !TermSyntax.covers(term)) {
      return term;
    }
    Term first = args.get(0);
    if (args.stream().allMatch(Term::isConstant)) {
      return terms.constant(Semantics.apply(term, args.stream().map(Term::value).toList(), budget));
    }
    return switch (term.op()) {
      case NOT -> terms.not(first);
      case AND, OR -> junction(term.op(), args);
      case EQ -> first.equals(args.get(1)) ? terms.constant(true) : term;
      case ITE -> first.isConstant() ? args.get(first.isTrue() ? 1 : 2) : term;
      case DIV -> quotient(term, first, args.get(1));
      default -> term;
    };
  }

  private Term junction(Op op, List<Term> args) {
    Term decisive = terms.constant(op == Op.OR);
    if (args.contains(decisive)) {
      return decisive;
    }
    List<Term> open = args.stream().filter(arg -> !arg.isConstant()).toList();
    return op == Op.OR ? terms.or(open) : terms.and(open);
  }

  /** The last operand, the quotient by zero, is never a constant. */
  private Term quotient(Term term, Term x, Term y) {
    return x.isConstant() && y.isConstant() && y.value().asNumber().signum() != 0
        ? terms.number(Sort.REAL, x.value().asNumber().divide(y.value().asNumber()))
        : term;
  }
}
