package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.term.Term;
import java.util.List;
import java.util.Locale;

/**
 * A command that was read without error.
 *
 * @param terms the formula of an assertion, or the terms of {@code get-value} and {@code
 *     check-sat-assuming}
 * @param words the text of each of those terms, but the names of an assertion; for the other
 *     commands, their arguments
 */
public record Command(Kind kind, Position position, List<Term> terms, List<String> words) {
  /** The commands of SMT-LIB, and those of Z3 for optimising and evaluating. */
  public enum Kind {
    /** Recursive definitions, too, arrive as the assertion that they stand for. */
    ASSERT,
    /** Terms: the formula, and its weight as a Real constant. Words: the id, or "". */
    ASSERT_SOFT,
    CHECK_SAT,
    CHECK_SAT_ASSUMING,
    DECLARE_CONST,
    DECLARE_DATATYPE,
    DECLARE_DATATYPES,
    DECLARE_FUN,
    DECLARE_SORT,
    DEFINE_CONST,
    DEFINE_FUN,
    DEFINE_SORT,
    ECHO,
    /** One term, and its text. */
    EVAL,
    EXIT,
    GET_ASSERTIONS,
    GET_ASSIGNMENT,
    GET_INFO,
    GET_MODEL,
    GET_OBJECTIVES,
    GET_OPTION,
    GET_PROOF,
    GET_UNSAT_ASSUMPTIONS,
    GET_UNSAT_CORE,
    GET_VALUE,
    /** One term; the words are its text, and its id or "". */
    MAXIMIZE,
    /** As {@link #MAXIMIZE}. */
    MINIMIZE,
    POP,
    PUSH,
    RESET,
    RESET_ASSERTIONS,
    SET_INFO,
    SET_LOGIC,
    SET_OPTION,
    /** One term, and its text. */
    SIMPLIFY;

    boolean changesStack() {
      return this == PUSH || this == POP || this == RESET || this == RESET_ASSERTIONS;
    }

    /** The name in a script. */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** An argument, or the empty string for one that was left out. */
  public String word(int index) {
    return index < words.size() ? words.get(index) : "";
  }

  /** The levels of a push or pop. */
  public int levels() {
    return words.isEmpty() ? 1 : Integer.parseInt(words.get(0));
  }

  public ScriptError error(String reason) {
    return new ScriptError(position, reason);
  }
}
