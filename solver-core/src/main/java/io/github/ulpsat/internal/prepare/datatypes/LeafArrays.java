package io.github.ulpsat.internal.prepare.datatypes;

import io.github.ulpsat.internal.prepare.datatypes.Layout.Route;
import io.github.ulpsat.internal.term.ArrayTerms;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import java.util.ArrayList;
import java.util.List;

/** The array operators on leaves: each acts on the leaves of the route that the index takes. */
final class LeafArrays {
  private final TermFactory terms;
  private final Layout layout;

  LeafArrays(TermFactory terms, Layout layout) {
    this.terms = terms;
    this.layout = layout;
  }

  List<Term> constant(Sort array, List<Term> element) {
    List<Term> leaves = new ArrayList<>();
    for (Sort leaf : layout.leaves(array)) {
      leaves.add(filled(leaf, element.get(leaves.size() % element.size())));
    }
    return leaves;
  }

  List<Term> select(Sort array, List<Term> leaves, List<Term> index) {
    List<Route> routes = layout.routes(array.index());
    List<Term> result = List.of();
    for (int r = 0; r < routes.size(); r++) {
      Route route = routes.get(r);
      List<Term> element = new ArrayList<>(share(leaves, r, routes.size()));
      for (int position : route.positions()) {
        element.replaceAll(leaf -> terms.make(Op.SELECT, leaf, index.get(position)));
      }
      result = r == 0 ? element : Flattening.choose(terms, takes(index, route), element, result);
    }
    return result;
  }

  List<Term> store(Sort array, List<Term> leaves, List<Term> index, List<Term> element) {
    List<Route> routes = layout.routes(array.index());
    List<Term> result = new ArrayList<>();
    for (int r = 0; r < routes.size(); r++) {
      List<Term> path = routes.get(r).positions().stream().map(index::get).toList();
      List<Term> old = share(leaves, r, routes.size());
      List<Term> written = new ArrayList<>();
      for (int i = 0; i < old.size(); i++) {
        written.add(new ArrayTerms(terms).store(old.get(i), path, element.get(i)));
      }
      result.addAll(Flattening.choose(terms, takes(index, routes.get(r)), written, old));
    }
    return result;
  }

  /** The leaves that belong to one of an array's routes. */
  static <T> List<T> share(List<T> leaves, int route, int routes) {
    int width = leaves.size() / routes;
    return leaves.subList(route * width, (route + 1) * width);
  }

  private Term takes(List<Term> index, Route route) {
    List<Term> tests = new ArrayList<>();
    route.tags().forEach((at, tag) -> tests.add(terms.eq(index.get(at), terms.constant(tag))));
    return terms.and(tests);
  }

  private Term filled(Sort leaf, Term element) {
    return leaf.equals(element.sort())
        ? element
        : terms.convert(Op.CONST_ARRAY, leaf, filled(leaf.element(), element));
  }
}
