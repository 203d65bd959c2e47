package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Rewrites terms bottom-up into equivalent, simpler ones. Each theory's rules look at one term
 * whose operands are already rewritten, and build their result through this class, which rewrites
 * that in turn.
 */
public final class Rewriter {
  /** How deep rules may set off other rules; beyond it a term stays as it is. */
  private static final int MAX_NESTING = 64;

  private static final int RULE_COST = 20;

  private final TermFactory terms;
  private final Budget budget;
  private final BoolRules boolRules = new BoolRules(this);
  private final FloatRules floatRules = new FloatRules(this);
  private final FloatPredicateRules predicateRules = new FloatPredicateRules(this);
  private final BitVecRules bitVecRules = new BitVecRules(this);
  private final NumberRules numberRules = new NumberRules(this);
  private final ConversionRules conversionRules = new ConversionRules(this);
  private final Map<Term, Term> rewritten = new TermMap<>();
  private final Map<Term, Term> simplified = new TermMap<>();
  private int nesting;

  public Rewriter(TermFactory terms, Budget budget) {
    this.terms = terms;
    this.budget = budget;
  }

  public TermFactory terms() {
    return terms;
  }

  Budget budget() {
    return budget;
  }

  public Term rewrite(Term term) {
    return Terms.fold(term, rewritten, this::rebuild, budget);
  }

  /** The rewritten form of a term's operator on other, rewritten operands. */
  Term rebuild(Term term, List<Term> args) {
    return simplify(terms.rebuild(term, args));
  }

  Term make(Op op, Term... args) {
    return simplify(terms.make(op, args));
  }

  Term make(Op op, List<Term> args) {
    return simplify(terms.make(op, args));
  }

  Term not(Term formula) {
    return make(Op.NOT, formula);
  }

  /** Applies the rules at the top of a term whose operands are already rewritten. */
  Term simplify(Term term) {
    if (term.arity() == 0 || term.is(Op.APPLY) || term.isBinder() || nesting == MAX_NESTING) {
      return term;
    }
    Term result = simplified.get(term);
    if (result == null) {
      budget.spend(RULE_COST + term.arity());
      nesting++;
      try {
        result =
            ConstantFolding.applies(term)
                ? ConstantFolding.fold(this, term, budget)
                : applyRules(term);
      } finally {
        nesting--;
      }
      simplified.put(term, result);
    }
    return result;
  }

  /** The term with two commuting operands in order: a constant last, others by age. */
  Term ordered(Term term, int first) {
    Term left = term.arg(first);
    Term right = term.arg(first + 1);
    boolean swap =
        left.isConstant() == right.isConstant() ? left.id() > right.id() : left.isConstant();
    if (!swap) {
      return term;
    }
    List<Term> args = new ArrayList<>(term.args());
    Collections.swap(args, first, first + 1);
    return terms.rebuild(term, args);
  }

  private Term applyRules(Term term) {
    return switch (term.op()) {
      case NOT, AND, OR, XOR, ITE -> boolRules.apply(term);
      case EQ -> {
        Term result = boolRules.apply(term);
        yield result.equals(term) ? applyTheoryRules(term) : result;
      }
      case FP_FROM_REAL, INT_TO_BV -> conversionRules.apply(term);
      case SELECT, STORE, CONST_ARRAY, BV_TO_INT -> term;
      default -> applyTheoryRules(term);
    };
  }

  private Term applyTheoryRules(Term term) {
    Sort operand = term.arg(0).sort();
    if (term.sort().isFloat()) {
      return floatRules.apply(term);
    }
    if (operand.isFloat() && term.sort().isBool()) {
      return predicateRules.apply(term);
    }
    if (operand.isBitVec()) {
      return bitVecRules.apply(term);
    }
    return operand.isNumeric() ? numberRules.apply(term) : term;
  }
}
