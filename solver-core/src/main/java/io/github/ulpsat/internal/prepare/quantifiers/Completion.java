package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.ArrayValue;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Evaluator;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Guesses what functions and arrays are at the points that no ground term asks for. The newest
 * instance was made to mend the last guess, so what holds at its point is tried everywhere else.
 */
final class Completion {
  private final Workbench bench;
  private final List<Term> groundTerms;
  private final Model given;
  private final Evaluator found;

  /** For each array sort, the indices that are used, and the one that was read last. */
  private final Map<Sort, Set<Value>> indices = new HashMap<>();

  private final Map<Sort, Value> pivots = new HashMap<>();

  Completion(Workbench bench, List<Term> groundTerms, Model model) {
    this.bench = bench;
    this.groundTerms = groundTerms;
    given = model;
    found = new Evaluator(model, bench.budget());
    for (Term term : groundTerms) {
      if (term.is(Op.SELECT) || term.is(Op.STORE)) {
        Value index = found.evaluate(term.arg(1));
        indices.computeIfAbsent(term.arg(0).sort(), sort -> new LinkedHashSet<>()).add(index);
        if (term.is(Op.SELECT)) {
          pivots.put(term.arg(0).sort(), index);
        }
      }
    }
  }

  /**
   * A model of just the ground terms' symbols.
   *
   * @param arrays whether to change the backgrounds of arrays, which can break an equation
   * @param steps whether a function of one number is to keep each value up to the next point
   */
  Model complete(boolean arrays, boolean steps) {
    UnaryOperator<Value> adjust = arrays ? this::spread : UnaryOperator.identity();
    Model model = new Model();
    Map<Symbol, Value> newest = new LinkedHashMap<>();
    for (Term term : groundTerms) {
      if (term.isVariable()) {
        model.put(term, adjust.apply(found.evaluate(term)));
      } else if (term.is(Op.APPLY)) {
        Value result = adjust.apply(found.evaluate(term));
        model.put(
            term.function(),
            term.args().stream().map(found::evaluate).map(adjust).toList(),
            result);
        newest.put(term.function(), result);
      }
    }
    keepFunctionsOfLambdas(model, newest.keySet());
    newest.forEach(
        (function, value) -> {
          List<Term> parameters =
              function.domain().stream().map(sort -> bench.terms().fresh("x", sort)).toList();
          boolean stepped = steps && parameters.size() == 1 && parameters.get(0).sort().isNumeric();
          Term body =
              stepped ? staircase(parameters.get(0), model.table(function)) : bench.literal(value);
          model.define(function, new Model.Definition(parameters, body));
        });
    return model;
  }

  /** The ground terms do not show where a lambda applies a function, so all its points stay. */
  private void keepFunctionsOfLambdas(Model model, Set<Symbol> guessed) {
    for (Symbol function : functionsOfLambdas(groundTerms, bench.budget())) {
      guessed.remove(function);
      given.table(function).forEach((point, result) -> model.put(function, point, result));
    }
  }

  static List<Symbol> functionsOfLambdas(List<Term> groundTerms, Budget budget) {
    List<Term> lambdas = groundTerms.stream().filter(term -> term.is(Op.LAMBDA)).toList();
    return Terms.withinBinders(lambdas, budget).stream()
        .filter(term -> term.is(Op.APPLY))
        .map(Term::function)
        .distinct()
        .toList();
  }

  /** Keeps a function monotone, if its points are. */
  private Term staircase(Term parameter, Map<List<Value>, Value> table) {
    TermFactory terms = bench.terms();
    TreeMap<Rational, Term> points = new TreeMap<>();
    table.forEach((point, value) -> points.put(point.get(0).asNumber(), terms.constant(value)));
    Term body = points.pollFirstEntry().getValue();
    for (Map.Entry<Rational, Term> point : points.entrySet()) {
      Term below = terms.make(Op.LT, parameter, terms.number(parameter.sort(), point.getKey()));
      body = terms.ite(below, body, point.getValue());
    }
    return body;
  }

  /** An array with the element at the pivot for its background. Recurses over the sort. */
  private Value spread(Value value) {
    Sort sort = value.sort();
    if (!sort.isArray() || Workbench.hasRule(value)) {
      return value;
    }
    ArrayValue array = value.asArray();
    Value pivot = pivots.get(sort);
    Value background = spread(pivot == null ? array.background() : array.select(pivot));
    Set<Value> kept = new LinkedHashSet<>(array.entries().keySet());
    kept.addAll(indices.getOrDefault(sort, Set.of()));
    ArrayValue spread = ArrayValue.constant(sort, background);
    for (Value index : kept) {
      bench.budget().spend(20);
      Value element = spread(array.select(index));
      spread = element.equals(background) ? spread : spread.store(index, element);
    }
    return Value.of(spread);
  }
}
