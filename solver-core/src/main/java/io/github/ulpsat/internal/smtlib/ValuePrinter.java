package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.ArrayValue;
import io.github.ulpsat.internal.term.DatatypeValue;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes values and models. */
final class ValuePrinter {
  private static final int MAX_NESTING = 500;

  private final @Nullable Function<Value, @Nullable String> notation;
  private int nesting;

  /** The notation may give its own text for any value, or for any part of one. */
  ValuePrinter(@Nullable Function<Value, @Nullable String> notation) {
    this.notation = notation;
  }

  String value(Value value) {
    String special = notation == null ? null : notation.apply(value);
    if (special != null) {
      return special;
    }
    return switch (value.sort().kind()) {
      case BOOL, MODE, FLOAT -> value.toString();
      case BIT_VEC -> bitVec(value.asUnsigned(), value.sort().width());
      case INT -> number(value.asNumber(), "");
      case REAL -> number(value.asNumber(), ".0");
      case ARRAY -> array(value.asArray());
      case DATATYPE -> constructed(value.asDatatype());
      case UNINTERPRETED -> AbstractValues.spell(value);
    };
  }

  String model(TermFactory terms, List<Symbol> symbols, Model model) {
    StringBuilder text = new StringBuilder("(\n");
    for (Symbol symbol : symbols) {
      List<String> parameters = new ArrayList<>();
      for (Sort sort : symbol.domain()) {
        parameters.add("(x!" + parameters.size() + " " + sort + ")");
      }
      String body =
          parameters.isEmpty()
              ? value(model.get(terms.apply(symbol, List.of())))
              : table(model.table(symbol), otherwise(symbol, model.definition(symbol)));
      text.append("  (define-fun ").append(Syntax.symbol(symbol.name())).append(' ');
      text.append(Printer.list(parameters)).append(' ').append(symbol.range());
      text.append(' ').append(body).append(")\n");
    }
    return text.append(')').toString();
  }

  private String constructed(DatatypeValue value) {
    List<String> parts = new ArrayList<>(List.of(Printer.constructor(value.constructor())));
    for (Value field : value.fields()) {
      parts.add(value(field));
    }
    return parts.size() == 1 ? parts.get(0) : Printer.list(parts);
  }

  private String otherwise(Symbol function, Model.@Nullable Definition definition) {
    if (definition == null) {
      return value(Value.defaultOf(function.range()));
    }
    Map<Term, String> names = new HashMap<>();
    definition.parameters().forEach(parameter -> names.put(parameter, "x!" + names.size()));
    return new TermPrinter().body(definition.body(), names);
  }

  private String table(Map<List<Value>, Value> points, String otherwise) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<List<Value>, Value> point : points.entrySet()) {
      List<String> tests = new ArrayList<>();
      for (Value argument : point.getKey()) {
        tests.add("(= x!" + tests.size() + " " + value(argument) + ")");
      }
      String condition = tests.size() == 1 ? tests.get(0) : "(and " + String.join(" ", tests) + ")";
      text.append("(ite ").append(condition).append(' ');
      text.append(value(point.getValue())).append(' ');
    }
    return text + otherwise + ")".repeat(points.size());
  }

  private static String bitVec(BigInteger bits, int width) {
    boolean hex = width % 4 == 0;
    int digitBits = hex ? 4 : 1;
    StringBuilder text = new StringBuilder(hex ? "#x" : "#b");
    for (int low = width - digitBits; low >= 0; low -= digitBits) {
      int digit = 0;
      for (int i = 0; i < digitBits; i++) {
        digit |= bits.testBit(low + i) ? 1 << i : 0;
      }
      text.append(Character.forDigit(digit, 16));
    }
    return text.toString();
  }

  private static String number(Rational number, String point) {
    String text = number.numerator().abs() + point;
    if (!number.isInteger()) {
      text = "(/ " + text + " " + number.denominator() + point + ")";
    }
    return number.signum() < 0 ? "(- " + text + ")" : text;
  }

  private String array(ArrayValue array) {
    StringBuilder text = new StringBuilder("(store ".repeat(array.entries().size()));
    ArrayValue.Rule rule = array.rule();
    if (rule == null) {
      text.append("((as const ").append(array.sort()).append(") ");
      text.append(value(array.background())).append(')');
    } else {
      text.append(lambda(rule));
    }
    for (Map.Entry<Value, Value> entry : array.entries().entrySet()) {
      text.append(' ').append(value(entry.getKey()));
      text.append(' ').append(value(entry.getValue())).append(')');
    }
    return text.toString();
  }

  private String lambda(ArrayValue.Rule rule) {
    if (nesting == MAX_NESTING) {
      throw new LimitExceeded("a value may nest at most " + MAX_NESTING + " lambdas");
    }
    nesting++;
    List<String> operands = new ArrayList<>();
    for (Value operand : rule.operands()) {
      operands.add(value(operand));
    }
    nesting--;
    return new TermPrinter().lambda(rule.binder(), operands);
  }
}
