package io.github.ulpsat.internal.prepare.quantifiers;

import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermSet;
import io.github.ulpsat.internal.term.eval.Evaluator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** Why formulas have their truth values in a model. */
final class RelevantLiterals {
  private RelevantLiterals() {}

  /**
   * Literals that hold in the model and imply the formulas' values. Where one operand is enough, it
   * is not a costly one if that can be helped.
   */
  static List<Term> of(
      List<Term> formulas, Evaluator model, Predicate<Term> costly, Workbench bench) {
    List<Term> literals = new ArrayList<>();
    TermSet seen = new TermSet();
    Deque<Term> pending = new ArrayDeque<>(formulas);
    while (!pending.isEmpty()) {
      Term term = pending.remove();
      bench.budget().spend(5L + term.arity());
      if (term.isConstant() || !seen.add(term)) {
        continue;
      }
      boolean truth = model.holds(term);
      if (term.is(truth ? Op.OR : Op.AND)) {
        term.args().stream()
            .filter(operand -> model.holds(operand) == truth)
            .min(
                Comparator.comparing((Term operand) -> !seen.contains(operand))
                    .thenComparing(costly::test))
            .ifPresent(pending::add);
      } else if (term.is(Op.ITE)) {
        pending.add(term.arg(0));
        pending.add(term.arg(model.holds(term.arg(0)) ? 1 : 2));
      } else if (isConnective(term)) {
        pending.addAll(term.args());
      } else {
        literals.add(truth ? term : bench.terms().not(term));
      }
    }
    return literals;
  }

  private static boolean isConnective(Term term) {
    return switch (term.op()) {
      case NOT, AND, OR, XOR, EQ -> term.arg(0).sort().isBool();
      default -> false;
    };
  }
}
