package io.github.ulpsat.internal.engine;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Stands in for a model that has irrational values: a box, and a proof that it holds a solution.
 * The proof is about the conjuncts that its engine was given, so it survives every step that
 * preserves satisfiability, and none that has to inspect a model.
 *
 * @param box the ranges of the Int and Real variables that preprocessing left
 * @param proof repeats the argument in exact arithmetic
 */
public record Enclosure(List<Range> box, Predicate<Budget> proof) {
  /** The closed range of one variable; a point if its value is known. */
  public record Range(Term variable, Rational low, Rational high) {}

  public Enclosure {
    box = List.copyOf(box);
  }

  /** An ordinary model as an enclosure, to be joined with those of other parts. */
  public static Enclosure of(List<Term> conjuncts, Model model) {
    List<Range> box = new ArrayList<>();
    model
        .values()
        .forEach(
            (variable, value) -> {
              if (variable.sort().isNumeric()) {
                box.add(new Range(variable, value.asNumber(), value.asNumber()));
              }
            });
    return new Enclosure(box, budget -> new Evaluator(model, budget).holds(conjuncts));
  }

  /** The enclosure of two problems that share no variable. */
  public Enclosure and(Enclosure other) {
    List<Range> both = new ArrayList<>(box);
    both.addAll(other.box);
    return new Enclosure(both, proof.and(other.proof));
  }

  /** The exact check, which takes the place of evaluating a model. */
  public boolean verify(Budget budget) {
    return proof.test(budget);
  }
}
