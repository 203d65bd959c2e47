package io.github.ulpsat;

import io.github.ulpsat.internal.ieee.Decimals;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.smtlib.Syntax;
import io.github.ulpsat.internal.term.ArrayValue;
import io.github.ulpsat.internal.term.DatatypeValue;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collector;
import java.util.stream.Collectors;

/** Writes a model as equations, with numbers in decimal. */
final class ReadableModel {
  private static final Collector<CharSequence, ?, String> TUPLE =
      Collectors.joining(", ", "(", ")");

  private ReadableModel() {}

  static String of(Context context, Model model) {
    StringJoiner lines = new StringJoiner("\n");
    for (Symbol symbol : context.scope.declarations()) {
      String name = Syntax.symbol(symbol.name());
      if (symbol.domain().isEmpty()) {
        lines.add(name + " = " + of(model.get(context.terms.apply(symbol, List.of()))));
      } else {
        model.table(symbol).forEach((at, result) -> lines.add(name + of(at) + " = " + of(result)));
        Model.Definition rest = model.definition(symbol);
        if (rest != null) {
          String parameters = rest.parameters().stream().map(Printer::term).collect(TUPLE);
          lines.add(name + parameters + " = " + Printer.term(rest.body()));
        }
      }
    }
    return lines.toString();
  }

  private static String of(List<Value> arguments) {
    return arguments.stream().map(ReadableModel::of).collect(TUPLE);
  }

  private static String of(Value value) {
    return switch (value.sort().kind()) {
      case FLOAT -> Decimals.shortest(value.asFloat());
      case INT, REAL -> value.asNumber().toString();
      case BIT_VEC -> value.asUnsigned().toString();
      case ARRAY -> value.asArray().rule() == null ? of(value.asArray()) : Printer.value(value);
      case DATATYPE -> of(value.asDatatype());
      case UNINTERPRETED -> value.sort() + "#" + value.asMember();
      default -> Printer.value(value);
    };
  }

  private static String of(DatatypeValue value) {
    String name = Syntax.symbol(value.constructor().name());
    return value.fields().isEmpty() ? name : name + of(value.fields());
  }

  private static String of(ArrayValue array) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    array.entries().forEach((index, element) -> text.add(of(index) + ": " + of(element)));
    return text.add("else: " + of(array.background())).toString();
  }
}
