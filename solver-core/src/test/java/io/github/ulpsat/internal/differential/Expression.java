package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.term.Sort;
import java.util.List;

/**
 * SMT-LIB text with a sort: a template, each of whose holes, written {@code ?}, takes an operand.
 */
record Expression(String template, Sort sort, List<Expression> operands) {
  static Expression atom(String text, Sort sort) {
    return new Expression(text, sort, List.of());
  }

  static Expression apply(String head, Sort sort, List<Expression> operands) {
    return new Expression("(" + head + " ?".repeat(operands.size()) + ")", sort, operands);
  }

  Expression negate() {
    return apply("not", Sort.BOOL, List.of(this));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    int from = 0;
    for (Expression operand : operands) {
      int hole = template.indexOf('?', from);
      text.append(template, from, hole).append(operand);
      from = hole + 1;
    }
    return text.append(template, from, template.length()).toString();
  }
}
