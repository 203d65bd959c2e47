package io.github.ulpsat.internal.term.eval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * The exact value of terms under a model. Values are remembered, so the model may gain variables
 * only as long as they have not been read.
 */
public final class Evaluator {
  private final Model model;
  private final Budget budget;
  private final Map<Term, Value> values = new TermMap<>();

  public Evaluator(Model model, Budget budget) {
    this.model = model;
    this.budget = budget;
  }

  public Value evaluate(Term term) {
    Value known = values.get(term);
    return known == null ? Terms.fold(term, values, this::apply, budget) : known;
  }

  public boolean holds(Term formula) {
    return evaluate(formula).asBoolean();
  }

  public boolean holds(Collection<Term> formulas) {
    for (Term formula : formulas) {
      if (!holds(formula)) {
        return false;
      }
    }
    return true;
  }

  private Value apply(Term term, List<Value> operands) {
    return switch (term.op()) {
      case VARIABLE -> model.get(term);
      case APPLY -> model.get(term.function(), operands);
      default -> Semantics.apply(term, operands, budget);
    };
  }
}
