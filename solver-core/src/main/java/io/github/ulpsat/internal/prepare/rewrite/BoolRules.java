package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Rules for the connectives, and for {@code ite} and {@code =} on any sort. */
final class BoolRules {
  private final Rewriter rewriter;

  BoolRules(Rewriter rewriter) {
    this.rewriter = rewriter;
  }

  Term apply(Term term) {
    return switch (term.op()) {
      case NOT -> term.arg(0).is(Op.NOT) ? term.arg(0).arg(0) : term;
      case AND, OR -> junction(term);
      case XOR -> rewriter.not(rewriter.make(Op.EQ, term.args()));
      case ITE -> ite(term);
      case EQ -> equality(term);
      default -> term;
    };
  }

  /** Nested junctions stay nested: flattening a shared chain would take quadratic space. */
  private Term junction(Term term) {
    boolean neutral = term.is(Op.AND);
    TermSet seen = new TermSet();
    List<Term> kept = new ArrayList<>();
    for (Term arg : term.args()) {
      rewriter.budget().spend(2);
      if (arg.isConstant() && arg.isTrue() != neutral) {
        return arg;
      }
      if (!arg.isConstant() && seen.add(arg)) {
        kept.add(arg);
      }
    }
    for (Term operand : kept) {
      rewriter.budget().spend(2);
      if (operand.is(Op.NOT) && seen.contains(operand.arg(0))) {
        return rewriter.terms().constant(!neutral);
      }
    }
    Collections.sort(kept);
    return neutral ? rewriter.terms().and(kept) : rewriter.terms().or(kept);
  }

  private Term ite(Term term) {
    Term condition = term.arg(0);
    Term then = term.arg(1);
    Term otherwise = term.arg(2);
    if (condition.isConstant() || then.equals(otherwise)) {
      return condition.isFalse() ? otherwise : then;
    }
    if (condition.is(Op.NOT)) {
      return rewriter.make(Op.ITE, condition.arg(0), otherwise, then);
    }
    if (then.is(Op.ITE) && then.arg(0).equals(condition)) {
      return rewriter.make(Op.ITE, condition, then.arg(1), otherwise);
    }
    if (otherwise.is(Op.ITE) && otherwise.arg(0).equals(condition)) {
      return rewriter.make(Op.ITE, condition, then, otherwise.arg(2));
    }
    if (then.isTrue() || then.equals(condition)) {
      return rewriter.make(Op.OR, condition, otherwise);
    }
    if (otherwise.isFalse() || otherwise.equals(condition)) {
      return rewriter.make(Op.AND, condition, then);
    }
    if (then.isFalse()) {
      return rewriter.make(Op.AND, rewriter.not(condition), otherwise);
    }
    if (otherwise.isTrue()) {
      return rewriter.make(Op.OR, rewriter.not(condition), then);
    }
    return then.is(Op.EQ) && otherwise.is(Op.EQ) ? joinAssignments(term) : term;
  }

  /** {@code ite(c, x = a, x = b)} is {@code x = ite(c, a, b)}, which can define x. */
  private Term joinAssignments(Term term) {
    Term then = term.arg(1);
    Term otherwise = term.arg(2);
    for (int side = 0; side < 2; side++) {
      Term x = then.arg(side);
      int other = otherwise.args().indexOf(x);
      if (x.isVariable() && other >= 0) {
        Term value =
            rewriter.make(Op.ITE, term.arg(0), then.arg(1 - side), otherwise.arg(1 - other));
        return rewriter.make(Op.EQ, x, value);
      }
    }
    return term;
  }

  private Term equality(Term term) {
    Term ordered = rewriter.ordered(term, 0);
    if (!ordered.equals(term)) {
      return rewriter.simplify(ordered);
    }
    Term left = term.arg(0);
    Term right = term.arg(1);
    if (left.equals(right)) {
      return rewriter.terms().constant(true);
    }
    if (left.sort().isBool()) {
      return equivalence(term, left, right);
    }
    // Programs test flags by comparing a choice among constants with a constant.
    if (right.isConstant()
        && left.is(Op.ITE)
        && (left.arg(1).isConstant() || left.arg(2).isConstant())) {
      return rewriter.make(
          Op.ITE,
          left.arg(0),
          rewriter.make(Op.EQ, left.arg(1), right),
          rewriter.make(Op.EQ, left.arg(2), right));
    }
    return term;
  }

  private Term equivalence(Term term, Term left, Term right) {
    if (right.isConstant()) {
      return right.isTrue() ? left : rewriter.not(left);
    }
    if (left.is(Op.NOT)) {
      return rewriter.not(rewriter.make(Op.EQ, left.arg(0), right));
    }
    return right.is(Op.NOT) ? rewriter.not(rewriter.make(Op.EQ, left, right.arg(0))) : term;
  }
}
