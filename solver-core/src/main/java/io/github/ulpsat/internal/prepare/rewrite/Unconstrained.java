package io.github.ulpsat.internal.prepare.rewrite;

import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.number;
import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.width;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Replaces a bit-vector term by a variable if it can take any value, whatever the rest of the
 * formula does: {@code x + t}, say, where x occurs nowhere else (Brummayer's propagation of
 * unconstrained variables). It also joins the bytes of a symbolic input into one word.
 *
 * <p>A term is <em>free</em> if it is a variable, or can be steered to any value through free
 * operands that have no other use. A model is lifted by steering each replaced term to the value of
 * its variable.
 */
final class Unconstrained {
  private final TermFactory terms;
  private final TermSet used = new TermSet();
  private final TermSet shared = new TermSet();
  private final Set<Term> free = new HashSet<>();
  private final Map<Term, Term> images = new TermMap<>();
  private final Map<Term, Term> targets = new HashMap<>();

  private Unconstrained(TermFactory terms) {
    this.terms = terms;
  }

  static Optional<Reduction> replace(List<Term> conjuncts, Rewriter rewriter, Budget budget) {
    Unconstrained pass = new Unconstrained(rewriter.terms());
    List<Term> all = Terms.postOrder(conjuncts, budget);
    if (!pass.findFree(conjuncts, all, budget)) {
      return Optional.empty();
    }
    Reduction reduction = new Reduction(rewriter.terms());
    for (Term conjunct : conjuncts) {
      Term image =
          Terms.fold(
              conjunct,
              pass.images,
              (term, args) ->
                  pass.free.contains(term)
                      ? rewriter.terms().alias(term, "unconstrained")
                      : rewriter.rebuild(term, args),
              budget);
      reduction.add(image, conjunct, budget);
    }
    Collections.reverse(all);
    for (Term term : all) {
      budget.spend(10);
      Term target = pass.targets.get(term);
      if (pass.free.contains(term)) {
        pass.steer(term, target == null ? pass.image(term) : target);
      } else if (target != null) {
        reduction.eliminate(term, target);
      }
    }
    return Optional.of(reduction);
  }

  /** Collects the free terms other than variables. Returns whether there are any. */
  private boolean findFree(List<Term> conjuncts, List<Term> all, Budget budget) {
    boolean hasWords = false;
    for (Term term : all) {
      hasWords |= term.isVariable() && term.sort().isBitVec();
    }
    if (!hasWords) {
      return false;
    }
    countUses(conjuncts, budget);
    for (Term term : all) {
      countUses(term.args(), budget);
    }
    for (Term term : all) {
      budget.spend(5);
      if (term.arity() > 0 && term.arg(term.arity() - 1).sort().isBitVec() && isSteerable(term)) {
        free.add(term);
      }
    }
    return !free.isEmpty();
  }

  private void countUses(List<Term> operands, Budget budget) {
    for (Term operand : operands) {
      budget.spend(5);
      if (!used.add(operand)) {
        shared.add(operand);
      }
    }
  }

  private boolean isSteerable(Term term) {
    boolean first = isLever(term.arg(0));
    boolean last = isLever(term.arg(term.arity() - 1));
    return switch (term.op()) {
      case BV_NOT, BV_NEG, BV_EXTRACT, BV_ADD, BV_SUB, BV_XOR, EQ -> first || last;
      case BV_CONCAT, BV_AND, BV_OR, BV_UDIV, BV_UREM, BV_SHL, BV_LSHR, BV_ASHR -> first && last;
      case BV_ULT -> first && last;
      case BV_MUL -> first && (last || isOddConstant(term.arg(1)));
      case ITE -> isLever(term.arg(1)) && last;
      default -> false;
    };
  }

  private boolean isLever(Term operand) {
    return !shared.contains(operand) && (operand.isVariable() || free.contains(operand));
  }

  private static boolean isOddConstant(Term term) {
    return term.isConstant() && number(term).testBit(0) && width(term) <= 1 << 12;
  }

  /** Sets targets for the operands of a free term, so that it takes a value. */
  private void steer(Term term, Term value) {
    Term x = term.arg(0);
    Term y = term.arg(term.arity() - 1);
    Term lever = isLever(x) ? x : y;
    Term other = image(isLever(x) ? y : x);
    int width = width(y);
    switch (term.op()) {
      case BV_NOT, BV_NEG -> targets.put(x, terms.make(term.op(), value));
      case BV_EXTRACT -> targets.put(x, placed(value, term.low(), width));
      case BV_ADD -> targets.put(lever, terms.make(Op.BV_SUB, value, other));
      case BV_XOR -> targets.put(lever, terms.make(Op.BV_XOR, value, other));
      case BV_SUB ->
          targets.put(lever, terms.make(isLever(x) ? Op.BV_ADD : Op.BV_SUB, other, value));
      case EQ -> targets.put(lever, terms.ite(value, other, terms.make(Op.BV_NOT, other)));
      case BV_CONCAT ->
          both(
              term,
              terms.extract(width(term) - 1, width, value),
              terms.extract(width - 1, 0, value));
      case BV_ULT -> {
        Term zero = terms.bitVec(width, 0);
        both(term, zero, terms.ite(value, terms.bitVec(width, 1), zero));
      }
      case BV_MUL -> {
        if (y.isConstant()) {
          BigInteger inverse = WordBuilder.inverse(number(y), width);
          targets.put(x, terms.make(Op.BV_MUL, value, terms.bitVec(width, inverse)));
        } else {
          both(term, value, terms.bitVec(width, 1));
        }
      }
      case BV_UDIV -> both(term, value, terms.bitVec(width, 1));
      case BV_AND, ITE -> both(term, value, value);
      default -> both(term, value, terms.bitVec(width, 0));
    }
  }

  /** Targets for the last two operands. */
  private void both(Term term, Term first, Term second) {
    targets.put(term.arg(term.arity() - 2), first);
    targets.put(term.arg(term.arity() - 1), second);
  }

  /** A word of some width that holds a value from a bit on. */
  private Term placed(Term value, int low, int width) {
    Term word = low == 0 ? value : terms.make(Op.BV_CONCAT, value, terms.bitVec(low, 0));
    int missing = width - width(word);
    return missing == 0 ? word : terms.make(Op.BV_CONCAT, terms.bitVec(missing, 0), word);
  }

  private Term image(Term term) {
    return Objects.requireNonNull(images.get(term));
  }
}
