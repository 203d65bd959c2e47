package io.github.ulpsat.javasmt;

import com.google.common.collect.ImmutableList;
import io.github.ulpsat.ArrayTerm;
import io.github.ulpsat.BoolTerm;
import io.github.ulpsat.Model;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;
import io.github.ulpsat.Term;
import io.github.ulpsat.TermKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sosy_lab.java_smt.api.Model.ValueAssignment;
import org.sosy_lab.java_smt.basicimpl.AbstractModel;

/** A model of a prover. It stays valid when the prover goes on, and when it is closed. */
final class Assignments extends AbstractModel<Term, Sort<?>, Solver> {
  private final Solver solver;
  private final Model model;
  private final List<BoolTerm> formulas;

  Assignments(Prover prover, Model model, List<BoolTerm> formulas) {
    super(prover, prover.creator);
    this.solver = prover.solver;
    this.model = model;
    this.formulas = formulas;
  }

  @Override
  protected @Nullable Term evalImpl(Term term) {
    return value(solver.copy(term)).map(creator.getEnv()::copy).orElse(null);
  }

  /**
   * The variables of the assertions, and the points of functions and arrays that they read or fix.
   */
  @Override
  public ImmutableList<ValueAssignment> asList() {
    Map<Term, ValueAssignment> found = new LinkedHashMap<>();
    solver.and(formulas).<Meaning>accept((term, operands) -> visit(term, operands, found));
    return ImmutableList.copyOf(found.values());
  }

  /**
   * What is known of a subterm.
   *
   * @param ground whether it is free of bound variables
   * @param place the variable, or the point of a function or array, that it reads, if any
   */
  private record Meaning(boolean ground, @Nullable Place place) {}

  /** A term that is a symbol at literal arguments and indices. */
  private record Place(Term key, String name, List<Term> arguments) {
    Place at(Term index) {
      List<Term> longer = new ArrayList<>(arguments);
      longer.add(index);
      return new Place(ArrayTheory.array(key).select(index), name, longer);
    }
  }

  private Meaning visit(Term term, List<Meaning> operands, Map<Term, ValueAssignment> found) {
    boolean ground =
        term.isVariable()
            ? Creator.isDeclared(solver, term)
            : operands.stream().allMatch(Meaning::ground);
    Place place = ground ? place(term, operands) : null;
    if (place != null) {
      record(place, found);
    }
    return new Meaning(ground, place);
  }

  private @Nullable Place place(Term term, List<Meaning> operands) {
    if (term.isVariable() || term.kind() == TermKind.APPLY) {
      List<Term> arguments = term.operands().stream().flatMap(at -> value(at).stream()).toList();
      return arguments.size() < operands.size()
          ? null
          : new Place(term.withOperands(arguments), term.operator(), arguments);
    }
    Place array = term.kind() == TermKind.SELECT ? operands.get(0).place() : null;
    return array == null ? null : value(term.operands().get(1)).map(array::at).orElse(null);
  }

  private void record(Place place, Map<Term, ValueAssignment> found) {
    Term value = value(place.key()).orElse(null);
    if (value instanceof ArrayTerm<?, ?> array) {
      array.entries().keySet().forEach(index -> record(place.at(index), found));
    } else if (value != null && value.sort().kind() != Sort.Kind.OPAQUE) {
      found.computeIfAbsent(place.key(), key -> assignment(place, value));
    }
  }

  private ValueAssignment assignment(Place place, Term literal) {
    Solver home = creator.getEnv();
    Term key = home.copy(place.key());
    Term value = home.copy(literal);
    return new ValueAssignment(
        creator.encapsulateWithTypeOf(key),
        creator.encapsulateWithTypeOf(value),
        creator.encapsulateBoolean(home.equal(key, value)),
        place.name(),
        Values.of(value),
        place.arguments().stream().map(Values::of).toList());
  }

  /** Empty where the model cannot tell, as for some quantifiers. */
  private Optional<Term> value(Term term) {
    try {
      return Optional.of(model.evaluate(term));
    } catch (IllegalArgumentException beyondReach) {
      return Optional.empty();
    }
  }
}
