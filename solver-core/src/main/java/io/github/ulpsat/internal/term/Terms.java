package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.budget.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Walks over the term graph. They share one explicit stack, so that depth is never a crash. */
public final class Terms {
  private static final int VISIT_COST = 10;

  private Terms() {}

  /**
   * Visits what lies below a root and is not yet done, operands first. A visit must make its term
   * done; that is what keeps shared terms from being walked twice.
   */
  public static void walk(Term root, Predicate<Term> done, Consumer<Term> visit, Budget budget) {
    budget.spend(1);
    if (done.test(root)) {
      return;
    }
    List<Term> path = new ArrayList<>();
    IntArrayList nextOperand = new IntArrayList();
    path.add(root);
    nextOperand.push(0);
    while (!path.isEmpty()) {
      Term term = path.get(path.size() - 1);
      int index = nextOperand.popInt();
      if (index == term.arity()) {
        path.remove(path.size() - 1);
        budget.spend(VISIT_COST);
        visit.accept(term);
      } else {
        budget.spend(1);
        nextOperand.push(index + 1);
        if (!done.test(term.arg(index))) {
          path.add(term.arg(index));
          nextOperand.push(0);
        }
      }
    }
  }

  /** Computes a result for each term from those of its operands, keeping all in {@code results}. */
  public static <T> T fold(
      Term root, Map<Term, T> results, BiFunction<Term, List<T>, T> combine, Budget budget) {
    walk(
        root,
        results::containsKey,
        term -> {
          List<T> operands = new ArrayList<>(term.arity());
          for (Term arg : term.args()) {
            operands.add(Objects.requireNonNull(results.get(arg)));
          }
          results.put(term, combine.apply(term, operands));
        },
        budget);
    return Objects.requireNonNull(results.get(root));
  }

  /** As {@link #fold} for each of the roots, which share their results. */
  public static <T> List<T> foldAll(
      List<Term> roots, BiFunction<Term, List<T>, T> combine, Budget budget) {
    Map<Term, T> results = new TermMap<>();
    List<T> folded = new ArrayList<>();
    roots.forEach(root -> folded.add(fold(root, results, combine, budget)));
    return folded;
  }

  /** Every term below the roots, once, operands first. */
  public static List<Term> postOrder(Collection<Term> roots, Budget budget) {
    List<Term> order = new ArrayList<>();
    TermSet seen = new TermSet();
    for (Term root : roots) {
      walk(
          root,
          seen::contains,
          term -> {
            seen.add(term);
            order.add(term);
          },
          budget);
    }
    return order;
  }

  /** As {@link #postOrder}, and then also what lies inside binders, in terms of their slots. */
  public static List<Term> withinBinders(Collection<Term> roots, Budget budget) {
    List<Term> order = new ArrayList<>();
    List<Term> pending = new ArrayList<>(roots);
    TermSet seen = new TermSet();
    Consumer<Term> visit =
        term -> {
          seen.add(term);
          order.add(term);
          if (term.isBinder()) {
            pending.add(term.binder().body());
            term.binder().patterns().forEach(pending::addAll);
          }
        };
    for (int i = 0; i < pending.size(); i++) {
      walk(pending.get(i), seen::contains, visit, budget);
    }
    return order;
  }

  /** The terms without repeats, in their order. */
  public static List<Term> distinct(List<Term> terms, Budget budget) {
    TermSet seen = new TermSet();
    List<Term> distinct = new ArrayList<>();
    for (Term term : terms) {
      budget.spend(2);
      if (seen.add(term)) {
        distinct.add(term);
      }
    }
    return distinct;
  }

  public static List<Term> variables(Collection<Term> roots, Budget budget) {
    List<Term> variables = postOrder(roots, budget);
    variables.removeIf(term -> !term.isVariable());
    return variables;
  }

  /** Replaces terms all at once; the replacements themselves are left as they are. */
  public static Term substitute(
      TermFactory terms, Term root, Map<Term, Term> replacements, Budget budget) {
    return fold(root, new HashMap<>(replacements), terms::rebuild, budget);
  }
}
