package io.github.ulpsat.internal.approximation.refine;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A model of an approximation, read as a value for each term of the original problem. */
public final class ApproximateModel {
  private final Map<Term, Value> values;
  private final Map<Term, List<Term>> equated = new HashMap<>();

  /** Takes the values of all terms below the conjuncts, operands first. */
  ApproximateModel(List<Term> conjuncts, Map<Term, Value> values, Budget budget) {
    this.values = values;
    for (Term atom : assertedAtoms(conjuncts, budget)) {
      budget.spend(10);
      if ((atom.is(Op.EQ) || atom.is(Op.FP_EQ)) && value(atom).asBoolean()) {
        equate(atom.arg(0), atom.arg(1));
        equate(atom.arg(1), atom.arg(0));
      }
    }
  }

  private void equate(Term variable, Term other) {
    if (variable.isVariable()) {
      equated.computeIfAbsent(variable, v -> new ArrayList<>()).add(other);
    }
  }

  /** Every term's value, operands first. */
  public Map<Term, Value> values() {
    return Collections.unmodifiableMap(values);
  }

  public Value value(Term term) {
    return Objects.requireNonNull(values.get(term));
  }

  /** The terms that asserted equalities set a variable equal to; none for any other term. */
  public List<Term> equatedWith(Term variable) {
    return equated.getOrDefault(variable, List.of());
  }

  /** Atoms whose truth values here are enough to make the formulas what they are. */
  List<Term> assertedAtoms(List<Term> formulas, Budget budget) {
    List<Term> atoms = new ArrayList<>();
    Set<Term> seen = new HashSet<>();
    Deque<Term> pending = new ArrayDeque<>(formulas);
    while (!pending.isEmpty()) {
      Term formula = pending.remove();
      budget.spend(10);
      if (seen.add(formula)) {
        List<Term> reasons = reasons(formula);
        pending.addAll(reasons);
        if (reasons.isEmpty() || formula.is(Op.EQ)) {
          atoms.add(formula);
        }
      }
    }
    return atoms;
  }

  /** The operands that settle a connective; none for an atom. */
  private List<Term> reasons(Term formula) {
    return switch (formula.op()) {
      case NOT, XOR -> formula.args();
      case EQ -> formula.arg(0).sort().isBool() ? formula.args() : List.of();
      case ITE -> List.of(formula.arg(0), formula.arg(value(formula.arg(0)).asBoolean() ? 1 : 2));
      case AND, OR -> {
        Value decisive = Value.of(formula.is(Op.OR));
        for (Term operand : formula.args()) {
          if (value(operand).equals(decisive)) {
            yield List.of(operand);
          }
        }
        yield formula.args();
      }
      default -> List.of();
    };
  }
}
