package io.github.ulpsat.internal.term;

import java.util.List;
import java.util.Objects;

/**
 * The inside of a quantifier or a lambda, closed over all that it takes from outside.
 *
 * <p>The largest subterms of the body that are free of the bound variables, literals apart, are
 * <em>captured</em>: they are the operands of the binding term, and the body has slots in their
 * place. So a walk over terms never meets a bound variable, substitution cannot capture one, and
 * binders that differ only in names are one term. But a walk does not see the functions and sorts
 * that occur inside, unless it goes on into {@link #body}. {@link Binders} makes and opens binders.
 */
public final class Binder {
  private final List<String> names;
  private final List<Term> slots;
  private final Term body;
  private final List<List<Term>> patterns;

  Binder(List<String> names, List<Term> slots, Term body, List<List<Term>> patterns) {
    this.names = List.copyOf(names);
    this.slots = List.copyOf(slots);
    this.body = body;
    this.patterns = List.copyOf(patterns);
  }

  /** The number of bound variables. */
  public int arity() {
    return names.size();
  }

  /** What the bound variables were called where this binder was first written. */
  public List<String> names() {
    return names;
  }

  public List<Sort> sorts() {
    return slots.subList(0, arity()).stream().map(Term::sort).toList();
  }

  /** The only variables of the body: one for each bound variable, then one for each operand. */
  public List<Term> slots() {
    return slots;
  }

  /** The body over the slots, which all binders share: do not mix it with other terms. */
  public Term body() {
    return body;
  }

  /** The patterns, over the slots. */
  public List<List<Term>> patterns() {
    return patterns;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Binder that
        && arity() == that.arity()
        && body.equals(that.body)
        && slots.equals(that.slots)
        && patterns.equals(that.patterns);
  }

  @Override
  public int hashCode() {
    return Objects.hash(body, slots);
  }

  @Override
  public String toString() {
    return names + " " + body;
  }
}
