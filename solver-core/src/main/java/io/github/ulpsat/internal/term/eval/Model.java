package io.github.ulpsat.internal.term.eval;

import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Values of variables and tables of functions. It is total: whatever was never set has {@link
 * Value#defaultOf its sort's default}. Once handed on, a model is only read; to extend one, copy
 * it.
 */
public final class Model {
  private final Map<Term, Value> values = new LinkedHashMap<>();
  private final Map<Symbol, Map<List<Value>, Value>> tables = new LinkedHashMap<>();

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

  public void putAll(Model other) {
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
