package io.github.ulpsat.internal.engine;

import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.List;
import java.util.function.UnaryOperator;

/** What an engine found. */
public sealed interface Outcome {
  /** The conjuncts all hold in the model. */
  record Sat(Model model) implements Outcome {}

  /** The conjuncts have a solution, but no rational one was found. */
  record Enclosed(Enclosure enclosure) implements Outcome {}

  /** The core, a subset of the problem's conjuncts, has no model. */
  record Unsat(List<Term> core) implements Outcome {}

  /** No verdict, for a reason in the words of {@code :reason-unknown}. */
  record Unknown(String reason) implements Outcome {}

  /** The outcome of an engine that has given up, or does not fit the problem. */
  static Outcome incomplete() {
    return new Unknown("incomplete");
  }

  /** Carries the outcome of a derived problem back to the problem it came from. */
  default Outcome map(UnaryOperator<Model> liftModel, UnaryOperator<List<Term>> liftCore) {
    if (this instanceof Sat sat) {
      return new Sat(liftModel.apply(sat.model()));
    }
    return this instanceof Unsat unsat ? new Unsat(liftCore.apply(unsat.core())) : this;
  }
}
