package io.github.ulpsat;

import io.github.ulpsat.internal.ieee.Decimals;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.smtlib.Syntax;
import io.github.ulpsat.internal.term.ArrayValue;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Writes a model as equations, with numbers in decimal. */
final class ReadableModel {
  private ReadableModel() {}

  static String of(Context context, Model model) {
    StringJoiner lines = new StringJoiner("\n");
    for (Symbol symbol : context.scope.declarations()) {
      String name = Syntax.symbol(symbol.name());
      if (symbol.domain().isEmpty()) {
        lines.add(name + " = " + of(model.get(context.terms.apply(symbol, List.of()))));
      } else {
        model.table(symbol).forEach((at, result) -> lines.add(name + of(at) + " = " + of(result)));
      }
    }
    return lines.toString();
  }

  private static String of(List<Value> arguments) {
    return arguments.stream().map(ReadableModel::of).collect(Collectors.joining(", ", "(", ")"));
  }

  private static String of(Value value) {
    return switch (value.sort().kind()) {
      case FLOAT -> Decimals.shortest(value.asFloat());
      case INT, REAL -> value.asNumber().toString();
      case BIT_VEC -> value.asUnsigned().toString();
      case ARRAY -> of(value.asArray());
      case UNINTERPRETED -> value.sort() + "#" + value.asMember();
      default -> Printer.value(value);
    };
  }

  private static String of(ArrayValue array) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    array.entries().forEach((index, element) -> text.add(of(index) + ": " + of(element)));
    return text.add("else: " + of(array.background())).toString();
  }
}
