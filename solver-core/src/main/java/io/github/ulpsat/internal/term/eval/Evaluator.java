package io.github.ulpsat.internal.term.eval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.Symbol;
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
      case APPLY -> call(term.function(), operands);
      case FORALL -> Value.of(model.judge().holds(term, operands, model, budget));
      case LAMBDA -> throw new LimitExceeded("incomplete");
      default -> Semantics.apply(term, operands, budget);
    };
  }

  private Value call(Symbol function, List<Value> arguments) {
    Model.Definition definition = model.definition(function);
    return definition == null || model.table(function).containsKey(arguments)
        ? model.get(function, arguments)
        : evaluate(definition.body(), definition.parameters(), arguments);
  }

  private Value evaluate(Term body, List<Term> parameters, List<Value> arguments) {
    Evaluator inner = new Evaluator(model, budget);
    for (int i = 0; i < parameters.size(); i++) {
      inner.values.put(parameters.get(i), arguments.get(i));
    }
    return inner.evaluate(body);
  }
}
