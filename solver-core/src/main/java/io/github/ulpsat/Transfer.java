package io.github.ulpsat;

import io.github.ulpsat.internal.smtlib.SortImport;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import java.util.HashMap;
import java.util.List;

/**
 * Copies a term into another context, where its symbols and sorts are found or declared by name.
 */
final class Transfer {
  private final Anatomy source;
  private final Context target;
  private final SortImport sorts;

  Transfer(Context source, Context target) {
    this.source = new Anatomy(source);
    this.target = target;
    this.sorts = new SortImport(source.scope, target.scope);
  }

  Term copy(Term root) {
    return Anatomy.fold(root, source::parts, new HashMap<>(), this::image);
  }

  private Term image(Term term, List<Term> parts) {
    sorts.introduce(term.sort());
    return switch (term.op()) {
      case CONSTANT -> target.terms.constant(term.value());
      case VARIABLE, APPLY ->
          term.isVariable() && term.function().isHidden()
              ? target.terms.fresh(term.name(), term.sort())
              : target.terms.apply(counterpart(term.function()), parts);
      default -> source.assemble(term, parts, target);
    };
  }

  Symbol counterpart(Symbol original) {
    String name = original.name();
    Symbol known = target.scope.declaration(name).orElse(null);
    if (known == null) {
      original.domain().forEach(sorts::introduce);
      sorts.introduce(original.range());
      List<Sort<?>> domain = original.domain().stream().<Sort<?>>map(Sort::new).toList();
      return target.declare(name, domain, new Sort<>(original.range()));
    }
    if (!known.domain().equals(original.domain()) || !known.range().equals(original.range())) {
      throw new IllegalArgumentException("'" + name + "' is already declared with another sort");
    }
    return known;
  }
}
