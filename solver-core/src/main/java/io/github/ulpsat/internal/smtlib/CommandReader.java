package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.number.Rational;
import io.github.ulpsat.internal.smtlib.Token.Kind;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a script one command at a time, never ahead. It carries out the commands that concern only
 * names: declarations, definitions, {@code set-logic}, and the scope's side of the assertion stack.
 * A command that fails is skipped to its end and leaves the scope as it was.
 */
public final class CommandReader {
  private static final String CHECK_SAT_USING = "check-sat-using";
  private static final String DEFINE_FUN_REC = "define-fun-rec";
  private static final String DEFINE_FUNS_REC = "define-funs-rec";

  private final Lexer lexer;
  private final Map<String, Command.Kind> commands = new LinkedHashMap<>();
  private Scope scope;
  private SortParser sorts;
  private TermParser parser;
  private Command.@Nullable Kind attempted;
  private boolean afterStrayText;
  private boolean stackAllowed = true;

  public CommandReader(Reader in, Scope scope) {
    this.lexer = new Lexer(in);
    this.scope = scope;
    this.sorts = new SortParser(lexer, scope);
    this.parser = new TermParser(lexer, scope, sorts);
    for (Command.Kind kind : Command.Kind.values()) {
      commands.put(kind.word(), kind);
    }
    commands.put(CHECK_SAT_USING, Command.Kind.CHECK_SAT);
    commands.put(DEFINE_FUN_REC, Command.Kind.ASSERT);
    commands.put(DEFINE_FUNS_REC, Command.Kind.ASSERT);
  }

  /** Goes on in another scope, as after {@code reset}. */
  public void switchTo(Scope other) {
    scope = other;
    sorts = new SortParser(lexer, other);
    parser = new TermParser(lexer, other, sorts);
  }

  /** The next command, or null at the end. After a {@link ScriptError}, reading may go on. */
  public @Nullable Command next() {
    attempted = null;
    Token open = openCommand();
    if (open.is(Kind.END)) {
      return null;
    }
    Runnable undo = scope.checkpoint();
    ScriptError error;
    try {
      return command(open.position());
    } catch (ScriptError e) {
      error = e;
    } catch (LimitExceeded e) {
      error = ScriptError.unsupported(open.position(), e.reason());
    } catch (OutOfMemoryError e) {
      switchTo(scope);
      error = ScriptError.unsupported(open.position(), "out of memory");
    }
    undo.run();
    throw lexer.recover(error);
  }

  /** The kind of the latest command, even if it failed; null if it was none that we know. */
  public Command.@Nullable Kind attempted() {
    return attempted;
  }

  /** Reads an input that is one term of the given sort. */
  public Term wholeTerm(Sort sort) {
    Term term = parser.term(sort, Map.of());
    lexer.expect(Kind.END, "the end of the input");
    return term;
  }

  /** Makes an error of every command that works on the assertion stack. */
  public void forbidStack() {
    stackAllowed = false;
  }

  /** A run of stray text between commands is one error. */
  private Token openCommand() {
    while (true) {
      ScriptError error;
      try {
        Token token = lexer.next();
        if (token.is(Kind.OPEN) || token.is(Kind.END)) {
          afterStrayText = false;
          return token;
        }
        error = token.unexpected("'(' to start a command");
      } catch (ScriptError e) {
        error = e;
      }
      if (!afterStrayText) {
        afterStrayText = true;
        throw error;
      }
    }
  }

  private Command command(Position start) {
    Token name = lexer.expect(Kind.SYMBOL, "a command");
    Command.Kind kind = commands.get(name.text());
    if (kind == null) {
      throw UnknownNames.error("command", name, commands.keySet());
    }
    attempted = kind;
    if (!stackAllowed && kind.changesStack()) {
      throw name.error("only declarations, definitions and assertions are read here, not " + name);
    }
    if (name.isWord(CHECK_SAT_USING)) {
      skipTactic();
    } else if (kind == Command.Kind.CHECK_SAT && !lexer.peek().is(Kind.CLOSE)) {
      return checkWithArguments(start);
    } else if (name.isWord(DEFINE_FUN_REC) || name.isWord(DEFINE_FUNS_REC)) {
      Term axioms = new RecursiveDefinitions(lexer, scope, sorts, parser).read(name);
      return new Command(kind, start, List.of(axioms), List.of());
    }
    Command command = new Command(kind, start, new ArrayList<>(1), new ArrayList<>(2));
    readArguments(command);
    lexer.expectClose();
    switch (kind) {
      case SET_LOGIC -> scope.setLogic(command.word(0));
      case PUSH -> scope.push(command.levels());
      case POP -> pop(command);
      case RESET_ASSERTIONS -> scope.clear();
      default -> {}
    }
    return command;
  }

