package io.github.ulpsat.internal.term.eval;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The exact value of terms under a model. Values are remembered, so the model may gain variables
 * only as long as they have not been read.
 */
public final class Evaluator {
  private static final int MAX_TABULATED = 256;

  private final Model model;
  private final Budget budget;
  private final Map<Term, Value> values = new TermMap<>();
  private @Nullable LambdaSemantics lambdas;

  public Evaluator(Model model, Budget budget) {
    this.model = model;
    this.budget = budget;
  }

  /** An evaluator for the body of a lambda. */
  Evaluator(Model model, Budget budget, LambdaSemantics lambdas) {
    this(model, budget);
    this.lambdas = lambdas;
  }

  /** Whether a lambda of this sort has so few indices that its value lists them all. */
  public static boolean isTabulated(Sort array) {
    return array.index().cardinality() <= MAX_TABULATED;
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
      case LAMBDA -> lambdas().array(term, operands);
      case SELECT, EQ ->
          hasRule(operands)
              ? lambdas().apply(term, operands)
              : Semantics.apply(term, operands, budget);
      default -> Semantics.apply(term, operands, budget);
    };
  }

  private static boolean hasRule(List<Value> operands) {
    return operands.get(0).sort().isArray()
        && operands.stream().anyMatch(x -> x.sort().isArray() && x.asArray().rule() != null);
  }

  private LambdaSemantics lambdas() {
    if (lambdas == null) {
      lambdas = new LambdaSemantics(model, budget);
    }
    return lambdas;
  }

  private Value call(Symbol function, List<Value> arguments) {
    Model.Definition definition = model.definition(function);
    return definition == null || model.table(function).containsKey(arguments)
        ? model.get(function, arguments)
        : new Evaluator(model, budget)
            .evaluate(definition.body(), definition.parameters(), arguments);
  }

  /** The value of a body, on an evaluator that is new. */
  Value evaluate(Term body, List<Term> parameters, List<Value> arguments) {
    for (int i = 0; i < parameters.size(); i++) {
      values.put(parameters.get(i), arguments.get(i));
    }
    return evaluate(body);
  }
}
