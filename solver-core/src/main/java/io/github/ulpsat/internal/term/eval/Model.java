package io.github.ulpsat.internal.term.eval;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values of variables and tables of functions. It is total: whatever was never set has {@link
 * Value#defaultOf its sort's default}. Once handed on, a model is only read; to extend one, copy
 * it.
 */
public final class Model {
  /** What a function is off its table. The body must not lead back to the function. */
  public record Definition(List<Term> parameters, Term body) {}

  private final Map<Term, Value> values = new LinkedHashMap<>();
  private final Map<Symbol, Map<List<Value>, Value>> tables = new LinkedHashMap<>();
  private final Map<Symbol, Definition> definitions = new LinkedHashMap<>();
  private @Nullable Judge judge;

  public Model copy() {
    Model copy = new Model();
    copy.putAll(this);
    return copy;
  }

  public void put(Term variable, Value value) {
    if (!variable.isVariable() || !variable.sort().equals(value.sort())) {
      throw new IllegalArgumentException(value + " cannot be the value of " + variable);
    }
    values.put(variable, value);
  }

  public void put(Symbol function, List<Value> arguments, Value result) {
    tables
        .computeIfAbsent(function, f -> new LinkedHashMap<>())
        .put(List.copyOf(arguments), result);
  }

  /** Only an {@link Evaluator} applies a definition; {@link #get(Symbol, List)} does not. */
  public void define(Symbol function, Definition definition) {
    definitions.put(function, definition);
  }

  public @Nullable Definition definition(Symbol function) {
    return definitions.get(function);
  }

  public void setJudge(Judge judge) {
    this.judge = judge;
  }

  Judge judge() {
    if (judge == null) {
      throw new LimitExceeded("incomplete");
    }
    return judge;
  }

  public void putAll(Model other) {
    definitions.putAll(other.definitions);
    judge = other.judge == null ? judge : other.judge;
    values.putAll(other.values);
    other.tables.forEach((f, table) -> table.forEach((args, result) -> put(f, args, result)));
  }

  public boolean has(Term variable) {
    return values.containsKey(variable);
  }

  public Value get(Term variable) {
    Value value = values.get(variable);
    return value == null ? Value.defaultOf(variable.sort()) : value;
  }

  public Value get(Symbol function, List<Value> arguments) {
    Value result = table(function).get(arguments);
    return result == null ? Value.defaultOf(function.range()) : result;
  }

  /** The variables that were set. */
  public Map<Term, Value> values() {
    return Collections.unmodifiableMap(values);
  }

  /** The points at which a function was set. */
  public Map<List<Value>, Value> table(Symbol function) {
    return Collections.unmodifiableMap(tables.getOrDefault(function, Map.of()));
  }

  @Override
  public String toString() {
    return values + " " + tables;
  }
}
