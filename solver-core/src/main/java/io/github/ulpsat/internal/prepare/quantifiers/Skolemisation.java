package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives each quantifier constants for its variables, which stand for a counterexample if there is
 * any. The quantifier is then equivalent to its body on those, whatever surrounds it; where only
 * its being false can help, that body is all that is needed.
 */
final class Skolemisation {
  private final Workbench bench;
  private final Map<Term, Term> bodies = new HashMap<>();

  Skolemisation(Workbench bench) {
    this.bench = bench;
  }

  /** The body of a quantifier on its constants. */
  Term body(Term forall) {
    return bodies.computeIfAbsent(forall, key -> bench.binders().open(key).body());
  }

  /** The formulas without the quantifiers that occur only negated. */
  List<Term> apply(List<Term> formulas) {
    List<Term> result = formulas;
    while (true) {
      Set<Term> positive = reached(result, true);
      Map<Term, Term> images = new HashMap<>();
      for (Term forall : reached(result, false)) {
        if (!positive.contains(forall)) {
          images.put(forall, body(forall));
        }
      }
      if (images.isEmpty()) {
        return result;
      }
      result =
          result.stream()
              .map(formula -> Terms.fold(formula, images, bench.terms()::rebuild, bench.budget()))
              .toList();
    }
  }

  /** The quantifiers that may have to take a truth value for the formulas to hold. */
  Set<Term> reached(List<Term> formulas, boolean truth) {
    TermSet asTrue = TermSet.of(formulas, bench.budget());
    TermSet asFalse = new TermSet();
    Set<Term> reached = new LinkedHashSet<>();
    List<Term> order = Terms.postOrder(formulas, bench.budget());
    Collections.reverse(order);
    for (Term term : order) {
      boolean positive = asTrue.contains(term);
      boolean negative = asFalse.contains(term);
      if (term.is(Op.FORALL) && (truth ? positive : negative)) {
        reached.add(term);
      }
      for (int i = 0; i < term.arity(); i++) {
        boolean flips = term.is(Op.NOT);
        boolean monotone = flips || term.is(Op.AND) || term.is(Op.OR) || (term.is(Op.ITE) && i > 0);
        if (!monotone || (flips ? negative : positive)) {
          asTrue.add(term.arg(i));
        }
        if (!monotone || (flips ? positive : negative)) {
          asFalse.add(term.arg(i));
        }
      }
    }
    return reached;
  }
}
