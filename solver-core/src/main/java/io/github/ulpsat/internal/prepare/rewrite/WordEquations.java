package io.github.ulpsat.internal.prepare.rewrite;

import static io.github.ulpsat.internal.prepare.rewrite.WordBuilder.width;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Solves asserted equations on words for a variable, which {@link Definitions} can then substitute:
 * a summand moves to one side, and a variable with a constant slice is cut into pieces around it.
 */
final class WordEquations {
  /** How far into nested sums a variable is sought. */
  private static final int MAX_DEPTH = 3;

  private static final int MAX_SIZE = 200;

  private final Rewriter rewriter;

  /** A variable with a definition keeps it, so that data flows the way it was written. */
  private final Set<Term> defined = new HashSet<>();

  private WordEquations(Rewriter rewriter) {
    this.rewriter = rewriter;
  }

  static Optional<Reduction> solve(List<Term> conjuncts, Rewriter rewriter, Budget budget) {
    WordEquations pass = new WordEquations(rewriter);
    for (Term conjunct : conjuncts) {
      budget.spend(10);
      pass.defined.addAll(Definitions.statedBy(conjunct, rewriter).keySet());
    }
    Map<Term, Term> images = new HashMap<>();
    for (Term conjunct : conjuncts) {
      if (conjunct.is(Op.EQ) && conjunct.args().stream().noneMatch(Term::isVariable)) {
        pass.solved(conjunct.arg(0), conjunct.arg(1))
            .ifPresent(image -> images.put(conjunct, image));
      }
    }
    return new Reduction(rewriter.terms()).replacing(conjuncts, images, budget);
  }

  /** The equation, with the youngest variable that it can be solved for on its left. */
  private Optional<Term> solved(Term left, Term right) {
    Map<Term, Supplier<Term>> solutions = new TreeMap<>(Comparator.reverseOrder());
    isolate(left, () -> right, MAX_DEPTH, solutions);
    isolate(right, () -> left, MAX_DEPTH, solutions);
    if (left.is(Op.BV_EXTRACT) && left.arg(0).isVariable() && right.isConstant()) {
      solutions.put(left.arg(0), () -> around(left, right));
    }
    solutions.keySet().removeIf(defined::contains);
    for (Map.Entry<Term, Supplier<Term>> solution : solutions.entrySet()) {
      Term value = solution.getValue().get();
      if (!mayMention(value, solution.getKey())) {
        defined.add(solution.getKey());
        return Optional.of(rewriter.terms().eq(solution.getKey(), value));
      }
    }
    return Optional.empty();
  }

  /** Large terms are not searched to the end, or many equations would take quadratic time. */
  private boolean mayMention(Term term, Term variable) {
    List<Term> reached = new ArrayList<>(List.of(term));
    Set<Term> seen = new HashSet<>();
    for (int i = 0; i < reached.size() && reached.size() < MAX_SIZE; i++) {
      rewriter.budget().spend(5L + reached.get(i).arity());
      reached.get(i).args().stream().filter(seen::add).forEach(reached::add);
    }
    return reached.size() >= MAX_SIZE || reached.contains(variable);
  }

  /** Notes what each variable among the summands of a term is, if the term equals the target. */
  private void isolate(
      Term term, Supplier<Term> target, int depth, Map<Term, Supplier<Term>> solutions) {
    rewriter.budget().spend(5);
    if (term.isVariable()) {
      solutions.put(term, target);
    } else if (depth > 0 && term.is(Op.BV_ADD)) {
      isolate(
          term.arg(0),
          () -> rewriter.make(Op.BV_SUB, target.get(), term.arg(1)),
          depth - 1,
          solutions);
      isolate(
          term.arg(1),
          () -> rewriter.make(Op.BV_SUB, target.get(), term.arg(0)),
          depth - 1,
          solutions);
    } else if (depth > 0 && term.is(Op.BV_SUB)) {
      isolate(
          term.arg(0),
          () -> rewriter.make(Op.BV_ADD, target.get(), term.arg(1)),
          depth - 1,
          solutions);
      isolate(
          term.arg(1),
          () -> rewriter.make(Op.BV_SUB, term.arg(0), target.get()),
          depth - 1,
          solutions);
    }
  }

  /** The sliced variable, with a constant for the slice and new variables for the rest. */
  private Term around(Term slice, Term constant) {
    WordBuilder words = new WordBuilder(rewriter);
    TermFactory terms = rewriter.terms();
    Term variable = slice.arg(0);
    Term word = constant;
    if (slice.low() > 0) {
      word = words.concat(word, terms.alias(words.below(slice.low(), variable), variable.name()));
    }
    return width(word) == width(variable)
        ? word
        : words.concat(terms.alias(words.above(width(word), variable), variable.name()), word);
  }
}
