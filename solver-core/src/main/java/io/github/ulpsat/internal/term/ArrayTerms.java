package io.github.ulpsat.internal.term;

import io.github.ulpsat.internal.budget.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The array operators that are defined from core ones and binders. */
public final class ArrayTerms {
  private final TermFactory terms;

  public ArrayTerms(TermFactory terms) {
    this.terms = terms;
  }

  /** A read; that of a lambda is its body. */
  public Term select(Term array, Term index) {
    return array.is(Op.LAMBDA)
        ? binders().instantiate(array, List.of(index))
        : terms.make(Op.SELECT, array, index);
  }

  /** Writes an element that lies as many arrays deep as there are indices. */
  public Term store(Term array, List<Term> indices, Term element) {
    List<Term> rows = new ArrayList<>(List.of(array));
    for (int i = 1; i < indices.size(); i++) {
      rows.add(select(rows.get(i - 1), indices.get(i - 1)));
    }
    Term result = element;
    for (int i = indices.size() - 1; i >= 0; i--) {
      result = terms.make(Op.STORE, rows.get(i), indices.get(i), result);
    }
    return result;
  }

  /** The array that holds a function of the others' elements at each index. */
  public Term map(List<Term> arrays, Function<List<Term>, Term> function) {
    Term index = indexOf(arrays.get(0));
    List<Term> elements = arrays.stream().map(array -> select(array, index)).toList();
    return binders().lambda(List.of(index), function.apply(elements));
  }

  /** Whether a formula holds at every index of an array. */
  public Term everywhere(Term array, UnaryOperator<Term> formula) {
    Term index = indexOf(array);
    return binders().forall(List.of(index), formula.apply(index), List.of());
  }

  private Term indexOf(Term array) {
    return terms.variable("i", Signatures.expect(array, Sort.Kind.ARRAY).index());
  }

  private Binders binders() {
    return new Binders(terms, Budget.unlimited());
  }
}
