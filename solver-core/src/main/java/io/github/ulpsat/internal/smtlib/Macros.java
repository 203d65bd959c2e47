package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Expands defined functions in time linear in the result. All definitions share one parameter for
 * each position and sort. So a call that only passes its parameters on costs nothing, and calls of
 * different functions on the same arguments share their work.
 */
final class Macros {
  /** Nested definitions can double a term at each step, even as a graph. */
  static final int MAX_EXPANSION = 1 << 20;

  private static final int REMEMBERED_CALLS = 32;
  private static final int REMEMBERED_PAGES = 1 << 16;

  private final TermFactory terms;
  private final Budget budget = Budget.unlimited();
  private final Map<Sort, Map<Integer, Term>> parameters = new HashMap<>();

  /** The terms that were examined, and those of them that contain a parameter. */
  private TermSet examined = new TermSet();

  private TermSet open = new TermSet();

  /** For the latest argument lists, the instances of open terms. */
  private final Map<List<Term>, Map<Term, Term>> instances = new LinkedHashMap<>(16, 0.75f, true);

  Macros(TermFactory terms) {
    this.terms = terms;
  }

  Term parameter(int position, Sort sort) {
    Term parameter =
        parameters
            .computeIfAbsent(sort, s -> new HashMap<>())
            .computeIfAbsent(position, p -> terms.fresh("parameter " + p, sort));
    examined.add(parameter);
    open.add(parameter);
    return parameter;
  }

  /** Drops what is only remembered for speed, once there is much of it. */
  void forget() {
    if (examined.pageCount() > REMEMBERED_PAGES) {
      instances.clear();
      examined = new TermSet();
      open = new TermSet();
      parameters.forEach((sort, known) -> known.keySet().forEach(at -> parameter(at, sort)));
    }
  }

  boolean hasParameters(Term root) {
    Terms.walk(
        root,
        examined::contains,
        term -> {
          examined.add(term);
          for (Term arg : term.args()) {
            if (open.contains(arg)) {
              open.add(term);
            }
          }
        },
        budget);
    return open.contains(root);
  }

  /** The body with these arguments, of the right sorts, in place of its parameters. */
  Term expand(Term body, List<Term> args) {
    if (args.isEmpty() || areParameters(args) || !hasParameters(body)) {
      return body;
    }
    Map<Term, Term> instance = instanceFor(args);
    int limit = instance.size() + MAX_EXPANSION;
    Terms.walk(
        body,
        term -> !open.contains(term) || instance.containsKey(term),
        term -> {
          if (instance.size() > limit) {
            instances.clear();
            throw new LimitExceeded(
                "a call of a defined function may expand to at most " + MAX_EXPANSION + " terms");
          }
          List<Term> operands = new ArrayList<>(term.args());
          operands.replaceAll(operand -> instance.getOrDefault(operand, operand));
          instance.put(term, terms.rebuild(term, operands));
        },
        budget);
    return instance.getOrDefault(body, body);
  }

  private boolean areParameters(List<Term> args) {
    for (int i = 0; i < args.size(); i++) {
      if (!args.get(i).equals(parameter(i, args.get(i).sort()))) {
        return false;
      }
    }
    return true;
  }

  private Map<Term, Term> instanceFor(List<Term> args) {
    Map<Term, Term> instance = instances.get(args);
    if (instance == null) {
      instance = new HashMap<>();
      for (int i = 0; i < args.size(); i++) {
        instance.put(parameter(i, args.get(i).sort()), args.get(i));
      }
      if (instances.size() == REMEMBERED_CALLS) {
        instances.remove(instances.keySet().iterator().next());
      }
      instances.put(List.copyOf(args), instance);
    }
    return instance;
  }
}
