package io.github.ulpsat;

import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;

/**
 * Copies a term into another context, where its symbols and sorts are found or declared by name.
 */
final class Transfer {
  private final Context target;

  Transfer(Context target) {
    this.target = target;
  }

  Term copy(io.github.ulpsat.Term root) {
    Anatomy source = new Anatomy(root.context);
    return Anatomy.fold(
        root.node, source::parts, new HashMap<>(), (term, parts) -> image(source, term, parts));
  }

  private Term image(Anatomy source, Term term, List<Term> parts) {
    introduce(new Sort<>(term.sort()));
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
      List<Sort<?>> domain = original.domain().stream().<Sort<?>>map(Sort::new).toList();
      Sort<?> range = new Sort<>(original.range());
      domain.forEach(this::introduce);
      introduce(range);
      return target.declare(name, domain, range);
    }
    if (!known.domain().equals(original.domain()) || !known.range().equals(original.range())) {
      throw new IllegalArgumentException("'" + name + "' is already declared with another sort");
    }
    return known;
  }

  private void introduce(Sort<?> sort) {
    sort.parameters().forEach(this::introduce);
    if (sort.kind() == Sort.Kind.OPAQUE) {
      String name = sort.toString().replace("|", "");
      if (!target.scope.sort(name).equals(Optional.of(sort.sort))) {
        target.declareSort(name);
      }
    }
  }
}
