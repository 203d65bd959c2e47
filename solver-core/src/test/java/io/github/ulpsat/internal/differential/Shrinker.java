package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.differential.Step.Kind;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.term.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Makes a failing script short: drops commands, and replaces expressions by parts or constants. */
final class Shrinker {
  private Shrinker() {}

  /**
   * Takes every simplification that keeps the failure, until none does or the tries are used up.
   */
  static List<Step> shrink(List<Step> script, Predicate<List<Step>> fails, int tries) {
    List<Step> best = script;
    int left = tries;
    for (int unchanged = 0, at = script.size() - 1; unchanged < best.size(); unchanged++, at--) {
      at = Math.floorMod(at, best.size());
      for (List<Step> candidate : simpler(best, at)) {
        if (left-- <= 0) {
          return best;
        }
        if (fails.test(candidate)) {
          best = candidate;
          unchanged = -1;
          break;
        }
      }
    }
    return best;
  }

  private static List<List<Step>> simpler(List<Step> script, int at) {
    Step step = script.get(at);
    List<List<Step>> scripts = new ArrayList<>();
    if (step.kind() != Kind.OPTION) {
      List<Step> without = new ArrayList<>(script);
      without.remove(at);
      scripts.add(without);
    }
    for (Expression text : withSimplerOperand(step.text())) {
      List<Step> changed = new ArrayList<>(script);
      changed.set(at, new Step(step.kind(), text, step.label()));
      scripts.add(changed);
    }
    return scripts;
  }

  private static List<Expression> withSimplerOperand(Expression whole) {
    List<Expression> results = new ArrayList<>();
    for (int i = 0; i < whole.operands().size(); i++) {
      for (Expression replacement : simpler(whole.operands().get(i))) {
        List<Expression> operands = new ArrayList<>(whole.operands());
        operands.set(i, replacement);
        results.add(new Expression(whole.template(), whole.sort(), operands));
      }
    }
    return results;
  }

  private static List<Expression> simpler(Expression expression) {
    List<Expression> results = new ArrayList<>();
    collectParts(expression, results);
    results.removeIf(part -> !part.sort().equals(expression.sort()));
    if (!expression.operands().isEmpty()) {
      String constant = Printer.value(Value.defaultOf(expression.sort()));
      results.add(Expression.atom(constant, expression.sort()));
    }
    results.addAll(withSimplerOperand(expression));
    return results;
  }

  private static void collectParts(Expression expression, List<Expression> parts) {
    for (Expression operand : expression.operands()) {
      collectParts(operand, parts);
      parts.add(operand);
    }
  }
}
