package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.term.Sort;
import java.util.List;

/**
 * One command of a generated script.
 *
 * @param label the name of an assertion, or the literals that a check assumes; else empty
 */
record Step(Kind kind, Expression text, List<String> label) {
  /** What a command does, as far as judging the responses needs to know. */
  enum Kind {
    OPTION,
    SORT,
    DECLARE,
    DEFINE,
    ASSERT,
    PUSH,
    POP,
    RESET_ASSERTIONS,
    CHECK
  }

  static Step of(Kind kind, String template, Expression... operands) {
    return new Step(kind, new Expression(template, Sort.BOOL, List.of(operands)), List.of());
  }

  Step labelled(List<String> names) {
    return new Step(kind, text, names);
  }

  static String print(List<Step> steps) {
    StringBuilder script = new StringBuilder();
    steps.forEach(step -> script.append(step.text).append('\n'));
    return script.toString();
  }
}
