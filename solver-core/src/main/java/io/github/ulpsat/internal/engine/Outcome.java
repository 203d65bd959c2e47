package io.github.ulpsat.internal.engine;

import io.github.ulpsat.internal.term.Irrational;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.Value;
import io.github.ulpsat.internal.term.eval.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What an engine found. */
public sealed interface Outcome {
  /** The conjuncts all hold in the model. */
  record Sat(Model model) implements Outcome {}

  /**
   * As {@link Sat}, but some Reals are {@link Irrational}. An evaluator can use such a model, but
   * most engines cannot.
   */
  record Enclosed(Model model) implements Outcome {}

  /** The core, a subset of the problem's conjuncts, has no model. */
  record Unsat(List<Term> core) implements Outcome {}

  /**
   * No verdict, for a reason in the words of {@code :reason-unknown}.
   *
   * @param candidate a model that was not shown to be one, if there is any
   */
  record Unknown(String reason, @Nullable Model candidate) implements Outcome {
    public Unknown(String reason) {
      this(reason, null);
    }
  }

  /** The outcome for a model in which the conjuncts hold. */
  static Outcome of(Model model) {
    for (Value value : model.values().values()) {
      if (value.isIrrational()) {
        return new Enclosed(model);
      }
    }
    return new Sat(model);
  }

  /** The model of either kind, if the conjuncts have a solution. */
  default Optional<Model> solution() {
    if (this instanceof Sat sat) {
      return Optional.of(sat.model());
    }
    return this instanceof Enclosed enclosed ? Optional.of(enclosed.model()) : Optional.empty();
  }

  /** The outcome of an engine that has given up, or does not fit the problem. */
  static Outcome incomplete() {
    return new Unknown("incomplete");
  }

  /** A solution as a mere candidate: that of a problem which is weaker than the one meant. */
  default Outcome doubted() {
    if (this instanceof Sat sat) {
      return new Unknown("incomplete", sat.model());
    }
    return this instanceof Enclosed ? incomplete() : this;
  }

  /** Carries the outcome of a derived problem back to the problem it came from. */
  default Outcome map(UnaryOperator<Model> liftModel, UnaryOperator<List<Term>> liftCore) {
    if (this instanceof Sat sat) {
      return new Sat(liftModel.apply(sat.model()));
    }
    if (this instanceof Enclosed enclosed) {
      return new Enclosed(liftModel.apply(enclosed.model()));
    }
    if (this instanceof Unknown unknown && unknown.candidate() != null) {
      return new Unknown(unknown.reason(), liftModel.apply(unknown.candidate()));
    }
    return this instanceof Unsat unsat ? new Unsat(liftCore.apply(unsat.core())) : this;
  }
}
