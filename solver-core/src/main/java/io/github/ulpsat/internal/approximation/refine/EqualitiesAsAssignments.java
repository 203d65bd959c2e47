package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reconstruction that runs the problem like a program. Inputs keep their approximate values, but a
 * variable that an asserted equality ties to a term gets that term's exact value, so that the
 * rounding errors of the approximation do not reach it.
 *
 * <p>The order is found by propagation: a term is known once its operands are, and a variable once
 * a term equated with it is. Where equalities form a cycle, one variable is taken as an input.
 */
public final class EqualitiesAsAssignments implements Reconstruction {
  @Override
  public Model reconstruct(ApproximateModel approximate, Budget budget) {
    return new Propagation(approximate, budget).run();
  }

  private static final class Propagation {
    private final ApproximateModel approximate;
    private final Model model = new Model();
    private final Evaluator exact;
    private final Budget budget;
    private final List<Term> variables = new ArrayList<>();

    /** For each term, the operations on it and the variables equated with it. */
    private final Map<Term, List<Term>> waiting = new HashMap<>();

    private final Map<Term, Integer> knownOperands = new HashMap<>();
    private final Deque<Term> known = new ArrayDeque<>();

    Propagation(ApproximateModel approximate, Budget budget) {
      this.approximate = approximate;
      this.budget = budget;
      this.exact = new Evaluator(model, budget);
      for (Term term : approximate.values().keySet()) {
        budget.spend(20);
        for (Term source : term.isVariable() ? approximate.equatedWith(term) : term.args()) {
          waiting.computeIfAbsent(source, t -> new ArrayList<>()).add(term);
        }
        if (term.isVariable()) {
          variables.add(term);
        } else if (term.arity() == 0) {
          known.add(term);
        }
      }
    }

    Model run() {
      propagate();
      variables.sort(Comparator.comparingInt(this::reluctanceToBeAnInput));
      for (Term variable : variables) {
        if (!model.has(variable)) {
          assign(variable, approximate.value(variable));
          propagate();
        }
      }
      return model;
    }

    /** Free variables are inputs first, then mere aliases, and results only to break a cycle. */
    private int reluctanceToBeAnInput(Term variable) {
      budget.spend(2);
      int reluctance = 0;
      for (Term other : approximate.equatedWith(variable)) {
        reluctance = Math.max(reluctance, other.isVariable() ? 1 : 2);
      }
      return reluctance;
    }

    private void propagate() {
      while (!known.isEmpty()) {
        Term term = known.remove();
        for (Term next : waiting.getOrDefault(term, List.of())) {
          budget.spend(10);
          if (!next.isVariable()) {
            if (knownOperands.merge(next, 1, Integer::sum) == next.arity()) {
              known.add(next);
            }
          } else if (!model.has(next)) {
            assign(next, exact.evaluate(term));
          }
        }
      }
    }

    private void assign(Term variable, Value value) {
      model.put(variable, value);
      known.add(variable);
    }
  }
}
