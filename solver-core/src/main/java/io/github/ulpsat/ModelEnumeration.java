package io.github.ulpsat;

import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.session.Enclosures;
import java.util.ArrayList;
import java.util.List;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Finds model after model, each time excluding the values that some terms have just had. */
final class ModelEnumeration extends Spliterators.AbstractSpliterator<Model> {
  private final Solver solver;
  private final List<BoolTerm> formulas;
  private final List<Term> distinguishing;
  private final Function<List<BoolTerm>, Outcome> check;

  private ModelEnumeration(
      Solver solver, List<Term> given, Function<List<BoolTerm>, Outcome> check) {
    super(Long.MAX_VALUE, ORDERED | NONNULL);
    this.solver = solver;
    this.formulas = new ArrayList<>(solver.assertions());
    this.distinguishing =
        given.isEmpty() ? List.copyOf(solver.and(formulas).freeVariables()) : given;
    this.check = check;
  }

  static Stream<Model> stream(
      Solver solver, List<Term> distinguishing, Function<List<BoolTerm>, Outcome> check) {
    distinguishing.forEach(term -> solver.context.requireOwn(term.context));
    return StreamSupport.stream(new ModelEnumeration(solver, distinguishing, check), false);
  }

  @Override
  public boolean tryAdvance(Consumer<? super Model> action) {
    Outcome outcome = check.apply(formulas);
    if (outcome instanceof Outcome.Unknown unknown) {
      throw new IllegalStateException("there may be more models: " + unknown.reason());
    }
    if (outcome instanceof Outcome.Enclosed enclosed) {
      throw new IllegalStateException(Enclosures.describe(enclosed.model()));
    }
    if (!(outcome instanceof Outcome.Sat sat)) {
      return false;
    }
    Model model = new Model(solver.context, sat.model());
    List<BoolTerm> same =
        distinguishing.stream().map(term -> solver.equal(term, model.evaluate(term))).toList();
    formulas.add(solver.and(same).not());
    action.accept(model);
    return true;
  }
}
