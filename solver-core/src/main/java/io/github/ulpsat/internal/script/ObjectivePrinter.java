package io.github.ulpsat.internal.script;

import io.github.ulpsat.internal.optimise.Optimum;
import io.github.ulpsat.internal.optimise.Optimum.Score;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import java.util.List;

/** The response to {@code get-objectives}, laid out as Z3 does. */
final class ObjectivePrinter {
  private ObjectivePrinter() {}

  static String print(List<Optimum> optima, Notation notation) {
    StringBuilder text = new StringBuilder("(objectives\n");
    for (Optimum optimum : optima) {
      text.append(" (").append(optimum.objective().label()).append(' ');
      String reached = score(optimum.reached(), notation);
      if (optimum.isProved()) {
        text.append(reached);
      } else {
        String bound = score(optimum.bound(), notation);
        String ends =
            optimum.objective().maximise() ? reached + " " + bound : bound + " " + reached;
        text.append(" (interval ").append(ends).append(')');
      }
      text.append(")\n");
    }
    return text.append(')').toString();
  }

  private static String score(Score score, Notation notation) {
    Value value = score.value();
    if (value == null) {
      return score.side() > 0 ? "oo" : "(* (- 1) oo)";
    }
    if (score.side() != 0) {
      String step = score.side() > 0 ? "epsilon" : "(* (- 1.0) epsilon)";
      return value.asNumber().signum() == 0
          ? step
          : "(+ " + notation.value(value) + " " + step + ")";
    }
    if (value.sort().isBitVec()) {
      return value.asUnsigned().toString();
    }
    boolean whole = value.sort().isNumeric() && value.asNumber().isInteger();
    return notation.value(whole ? Value.number(Sort.INT, value.asNumber()) : value);
  }
}
