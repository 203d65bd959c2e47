package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.smtlib.Command;
import io.github.ulpsat.internal.smtlib.ScriptError;
import org.jspecify.annotations.Nullable;

/**
 * Remembers that an assertion was refused for want of a feature. What is left is weaker than what
 * the user meant, so until that level is popped {@code unsat} stands and {@code sat} does not.
 */
final class Losses {
  private static final long NEVER = Long.MAX_VALUE;

  /** The lowest levels at which an assertion, and some other command, were refused. */
  private long assertionLevel = NEVER;

  private long declarationLevel = NEVER;

  /** After a refused declaration, an assertion that uses its name fails like any misspelt one. */
  void note(Command.@Nullable Kind kind, ScriptError error, long level, boolean global) {
    if (kind == Command.Kind.ASSERT) {
      if (error.isUnsupported() || declarationLevel != NEVER) {
        assertionLevel = Math.min(assertionLevel, level);
      }
    } else if (error.isUnsupported() || declarationLevel != NEVER) {
      declarationLevel = Math.min(declarationLevel, global ? -1 : level);
    }
  }

  void dropAbove(long level) {
    assertionLevel = assertionLevel > level ? NEVER : assertionLevel;
    declarationLevel = declarationLevel > level ? NEVER : declarationLevel;
  }

  boolean any() {
    return assertionLevel != NEVER;
  }
}
