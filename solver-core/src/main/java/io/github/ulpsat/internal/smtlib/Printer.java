package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes values, terms, declarations and models as SMT-LIB that any solver reads back. */
public final class Printer {
  private Printer() {}

  public static String value(Value value) {
    return new ValuePrinter(null).value(value);
  }

  /** A value, in which a notation may give its own text for any part. */
  public static String value(Value value, Function<Value, @Nullable String> notation) {
    return new ValuePrinter(notation).value(value);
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
    for (List<DatatypeTemplate> group : scope.datatypes()) {
      text.append(DatatypeTemplate.declaration(group)).append('\n');
    }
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
    return new ValuePrinter(null).model(terms, symbols, model);
  }

  public static String model(
      TermFactory terms,
      List<Symbol> symbols,
      Model model,
      Function<Value, @Nullable String> notation) {
    return new ValuePrinter(notation).model(terms, symbols, model);
  }

  public static String list(List<String> elements) {
    return "(" + String.join(" ", elements) + ")";
  }

  /** The name of a constructor, with its sort where the arguments may not settle that. */
  static String constructor(Datatype.Constructor constructor) {
    String name = Syntax.symbol(constructor.name());
    Datatype datatype = constructor.datatype();
    return datatype.parameters().isEmpty() ? name : "(as " + name + " " + datatype + ")";
  }
}
