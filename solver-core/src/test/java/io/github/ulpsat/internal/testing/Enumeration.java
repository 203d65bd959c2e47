package io.github.ulpsat.internal.testing;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Binders;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.Terms;
import io.github.ulpsat.internal.term.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;

/** Writes quantifiers and lambdas out over every value of their variables. */
public final class Enumeration {
  private static final int MAX_VALUES = 300;

  private Enumeration() {}

  /** An equal term without binders. Throws {@link BruteForce.TooLarge} if there is none at hand. */
  public static Term withoutBinders(TermFactory terms, Term root, Budget budget) {
    return Terms.fold(
        root,
        new HashMap<Term, Term>(),
        (term, args) -> {
          Term rebuilt = terms.rebuild(term, args);
          return term.isBinder() ? writeOut(terms, rebuilt, budget) : rebuilt;
        },
        budget);
  }

  private static Term writeOut(TermFactory terms, Term binding, Budget budget) {
    List<List<Term>> points = List.of(List.of());
    for (Sort sort : binding.binder().sorts()) {
      if (sort.cardinality() > MAX_VALUES / points.size()) {
        throw new BruteForce.TooLarge(sort);
      }
      List<List<Term>> longer = new ArrayList<>();
      for (Value value : Values.all(sort)) {
        for (List<Term> point : points) {
          longer.add(Stream.concat(point.stream(), Stream.of(terms.constant(value))).toList());
        }
      }
      points = longer;
    }
    List<Term> instances = new ArrayList<>();
    for (List<Term> point : points) {
      Term instance = new Binders(terms, budget).instantiate(binding, point);
      instances.add(withoutBinders(terms, instance, budget));
    }
    if (binding.is(Op.FORALL)) {
      return terms.and(instances);
    }
    Term array = terms.constant(Value.defaultOf(binding.sort()));
    for (int i = 0; i < points.size(); i++) {
      array = terms.make(Op.STORE, array, points.get(i).get(0), instances.get(i));
    }
    return array;
  }
}
