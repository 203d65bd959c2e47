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
    Questions questions = new Questions(in);
    questions.advance();
    return questions.present();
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
