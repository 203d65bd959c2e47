package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.term.ArrayValue;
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
import org.jspecify.annotations.Nullable;

/** Writes values, terms, declarations and models as SMT-LIB that any solver reads back. */
public final class Printer {
  private Printer() {}

  public static String value(Value value) {
    return switch (value.sort().kind()) {
      case BOOL, MODE, FLOAT -> value.toString();
      case BIT_VEC -> bitVec(value.asUnsigned(), value.sort().width());
      case INT -> number(value.asNumber(), "");
      case REAL -> number(value.asNumber(), ".0");
      case ARRAY -> array(value.asArray());
      case UNINTERPRETED -> {
        String name = "@" + value.sort().toString().replace("|", "") + "_" + value.asMember();
        yield "(as " + Syntax.symbol(name) + " " + value.sort() + ")";
      }
    };
  }

  /** A term, in which each subterm that occurs more than once is bound by a {@code let}. */
  public static String term(Term term) {
    return new TermPrinter().withLets(term);
  }

  /** A script that makes the scope's declarations and asserts the formulas. */
  public static String script(Scope scope, List<Term> formulas) {
    StringBuilder text = new StringBuilder("(set-logic ALL)\n");
    scope
        .declaredSorts()
        .forEach(
            (name, arity) ->
                text.append("(declare-sort " + Syntax.symbol(name) + " " + arity + ")\n"));
    for (Symbol symbol : scope.declarations()) {
      text.append(declaration(symbol)).append('\n');
    }
    return text + new TermPrinter().asAssertions(formulas, scope.functions().all().keySet());
  }

  public static String declaration(Symbol symbol) {
    List<String> domain = new ArrayList<>();
    for (Sort sort : symbol.domain()) {
      domain.add(sort.toString());
    }
    String name = Syntax.symbol(symbol.name());
    return "(declare-fun " + name + " " + list(domain) + " " + symbol.range() + ")";
  }

  /** The response to {@code get-model}. */
  public static String model(TermFactory terms, List<Symbol> symbols, Model model) {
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
      text.append(list(parameters)).append(' ').append(symbol.range());
      text.append(' ').append(body).append(")\n");
    }
    return text.append(')').toString();
  }

  public static String list(List<String> elements) {
    return "(" + String.join(" ", elements) + ")";
  }

  private static String otherwise(Symbol function, Model.@Nullable Definition definition) {
    if (definition == null) {
      return value(Value.defaultOf(function.range()));
    }
    Map<Term, String> names = new HashMap<>();
    definition.parameters().forEach(parameter -> names.put(parameter, "x!" + names.size()));
    return new TermPrinter().body(definition.body(), names);
  }

  private static String table(Map<List<Value>, Value> points, String otherwise) {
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

  private static String array(ArrayValue array) {
    StringBuilder text = new StringBuilder("(store ".repeat(array.entries().size()));
    text.append("((as const ").append(array.sort()).append(") ");
    text.append(value(array.background())).append(')');
    for (Map.Entry<Value, Value> entry : array.entries().entrySet()) {
      text.append(' ').append(value(entry.getKey()));
      text.append(' ').append(value(entry.getValue())).append(')');
    }
    return text.toString();
  }
}
