package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.smtlib.Command;
import io.github.ulpsat.internal.smtlib.ScriptError;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Remembers that an assertion was refused. What is left is weaker than what the user meant, so
 * until that level is popped a {@code sat} comes with a warning. If the cause was a feature that we
 * lack, {@code sat} does not stand at all.
 */
final class Losses {
  private static final long NEVER = Long.MAX_VALUE;

  /** The lowest levels at which an assertion, and some other command, were refused. */
  private long assertionLevel = NEVER;

  private long declarationLevel = NEVER;

  /** The first of the assertions refused for any cause, and its level. */
  private @Nullable ScriptError refusal;

  private long refusalLevel;

  /** After a refused declaration, an assertion that uses its name fails like any misspelt one. */
  void note(Command.@Nullable Kind kind, ScriptError error, long level, boolean global) {
    if (constrains(kind)) {
      if (refusal == null) {
        refusal = error;
        refusalLevel = level;
      }
      if (error.isUnsupported() || declarationLevel != NEVER) {
        assertionLevel = Math.min(assertionLevel, level);
      }
    } else if (error.isUnsupported() || declarationLevel != NEVER) {
      declarationLevel = Math.min(declarationLevel, global ? -1 : level);
    }
  }

  private static boolean constrains(Command.@Nullable Kind kind) {
    return kind == Command.Kind.ASSERT
        || kind == Command.Kind.ASSERT_SOFT
        || kind == Command.Kind.MINIMIZE
        || kind == Command.Kind.MAXIMIZE;
  }

  void dropAbove(long level) {
    refusal = refusalLevel > level ? null : refusal;
    assertionLevel = assertionLevel > level ? NEVER : assertionLevel;
    declarationLevel = declarationLevel > level ? NEVER : declarationLevel;
  }

  boolean voidSat() {
    return assertionLevel != NEVER;
  }

  /** What to say beside a {@code sat}, if anything. */
  Optional<String> warning() {
    return refusal == null
        ? Optional.empty()
        : Optional.of(
            "warning: sat ignores an assertion that was refused at " + refusal.getMessage());
  }
}
