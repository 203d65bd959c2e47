package io.github.ulpsat.internal.smtlib;

import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.SortException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Declares in one scope what a sort of another needs. Uninterpreted sorts are equal by name. A
 * datatype equals only itself, so the two scopes come to share its declaration.
 */
public final class SortImport {
  private final Scope source;
  private final Scope target;
  private final Set<Object> seen = new HashSet<>();

  public SortImport(Scope source, Scope target) {
    this.source = source;
    this.target = target;
  }

  /**
   * Makes the sort known in the target.
   *
   * @throws SortException if a name means something else there; others may be declared by then
   */
  public void introduce(Sort sort) {
    if (!seen.add(sort)) {
      return;
    }
    if (sort.isArray()) {
      introduce(sort.index());
      introduce(sort.element());
    } else if (sort.isDatatype()) {
      sort.datatype().parameters().forEach(this::introduce);
      List<DatatypeTemplate> group = source.groupOf(sort);
      if (!target.declares(sort) && !group.isEmpty() && seen.add(group)) {
        share(group);
      }
    } else if (sort.kind() == Sort.Kind.UNINTERPRETED) {
      source.declaredSorts().forEach((name, arity) -> declareIfNamed(sort, name, arity));
    }
  }

  private void share(List<DatatypeTemplate> group) {
    for (DatatypeTemplate member : group) {
      member.generic().fields().forEach(field -> introduce(field.sort()));
    }
    for (DatatypeTemplate member : group) {
      target.requireFreeSort(member.name());
      target.putSort(member.name(), member.sort());
    }
    target.declareMembers(group);
  }

  private void declareIfNamed(Sort sort, String name, Integer arity) {
    String symbol = Syntax.symbol(name);
    boolean named =
        sort.toString().equals(symbol) || sort.toString().startsWith("(" + symbol + " ");
    if (named && !arity.equals(target.declaredSorts().get(name))) {
      target.requireFreeSort(name);
      target.declareSort(name, arity);
    }
  }
}
