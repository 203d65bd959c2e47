package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.smtlib.Token.Kind;
import io.github.ulpsat.internal.term.Datatype;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.SortException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads one declaration of datatypes: in the standard's form, or in the older {@code
 * (declare-datatypes (T) ((List nil (cons (head T) (tail List)))))}, which Z3 still takes.
 */
final class DatatypeReader {
  private record Draft(String name, Map<String, SortTemplate> fields) {
    Datatype.Variant on(List<Sort> parameters) {
      Map<String, Sort> sorts = new LinkedHashMap<>();
      fields.forEach((field, template) -> sorts.put(field, template.instance(parameters)));
      return new Datatype.Variant(name, sorts);
    }
  }

  private final Lexer lexer;
  private final Scope scope;
  private final Position start;
  private final Map<String, DatatypeTemplate> group = new LinkedHashMap<>();
  private final Set<String> members = new HashSet<>();
  private SortParser sorts;

  DatatypeReader(Lexer lexer, Scope scope) {
    this.lexer = lexer;
    this.scope = scope;
    this.start = lexer.peek().position();
    this.sorts = new SortParser(lexer, scope);
  }

  void readOne() {
    Token name = lexer.expectSymbol();
    readBody(parameters -> introduce(name, parameters.size()));
    finish();
  }

  void readGroup() {
    lexer.expectOpen();
    if (!lexer.peek().is(Kind.OPEN)) {
      readOlderForm(lexer.rest(this::name));
      return;
    }
    List<DatatypeTemplate> templates = lexer.rest(this::readHead);
    lexer.expectOpen();
    for (DatatypeTemplate template : templates) {
      readBody(parameters -> template);
    }
    lexer.expectClose();
    finish();
  }

  private DatatypeTemplate readHead() {
    lexer.expectOpen();
    DatatypeTemplate template = introduce(lexer.expectSymbol(), Literals.count(lexer.next()));
    lexer.expectClose();
    return template;
  }

  private void readBody(Function<List<String>, DatatypeTemplate> owner) {
    Token open = lexer.expect(Kind.OPEN, "'(' and the constructors");
    boolean parametric = lexer.peek().isWord("par");
    List<String> parameters = List.of();
    if (parametric) {
      lexer.next();
      parameters = lexer.list(this::name);
      lexer.expectOpen();
    }
    DatatypeTemplate template = owner.apply(parameters);
    if (template.arity() != parameters.size()) {
      throw open.error(
          "expected " + template.arity() + " parameters but found " + parameters.size());
    }
    readConstructors(template, parameters);
    if (parametric) {
      lexer.expectClose();
    }
  }

  /** Here a datatype may be used before it is named, so any unknown sort is taken for one. */
  private void readOlderForm(List<String> parameters) {
    Map<String, Token> awaited = new LinkedHashMap<>();
    Function<Token, @Nullable SortTemplate> siblings =
        name -> {
          if (!group.containsKey(name.text()) && !isSort(name.text())) {
            awaited.put(name.text(), name);
            introduce(name, parameters.size());
          }
          DatatypeTemplate sibling = group.get(name.text());
          return sibling == null ? null : sibling.sort();
        };
    sorts = new SortParser(lexer, scope, siblings);
    lexer.expectOpen();
    while (!lexer.accept(Kind.CLOSE)) {
      lexer.expectOpen();
      Token name = lexer.expectSymbol();
      DatatypeTemplate template =
          awaited.remove(name.text()) == null
              ? introduce(name, parameters.size())
              : Objects.requireNonNull(group.get(name.text()));
      readConstructors(template, parameters);
    }
    if (!awaited.isEmpty()) {
      throw UnknownNames.error("sort", awaited.values().iterator().next(), List.of());
    }
    finish();
  }

  private boolean isSort(String name) {
    return SortParser.isBuiltIn(name) || name.equals("Array") || scope.sorts().get(name) != null;
  }

  private DatatypeTemplate introduce(Token name, int arity) {
    if (SortParser.isBuiltIn(name.text()) || scope.sorts().get(name.text()) != null) {
      throw name.error("the sort " + name + " is already declared");
    }
    DatatypeTemplate template = new DatatypeTemplate(name.text(), arity);
    group.put(name.text(), template);
    scope.putSort(name.text(), template.sort());
    return template;
  }

  private void readConstructors(DatatypeTemplate template, List<String> parameters) {
    if (lexer.peek().is(Kind.CLOSE)) {
      throw lexer.peek().unexpected("a constructor");
    }
    List<Draft> drafts = lexer.rest(() -> readConstructor(parameters));
    template.define((self, actual) -> drafts.stream().map(draft -> draft.on(actual)).toList());
  }

  private Draft readConstructor(List<String> parameters) {
    boolean parenthesised = lexer.accept(Kind.OPEN);
    Token name = lexer.expectSymbol();
    if (!members.add(scope.unused(name))) {
      throw name.error(name + " is already declared");
    }
    Map<String, SortTemplate> fields = new LinkedHashMap<>();
    while (parenthesised && !lexer.accept(Kind.CLOSE)) {
      lexer.expectOpen();
      Token field = lexer.expectSymbol();
      if (fields.put(field.text(), sorts.template(parameters)) != null) {
        throw field.error(field + " is already declared");
      }
      lexer.expectClose();
    }
    return new Draft(name.text(), fields);
  }

  private String name() {
    return lexer.expectSymbol().text();
  }

  private void finish() {
    try {
      if (!group.isEmpty()) {
        scope.declareMembers(List.copyOf(group.values()));
      }
    } catch (SortException e) {
      throw new ScriptError(start, String.valueOf(e.getMessage()));
    }
  }
}
