package io.github.ulpsat.internal.differential;

/**
 * What an answer amounts to, as a plain script that any judge can decide: the assertions under the
 * printed model are satisfiable, or those of the printed core are not. Where a solution is
 * irrational and no model is printed, the assertions alone are satisfiable.
 *
 * @param script declarations, definitions and assertions, without {@code check-sat}
 */
record Claim(String script, boolean satisfiable) {
  String verdict() {
    return satisfiable ? "sat" : "unsat";
  }
}
