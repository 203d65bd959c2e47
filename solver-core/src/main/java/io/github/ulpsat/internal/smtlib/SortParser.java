package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.smtlib.Token.Kind;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.SortException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads sorts. */
final class SortParser {
  private static final Map<String, Sort> BUILT_IN =
      Map.of(
          "Bool",
          Sort.BOOL,
          "Int",
          Sort.INT,
          "Real",
          Sort.REAL,
          "RoundingMode",
          Sort.MODE,
          "Float16",
          Sort.floating(FloatFormat.FLOAT16),
          "Float32",
          Sort.floating(FloatFormat.FLOAT32),
          "Float64",
          Sort.floating(FloatFormat.FLOAT64),
          "Float128",
          Sort.floating(FloatFormat.FLOAT128));

  private final Lexer lexer;
  private final Scope scope;
  private final @Nullable Function<Token, @Nullable SortTemplate> siblings;

  SortParser(Lexer lexer, Scope scope) {
    this(lexer, scope, null);
  }

  /**
   * A parser for the older form of {@code declare-datatypes}.
   *
   * @param siblings finds the datatypes being declared, whose parameters may go without saying
   */
  SortParser(Lexer lexer, Scope scope, @Nullable Function<Token, @Nullable SortTemplate> siblings) {
    this.siblings = siblings;
    this.lexer = lexer;
    this.scope = scope;
  }

  static boolean isBuiltIn(String name) {
    return BUILT_IN.containsKey(name);
  }

  static Sort floating(int exponentBits, int significandBits) {
    if (exponentBits < 2 || significandBits < 2) {
      throw new SortException("a float needs at least 2 exponent and 2 significand bits");
    }
    return Sort.floating(new FloatFormat(exponentBits, significandBits));
  }

  Sort sort() {
    return template(List.of()).instance(List.of());
  }

  /** Reads a sort in which the given names stand for parameters. */
  SortTemplate template(List<String> parameters) {
    Position start = lexer.peek().position();
    try {
      SortTemplate template = template(parameters, 0);
      return parameters.isEmpty() ? SortTemplate.of(template.instance(List.of())) : template;
    } catch (SortException e) {
      throw new ScriptError(start, String.valueOf(e.getMessage()));
    } catch (LimitExceeded e) {
      throw ScriptError.unsupported(start, e.reason());
    }
  }

  private SortTemplate template(List<String> parameters, int depth) {
    if (depth > SortTemplate.MAX_STEPS) {
      throw SortTemplate.tooLarge();
    }
    boolean applied = lexer.accept(Kind.OPEN);
    Token name = lexer.next();
    if (!name.isSymbol()) {
      throw name.unexpected("a sort");
    }
    if (applied && name.isWord("_")) {
      return SortTemplate.of(indexed()).on(List.of(), parameters.size());
    }
    int position = parameters.indexOf(name.text());
    if (!applied && position >= 0) {
      return SortTemplate.parameter(position, parameters.size());
    }
    SortTemplate sibling = siblings == null ? null : siblings.apply(name);
    if (sibling != null && !applied) {
      return sibling;
    }
    SortTemplate head = sibling == null ? lookUp(name) : sibling;
    List<SortTemplate> args = new ArrayList<>();
    while (applied && !lexer.accept(Kind.CLOSE)) {
      args.add(template(parameters, depth + 1));
    }
    if (args.size() > 2 && name.text().equals("Array") && scope.sorts().get("Array") == null) {
      head = SortTemplate.array(args.size() - 1);
    }
    if (args.size() != head.arity()) {
      throw name.error(name + " takes " + head.arity() + " sorts but got " + args.size());
    }
    return head.on(args, parameters.size());
  }

  private SortTemplate lookUp(Token name) {
    SortTemplate own = scope.sorts().get(name.text());
    if (own != null) {
      return own;
    }
    Sort builtIn = BUILT_IN.get(name.text());
    if (builtIn != null) {
      return SortTemplate.of(builtIn);
    }
    if (name.text().equals("Array")) {
      return SortTemplate.array(1);
    }
    if (name.isWord("Set")) {
      SortTemplate truth = SortTemplate.of(Sort.BOOL).on(List.of(), 1);
      return SortTemplate.array(1).on(List.of(SortTemplate.parameter(0, 1), truth), 1);
    }
    if (name.isWord("BitVec") || name.isWord("FloatingPoint")) {
      throw name.error(name + " needs indices, as in (_ BitVec 8) and (_ FloatingPoint 8 24)");
    }
    throw UnknownNames.error("sort", name, names(scope));
  }

  static Set<String> names(Scope scope) {
    Set<String> names = new TreeSet<>(BUILT_IN.keySet());
    names.addAll(List.of("Array", "BitVec", "FloatingPoint"));
    names.addAll(scope.sorts().all().keySet());
    return names;
  }

  private Sort indexed() {
    Token name = lexer.expectSymbol();
    Sort sort =
        switch (name.text()) {
          case "BitVec" -> Sort.bitVec(Literals.count(lexer.next()));
          case "FloatingPoint" ->
              floating(Literals.count(lexer.next()), Literals.count(lexer.next()));
          default -> throw UnknownNames.error("sort", name, List.of("BitVec", "FloatingPoint"));
        };
    lexer.expectClose();
    return sort;
  }
}
