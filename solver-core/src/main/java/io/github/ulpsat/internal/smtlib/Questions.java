package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the checks of a script in turn, and answers none. A faulty command throws {@link
 * ScriptError}.
 */
public final class Questions {
  private final CommandReader reader;
  private final List<Term> assertions = new ArrayList<>();
  private final List<Long> levels = new ArrayList<>();
  private Scope scope = new Scope(new TermFactory());
  private List<Term> assumptions = List.of();

  public Questions(Reader in) {
    reader = new CommandReader(in, scope);
  }

  /** Reads up to the next check and returns it; null at the end of the script. */
  public @Nullable Command advance() {
    assumptions = List.of();
    for (Command command = reader.next(); command != null; command = reader.next()) {
      long kept = scope.level();
      switch (command.kind()) {
        case ASSERT -> {
          assertions.addAll(command.terms());
          levels.add(scope.level());
        }
        case CHECK_SAT, CHECK_SAT_ASSUMING -> {
          assumptions = command.terms();
          return command;
        }
        case EXIT -> {
          return null;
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
    return null;
  }

  /** What is declared, asserted and assumed at this point. */
  public Script present() {
    List<Term> formulas = new ArrayList<>(assertions);
    formulas.addAll(assumptions);
    return new Script(scope.terms(), scope.declarations(), formulas);
  }
}
