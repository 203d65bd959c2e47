package io.github.ulpsat.internal.prepare.rewrite;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Substitutes top-level definitions {@code x = t}. Terms are rewritten in dependency order: a
 * variable is ready once one of its definitions is. When only cycles are left, the oldest waiting
 * variable stays free. That takes linear time and never substitutes a variable into itself.
 */
final class Definitions {
  private record Definition(Term variable, Term conjunct) {}

  /** A term that is rewritten once none of its operands is missing. */
  private static final class Parent {
    final Term term;
    int missing;

    Parent(Term term) {
      this.term = term;
      this.missing = term.arity();
    }
  }

  /** A list of the places where a term is an operand. */
  private record Use(Parent parent, @Nullable Use next) {}

  private final Rewriter rewriter;
  private final Budget budget;
  private final Reduction reduction;
  private final Map<Term, List<Definition>> byValue = new TermMap<>();

  /** The conjuncts, and the values of definitions. */
  private final List<Term> roots = new ArrayList<>();

  private final TreeSet<Term> waiting = new TreeSet<>();
  private final Map<Term, Term> images = new TermMap<>();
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
    roots.addAll(conjuncts);
    for (Term conjunct : conjuncts) {
      budget.spend(20);
      statedBy(conjunct, rewriter).forEach((variable, value) -> define(variable, value, conjunct));
    }
    if (waiting.isEmpty()) {
      return Optional.empty();
    }

    rewriteInOrder(Terms.postOrder(roots, budget));
    if (!substituted) {
      return Optional.empty();
    }
    for (Term conjunct : conjuncts) {
      reduction.add(image(conjunct), conjunct, budget);
    }
    return Optional.of(reduction);
  }

  /** The variables that a literal gives a value; it is equivalent to each of those equations. */
  static Map<Term, Term> statedBy(Term literal, Rewriter rewriter) {
    Map<Term, Term> values = new LinkedHashMap<>(2);
    boolean negated = literal.is(Op.NOT);
    Term atom = Facts.atom(literal);
    if (atom.isVariable()) {
      values.put(atom, rewriter.terms().constant(!negated));
    } else if (atom.is(Op.EQ) && (!negated || atom.arg(0).sort().isBool())) {
      for (int side = 0; side < 2; side++) {
        if (atom.arg(side).isVariable()) {
          Term value = atom.arg(1 - side);
          values.put(atom.arg(side), negated ? rewriter.not(value) : value);
        }
      }
    }
    return values;
  }

  private void define(Term variable, Term value, Term conjunct) {
    waiting.add(variable);
    roots.add(value);
    byValue.computeIfAbsent(value, v -> new ArrayList<>(1)).add(new Definition(variable, conjunct));
  }

  private void rewriteInOrder(List<Term> all) {
    Map<Term, Use> uses = uses(all);
    for (Term term : all) {
      budget.spend(5);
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
      for (Use use = uses.get(term); use != null; use = use.next) {
        budget.spend(5);
        if (--use.parent.missing == 0) {
          Term parent = use.parent.term;
          settle(parent, rewriter.rebuild(parent, imagesOf(parent.args())));
        }
      }
    }
  }

  private Map<Term, Use> uses(List<Term> all) {
    Map<Term, Use> uses = new TermMap<>();
    for (int i = all.size() - 1; i >= 0; i--) {
      Parent parent = new Parent(all.get(i));
      budget.spend(5L * parent.missing);
      for (Term arg : parent.term.args()) {
        uses.put(arg, new Use(parent, uses.get(arg)));
      }
    }
    return uses;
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
