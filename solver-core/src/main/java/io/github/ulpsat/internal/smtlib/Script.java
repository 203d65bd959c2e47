package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The first question of a script: what is declared and asserted at its first {@code check-sat}, or
 * at its end if it has none. Reading throws {@link ScriptError} at the first faulty command.
 *
 * @param assertions with the assumptions of {@code check-sat-assuming} last
 */
public record Script(TermFactory terms, List<Symbol> declarations, List<Term> assertions) {
  public static Script parse(String text) {
    return read(new StringReader(text));
  }

  public static Script read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(Source.open(in));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  public static Script read(Reader in) {
    Scope scope = new Scope(new TermFactory());
    CommandReader reader = new CommandReader(in, scope);
    List<Term> assertions = new ArrayList<>();
    List<Long> levels = new ArrayList<>();
    for (Command command = reader.next(); command != null; command = reader.next()) {
      long kept = scope.level();
      switch (command.kind()) {
        case ASSERT -> {
          assertions.addAll(command.terms());
          levels.add(scope.level());
        }
        case CHECK_SAT, CHECK_SAT_ASSUMING, EXIT -> {
          assertions.addAll(command.terms());
          return new Script(scope.terms(), scope.declarations(), assertions);
        }
        case SET_OPTION -> {
          if (command.word(0).equals(":global-declarations")) {
            scope.setGlobal(command.word(1).equals("true"));
          }
        }
        case RESET -> {
          scope = new Scope(new TermFactory());
          reader.switchTo(scope);
          kept = -1;
        }
        case RESET_ASSERTIONS -> kept = -1;
        default -> {}
      }
      for (int last = levels.size() - 1; last >= 0 && levels.get(last) > kept; last--) {
        levels.remove(last);
        assertions.remove(last);
      }
    }
    return new Script(scope.terms(), scope.declarations(), assertions);
  }

  /** The declared constants, in order. */
  public List<Term> variables() {
    List<Term> variables = new ArrayList<>();
    for (Symbol symbol : declarations) {
      if (symbol.domain().isEmpty()) {
        variables.add(terms.apply(symbol, List.of()));
      }
    }
    return variables;
  }

  /** The declared constant of that name. */
  public Term variable(String name) {
    for (Term variable : variables()) {
      if (variable.name().equals(name)) {
        return variable;
      }
    }
    throw new IllegalArgumentException("no constant is named " + name);
  }
}
