package io.github.ulpsat.internal.rewrite;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Substitutes top-level definitions {@code x = t}. Terms are rewritten in dependency order: a
 * variable is ready once one of its definitions is. When only cycles are left, the oldest waiting
 * variable stays free. That takes linear time and never substitutes a variable into itself.
 */
final class Definitions {
  private record Definition(Term variable, Term conjunct) {}

  private final Rewriter rewriter;
  private final Budget budget;
  private final Reduction reduction;
  private final Map<Term, List<Definition>> byValue = new HashMap<>();
  private final TreeSet<Term> waiting = new TreeSet<>();
  private final Map<Term, Term> images = new HashMap<>();
  private final Deque<Term> ready = new ArrayDeque<>();
  private boolean substituted;

  private Definitions(Rewriter rewriter, Budget budget) {
    this.rewriter = rewriter;
    this.budget = budget;
    this.reduction = new Reduction(rewriter.terms());
  }

  static Optional<Reduction> substitute(List<Term> conjuncts, Rewriter rewriter, Budget budget) {
    return new Definitions(rewriter, budget).run(conjuncts);
  }

  private Optional<Reduction> run(List<Term> conjuncts) {
    for (Term conjunct : conjuncts) {
      collect(conjunct);
    }
    if (waiting.isEmpty()) {
      return Optional.empty();
    }
    List<Term> roots = new ArrayList<>(conjuncts);
    roots.addAll(byValue.keySet());
    rewriteInOrder(Terms.postOrder(roots, budget));
    if (!substituted) {
      return Optional.empty();
    }
    for (Term conjunct : conjuncts) {
      reduction.add(image(conjunct), conjunct, budget);
    }
    return Optional.of(reduction);
  }

  private void collect(Term conjunct) {
    boolean negated = conjunct.is(Op.NOT);
    Term atom = negated ? conjunct.arg(0) : conjunct;
    if (atom.isVariable()) {
      define(atom, rewriter.terms().constant(!negated), conjunct);
    } else if (atom.is(Op.EQ) && (!negated || atom.arg(0).sort().isBool())) {
      for (int side = 0; side < 2; side++) {
        if (atom.arg(side).isVariable()) {
          Term value = atom.arg(1 - side);
          define(atom.arg(side), negated ? rewriter.not(value) : value, conjunct);
        }
      }
    }
  }

  private void define(Term variable, Term value, Term conjunct) {
    waiting.add(variable);
    byValue.computeIfAbsent(value, v -> new ArrayList<>()).add(new Definition(variable, conjunct));
  }

  private void rewriteInOrder(List<Term> all) {
    Map<Term, List<Term>> parents = new HashMap<>();
    Map<Term, Integer> missing = new HashMap<>();
    for (Term term : all) {
      budget.spend(10L * term.arity());
      for (Term arg : term.args()) {
        parents.computeIfAbsent(arg, a -> new ArrayList<>(2)).add(term);
      }
      if (term.arity() == 0 && !waiting.contains(term)) {
        settle(term, term);
      }
    }
    while (!ready.isEmpty() || !waiting.isEmpty()) {
      if (ready.isEmpty()) {
        Term free = Objects.requireNonNull(waiting.pollFirst());
        settle(free, free);
      }
      Term term = ready.remove();
      budget.spend(20);
      for (Definition definition : byValue.getOrDefault(term, List.of())) {
        if (waiting.remove(definition.variable)) {
          substituted = true;
          reduction.eliminate(definition.variable, image(term));
          reduction.justify(definition.variable, definition.conjunct);
          settle(definition.variable, image(term));
        }
      }
      for (Term parent : parents.getOrDefault(term, List.of())) {
        int left = missing.getOrDefault(parent, parent.arity()) - 1;
        missing.put(parent, left);
        if (left == 0) {
          settle(parent, rewriter.rebuild(parent, imagesOf(parent.args())));
        }
      }
    }
  }

  private void settle(Term term, Term image) {
    images.put(term, image);
    ready.add(term);
  }

  private List<Term> imagesOf(List<Term> args) {
    List<Term> result = new ArrayList<>(args.size());
    for (Term arg : args) {
      result.add(image(arg));
    }
    return result;
  }

  private Term image(Term term) {
    return Objects.requireNonNull(images.get(term));
  }
}
