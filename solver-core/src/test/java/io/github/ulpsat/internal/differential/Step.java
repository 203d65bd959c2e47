package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.term.Sort;
import java.util.ArrayList;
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

  /** What every script starts with. */
  static List<Step> options(int seed, boolean cores) {
    List<Step> steps = new ArrayList<>();
    steps.add(of(Kind.OPTION, "(set-option :print-success true)"));
    steps.add(of(Kind.OPTION, "(set-option :global-declarations true)"));
    steps.add(of(Kind.OPTION, "(set-option :random-seed " + seed + ")"));
    if (cores) {
      steps.add(of(Kind.OPTION, "(set-option :produce-unsat-cores true)"));
      steps.add(of(Kind.OPTION, "(set-option :produce-unsat-assumptions true)"));
    }
    steps.add(of(Kind.OPTION, "(set-logic ALL)"));
    return steps;
  }

  static Step named(Expression formula, String name) {
    return of(Kind.ASSERT, "(assert (! ? :named " + name + "))", formula).labelled(List.of(name));
  }

  static Step assuming(List<String> literals) {
    String command = "(check-sat-assuming (" + String.join(" ", literals) + "))";
    return of(Kind.CHECK, command).labelled(literals);
  }

  private Step labelled(List<String> names) {
    return new Step(kind, text, names);
  }

  static String print(List<Step> steps) {
    StringBuilder script = new StringBuilder();
    steps.forEach(step -> script.append(step.text).append('\n'));
    return script.toString();
  }
}
