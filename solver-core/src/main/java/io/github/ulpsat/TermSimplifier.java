package io.github.ulpsat;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.prepare.rewrite.Rewriter;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Rewrites a term for the user, who must never meet a fallback: no text could name it. So a term
 * that has one is either folded to a literal, or hidden from the rules behind a variable, with only
 * its operands rewritten. A binder is hidden in the same way.
 */
final class TermSimplifier {
  private final Context context;
  private final Anatomy anatomy;
  private final Budget budget = Budget.unlimited();
  private final Rewriter rewriter;
  private final Map<Term, Term> masks = new HashMap<>();
  private final Map<Term, Term> unmasked = new HashMap<>();

  TermSimplifier(Context context) {
    this.context = context;
    this.anatomy = new Anatomy(context);
    this.rewriter = new Rewriter(context.terms, budget);
  }

  Term of(Term root) {
    return unmask(Anatomy.fold(root, anatomy::parts, new HashMap<>(), this::simplify));
  }

  private Term simplify(Term term, List<Term> parts) {
    if (!Anatomy.hasFallback(term) && !term.isBinder()) {
      return rewriter.rewrite(anatomy.assemble(term, parts, context));
    }
    Term whole = anatomy.assemble(term, parts.stream().map(this::unmask).toList(), context);
    Term folded = rewriter.rewrite(whole);
    return folded.isConstant() ? folded : masks.computeIfAbsent(whole, this::mask);
  }

  private Term mask(Term term) {
    Term variable = context.terms.fresh("mask", term.sort());
    unmasked.put(variable, term);
    return variable;
  }

  private Term unmask(Term term) {
    return Terms.fold(term, unmasked, context.terms::rebuild, budget);
  }
}
