package io.github.ulpsat.internal.prepare.functions;

import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Symbol;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What outlives one problem. A term gets the same stand-in every time, so that the inner engine
 * recognises the conjuncts of related problems, and a lemma that was needed once is not waited for
 * again.
 */
final class StandIns {
  private final TermFactory terms;
  private final Options options;
  private final Map<List<Object>, Term> variables = new HashMap<>();
  private final Map<Symbol, Symbol> readers = new HashMap<>();
  private final Set<List<Term>> clashes = new LinkedHashSet<>();

  StandIns(TermFactory terms, Options options) {
    this.terms = terms;
    this.options = options;
  }

  TermFactory terms() {
    return terms;
  }

  int eagerLimit() {
    return options.get(FunctionElimination.EAGER_LIMIT);
  }

  void count(String name, long amount) {
    options.statistics().add(name, amount);
  }

  /** The variable that plays a role for a term. */
  Term variable(String role, Term owner, Sort sort) {
    return variables.computeIfAbsent(List.of(role, owner, sort), key -> terms.fresh(role, sort));
  }

  /** For a symbol whose values are arrays, the function that takes the index as well. */
  Symbol reader(Symbol array) {
    return readers.computeIfAbsent(
        array,
        key -> {
          List<Sort> domain = new ArrayList<>(array.domain());
          domain.add(array.range().index());
          return terms.function(array.name(), domain, array.range().element());
        });
  }

  /** The pairs of applications that some model has had agree in arguments but not in value. */
  Set<List<Term>> clashes() {
    return clashes;
  }
}
