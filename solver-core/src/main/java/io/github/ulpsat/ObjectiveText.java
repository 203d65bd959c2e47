package io.github.ulpsat;

import io.github.ulpsat.internal.session.Objective;
import io.github.ulpsat.internal.smtlib.Printer;
import io.github.ulpsat.internal.smtlib.Syntax;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import java.util.List;

/** Writes objectives as the commands that state them. */
final class ObjectiveText {
  private ObjectiveText() {}

  static String of(List<Objective> objectives) {
    StringBuilder text = new StringBuilder();
    for (Objective objective : objectives) {
      if (objective instanceof Objective.Extreme extreme) {
        text.append(extreme.maximise() ? "(maximize " : "(minimize ");
        text.append(Printer.term(extreme.term())).append(")\n");
      } else if (objective instanceof Objective.Penalty penalty) {
        String group = penalty.label().isEmpty() ? "" : " :id " + Syntax.symbol(penalty.label());
        for (Objective.Soft soft : penalty.assertions()) {
          text.append("(assert-soft ").append(Printer.term(soft.formula())).append(" :weight ");
          text.append(Printer.value(Value.number(Sort.REAL, soft.weight())));
          text.append(group).append(")\n");
        }
      }
    }
    return text.toString();
  }
}
