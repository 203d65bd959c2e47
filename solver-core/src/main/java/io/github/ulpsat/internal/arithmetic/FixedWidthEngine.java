package io.github.ulpsat.internal.arithmetic;

import io.github.ulpsat.internal.arithmetic.FixedWidth.Precision;
import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Bit-blasts arithmetic at growing widths. That finds solutions in small numbers, and is a decision
 * procedure for bounded integers and for reals that all come from floats.
 */
final class FixedWidthEngine implements Engine {
  private static final int[] WIDTHS = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 128};

  private final Supplier<Engine> bits;

  FixedWidthEngine(Supplier<Engine> bits) {
    this.bits = bits;
  }

  @Override
  public Outcome solve(Problem problem, Budget budget) {
    Features features = Features.of(problem.conjuncts(), budget);
    boolean conversions = features.conversions();
    List<Precision> precisions = new ArrayList<>();
    if (features.bits()) {
      // Beside floats or words, numbers are mostly bounded, and narrow windows are no easier.
      precisions.add(new Precision(WIDTHS[WIDTHS.length - 1], 0, true));
    }
    for (int width : WIDTHS) {
      // Telling a real from the floats around it takes a fine grid.
      precisions.add(new Precision(width, conversions ? 2 * width / 3 : width / 3, false));
    }
    VariableBounds limits = new VariableBounds(problem.conjuncts());
    try {
      for (Precision precision : precisions) {
        Outcome outcome =
            solve(problem, new FixedWidth(problem.terms(), limits, precision, budget), budget);
        if (!(outcome instanceof Outcome.Unknown)) {
          return outcome;
        }
      }
    } catch (LimitExceeded tooWide) {
      return Outcome.incomplete();
    }
    return Outcome.incomplete();
  }

  private Outcome solve(Problem problem, FixedWidth translation, Budget budget) {
    List<Term> conjuncts = new ArrayList<>();
    for (Term conjunct : problem.conjuncts()) {
      conjuncts.add(translation.translate(conjunct));
    }
    conjuncts.addAll(translation.definitions());
    Outcome outcome = bits.get().solve(new Problem(problem.terms(), conjuncts), budget);
    if (outcome instanceof Outcome.Sat sat) {
      Model model = translation.decode(sat.model());
      if (new Evaluator(model, budget).holds(problem.conjuncts())) {
        return new Outcome.Sat(model);
      }
    }
    return outcome instanceof Outcome.Unsat && translation.isComplete()
        ? new Outcome.Unsat(problem.conjuncts())
        : Outcome.incomplete();
  }
}