  private void readArguments(Command command) {
    List<String> words = command.words();
    switch (command.kind()) {
      case ASSERT -> {
        command.terms().add(parser.term(Sort.BOOL, Map.of()));
        words.addAll(parser.labels());
      }
      case CHECK_SAT_ASSUMING, GET_VALUE -> {
        lexer.expectOpen();
        readTerms(command);
      }
      case EVAL, SIMPLIFY -> {
        readTerm(command);
        skipAttributes();
      }
      case MINIMIZE, MAXIMIZE -> readObjective(command);
      case ASSERT_SOFT -> readSoftAssertion(command);
      case DECLARE_CONST -> scope.declare(newName(), List.of(), sorts.sort());
      case DECLARE_FUN -> scope.declare(newName(), lexer.list(sorts::sort), sorts.sort());
      case DEFINE_CONST, DEFINE_FUN -> define(command.kind() == Command.Kind.DEFINE_FUN);
      case DECLARE_DATATYPE -> new DatatypeReader(lexer, scope).readOne();
      case DECLARE_DATATYPES -> new DatatypeReader(lexer, scope).readGroup();
      case DECLARE_SORT -> {
        String name = newSortName();
        int arity = lexer.peek().is(Kind.CLOSE) ? 0 : Literals.count(lexer.next());
        scope.declareSort(name, arity);
      }
      case DEFINE_SORT ->
          scope.putSort(
              newSortName(), sorts.template(lexer.list(() -> lexer.expectSymbol().text())));
      case ECHO -> words.add(lexer.expect(Kind.STRING, "a string").text());
      case SET_LOGIC -> words.add(lexer.expectSymbol().text());
      case GET_INFO, GET_OPTION -> words.add(lexer.expect(Kind.KEYWORD, "a keyword").text());
      case SET_INFO, SET_OPTION -> {
        words.add(lexer.expect(Kind.KEYWORD, "a keyword").text());
        if (!lexer.peek().is(Kind.CLOSE)) {
          words.add(lexer.peek().text());
          lexer.skipExpression();
        }
      }
      case PUSH, POP -> {
        if (!lexer.peek().is(Kind.CLOSE)) {
          words.add(Integer.toString(Literals.count(lexer.next())));
        }
      }
      default -> {}
    }
  }

  /** Z3's {@code (check-sat p q)}. */
  private Command checkWithArguments(Position start) {
    Command command =
        new Command(Command.Kind.CHECK_SAT_ASSUMING, start, new ArrayList<>(), new ArrayList<>());
    readTerms(command);
    return command;
  }

  private void skipTactic() {
    if (lexer.peek().is(Kind.CLOSE)) {
      throw lexer.peek().unexpected("a tactic");
    }
    lexer.skipExpression();
    skipAttributes();
  }

  private void skipAttributes() {
    while (!lexer.peek().is(Kind.CLOSE)) {
      lexer.expect(Kind.KEYWORD, "a keyword or ')'");
      lexer.skipAttributeValue();
    }
  }

  /** Reads terms up to and with a closing parenthesis. */
  private void readTerms(Command command) {
    while (!lexer.accept(Kind.CLOSE)) {
      readTerm(command);
    }
  }

  private void readTerm(Command command) {
    boolean assumption = command.kind() == Command.Kind.CHECK_SAT_ASSUMING;
    boolean query = command.kind() == Command.Kind.GET_VALUE || command.kind() == Command.Kind.EVAL;
    StringBuilder text = new StringBuilder();
    lexer.transcribe(text);
    command
        .terms()
        .add(
            assumption ? parser.term(Sort.BOOL, Map.of()) : query ? parser.query() : parser.term());
    lexer.transcribe(null);
    command.words().add(text.toString());
  }

  private void readObjective(Command command) {
    readTerm(command);
    String id = "";
    while (!lexer.peek().is(Kind.CLOSE)) {
      Token keyword = lexer.next();
      if (!keyword.is(Kind.KEYWORD) || !keyword.text().equals(":id")) {
        throw keyword.unexpected("':id' or ')'");
      }
      id = lexer.expectSymbol().text();
    }
    command.words().add(id);
  }

  private void readSoftAssertion(Command command) {
    command.terms().add(parser.term(Sort.BOOL, Map.of()));
    Term weight = scope.terms().number(Sort.REAL, Rational.ONE);
    String id = "";
    while (!lexer.peek().is(Kind.CLOSE)) {
      Token keyword = lexer.expect(Kind.KEYWORD, "':weight', ':id' or ')'");
      switch (keyword.text()) {
        case ":id" -> id = lexer.expectSymbol().text();
        case ":weight", ":dweight" -> weight = parser.term(Sort.REAL, Map.of());
        default -> throw keyword.unexpected("':weight', ':id' or ')'");
      }
      if (!weight.isConstant()) {
        throw keyword.error("a weight must be a number");
      }
    }
    command.terms().add(weight);
    command.words().add(id);
  }

  private void define(boolean hasParameters) {
    Token name = lexer.expectSymbol();
    Map<String, Term> parameters = new LinkedHashMap<>();
    List<Sort> domain = hasParameters ? lexer.list(() -> parameter(parameters)) : List.of();
    Term body = parser.term(sorts.sort(), parameters);
    scope.put(scope.unused(name), new Scope.Defined(domain, body));
  }

  private Sort parameter(Map<String, Term> parameters) {
    lexer.expectOpen();
    Token name = lexer.expectSymbol();
    Sort sort = sorts.sort();
    lexer.expectClose();
    if (parameters.put(name.text(), scope.macros().parameter(parameters.size(), sort)) != null) {
      throw name.error("there are two parameters named " + name);
    }
    return sort;
  }

  private void pop(Command command) {
    if (command.levels() > scope.level()) {
      throw command.error(
          "cannot pop " + command.levels() + ": the stack is " + scope.level() + " deep");
    }
    scope.pop(command.levels());
  }

  private String newName() {
    return scope.unused(lexer.expectSymbol());
  }

  /** A script may define the name of a built-in sort anew, but not declare it. */
  private String newSortName() {
    Token name = lexer.expectSymbol();
    boolean builtIn = attempted == Command.Kind.DECLARE_SORT && SortParser.isBuiltIn(name.text());
    if (builtIn || scope.sorts().get(name.text()) != null) {
      throw name.error("the sort " + name + " is already declared");
    }
    return name.text();
  }
}
